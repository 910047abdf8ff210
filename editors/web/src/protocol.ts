// What the page and its workers say to each other. Places in the text count UTF-16 units.
import type { Method } from "../../panel/messages";

export type Range = [from: number, to: number];

export interface Edit {
  range: Range;
  newText: string;
}

/** It has its edits, or else the command of the rewrite that works them out. */
export interface Fix {
  title: string;
  edits?: Edit[];
  command?: string;
}

export interface Problem {
  range: Range;
  severity: "error" | "warning" | "hint";
  code: string | null;
  /** With its notes and help on further lines. */
  message: string;
  related: { range: Range; message: string } | null;
  fixes: Fix[];
}

export interface Claim {
  range: Range;
  /** `open` until it is decided. */
  verdict: "holds" | "fails" | "undecided" | "skipped" | "open";
  witness: string[] | null;
}

export interface Typing {
  offset: number;
  hasPaused: boolean;
}

/** The answer to `check`, and the news of `decide`. */
export interface Findings {
  problems: Problem[];
  omitted: number;
  claims: Claim[];
  /** What is left of the typing, with the cursor where it is. */
  typing: Typing | null;
}

export type Colour = [from: number, to: number, classes: string];

export interface Completions {
  range: Range;
  items: { label: string; kind: string; filter: string | null; snippet: string | null }[];
}

export interface Hover {
  range: Range;
  markdown: string;
}

/** The answer to `actions`. */
export interface Actions {
  name: string | null;
  rewrites: { title: string; command: string }[];
  methods: Method[];
  languages: string[];
  /** The name at the cursor, if it can be changed. */
  renames: Range | null;
}

/** The answer to `open`. */
export interface Opened {
  text: string;
  isConverted: boolean;
  doubts: string[];
  readings: string[];
}

export interface Request {
  method: string;
  params: object;
  /** Left out if the worker has it already. */
  text?: string;
  module?: WebAssembly.Module;
}

export type Reply = { kind: "answer" | "news"; value: unknown } | { kind: "refusal" | "crash"; message: string };
