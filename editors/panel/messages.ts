// What a panel and its controller say to each other. `wire.ts` has what the
// server is asked, and answers.
import type {
  Drawing,
  Focus,
  Gesture,
  InDocument,
  NoDrawing,
  Run,
  StepsParams,
} from "./wire";

/** A position of the language server protocol. */
export interface Place {
  line: number;
  character: number;
}

export interface Span {
  start: Place;
  end: Place;
}

/** What a command is about. */
export type Target = InDocument & Focus<Place> & Partial<StepsParams>;

/**
 * What the panel shows. It has either `svg` or a `message` that says why not.
 */
export type Diagram = Pick<NoDrawing, "name"> &
  Partial<Drawing<unknown> & NoDrawing>;

export type PictureFormat = "svg" | "png" | "tikz";

export type ToPanel =
  | { kind: "diagram"; uri: string; diagram: Diagram }
  | { kind: "nothing" }
  /** The next diagram is slow to come, and the last may be out of date. */
  | { kind: "waiting" }
  | { kind: "run"; word: string; run?: Run; error?: string }
  | { kind: "edited"; error?: string }
  /** The controller has taken the tick from "Hide trap". */
  | { kind: "trapShown" }
  /**
   * Someone else has changed the text, so a gesture that is half made is about
   * a picture that has gone.
   */
  | { kind: "outdated" }
  | { kind: "rasterize"; svg: string };

export type FromPanel =
  | { kind: "options"; hideTrap: boolean }
  | { kind: "run"; word: string }
  | { kind: "reveal"; state: number }
  | { kind: "edit"; gesture: Gesture }
  | { kind: "undo" | "redo" }
  | { kind: "save" }
  | { kind: "export"; format: PictureFormat }
  | { kind: "png"; base64: string };

export type FromJflap =
  { kind: "convert" | "openText" } | { kind: "read"; reading: string };
