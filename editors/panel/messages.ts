// What the server answers, and what a panel and its controller say to each other.

export interface Place {
  line: number;
  character: number;
}

export interface Span {
  start: Place;
  end: Place;
}

/** What a command is about. */
export interface Target {
  textDocument: { uri: string };
  position: Place;
  /** A language, in place of the one at the position. */
  name?: string;
  method?: string;
  argument?: string;
}

export interface Method {
  name: string;
  title?: string;
  needs?: "language" | "word" | null;
}

/** The answer to `fa/subject`. */
export interface Subject {
  name: string | null;
  methods: Method[];
  languages: string[];
}

/** A place on the grid, in tenths of a step. */
export type Cell = [x: number, y: number];

/** Where the states are, by their names. Sent back with the next request, it keeps them there. */
export interface Places {
  cells: Record<string, Cell>;
}

export interface Witness {
  /** In its quotes, as a message has it. */
  word: string;
  /** What runs it in this language, whose alphabet may not be that of the claim. */
  typed: string;
  symbols: string[];
  line: number;
  /** Whether its claim is about this language itself, and not an expression that holds it. */
  isDirect: boolean;
}

/** The answer to `fa/diagram`. It has either `svg` or a `message` that says why not. States are given by number. */
export interface Diagram {
  name: string;
  svg?: string;
  places?: Places;
  message?: string;
  /** For each state, its name on its row, as its editor counts places. */
  rows?: unknown[];
  /** The names of the states that "Hide trap" leaves out, if the automaton is written out. */
  hidden?: string[];
  witnesses?: Witness[];
  missing?: [state: number, symbols: string][];
  /** Each arrow's label as one would type it. Only an automaton that can be edited has them. */
  labels?: [from: number, to: number, label: string][] | null;
  repair?: { title: string; wrongArrows: [number, number][]; states: number[] } | null;
}

/** The answer to `fa/run`. */
export interface Run {
  symbols: string[];
  steps: { states: number[]; moves: [number, number][] }[];
  accepted: boolean;
  story: string;
}

/** What `fa/edit` takes. States are given by name, which outlasts an edit. */
export type Gesture =
  | { kind: "place"; state: string; cell: Cell; shown: Record<string, Cell> }
  | { kind: "addState"; cell: Cell; shown: Record<string, Cell> }
  | { kind: "addMove" | "relabel"; from: string; to: string; label: string }
  | { kind: "toggleAccepting" | "toggleStart" | "delete"; state: string }
  | { kind: "rename"; state: string; name: string }
  | { kind: "tidy" | "repair" };

/** The answer to `fa/edit`. */
export interface Edits<Range> {
  version: number;
  edits: { range: Range; newText: string }[];
}

/** The answer to `fa/jflap`. */
export interface Jflap {
  svg: string | null;
  message: string | null;
  table: string;
  converted: string;
  doubts: string[];
  readings: string[];
}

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
  /** Someone else has changed the text, so a gesture that is half made is about a picture that has gone. */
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

export type StepsFormat = "markdown" | "latex" | "html";

export type FromJflap = { kind: "convert" | "openText" } | { kind: "read"; reading: string };
