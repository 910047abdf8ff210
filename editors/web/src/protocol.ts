// What the page and its workers say to each other. `panel/wire.ts` has the
// parameters and the answers.

export interface Request {
  method: string;
  params: object;
  /** Left out if the worker has it already. */
  text?: string;
  module?: WebAssembly.Module;
}

export type Reply =
  | { kind: "answer" | "news"; value: unknown }
  | { kind: "refusal"; message: string }
  /** A panic of the engine. */
  | { kind: "bug"; message: string }
  /** The engine has stopped with no panic, as it does when memory runs out. */
  | { kind: "crash"; message: string };
