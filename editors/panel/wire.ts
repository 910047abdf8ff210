// Generated from ide/src/messages/types/. Edit those files, and run
// `UPDATE_EXPECT=1 cargo test -p fa-ide --lib typescript`.

/**
 * The open document that a request to the server is about, beside its other parameters.
 */
export type InDocument = { textDocument: DocumentUri, };

export type DocumentUri = { uri: string, };

/**
 * The language that a request is about, beside its other parameters. `fa/subject` has no others.
 */
export type Focus<P> = {
/**
 * A language, in place of the one at the position.
 */
name?: string, position?: P,
/**
 * The language to take if those two give none. If it is unknown too, the first is taken.
 */
otherwise?: string, };

export type TextEdit<R> = { range: R, newText: string, };

/**
 * The answer to `fa/subject`.
 */
export type Subject = {
/**
 * The language that a command would be about.
 */
name: string | null,
/**
 * Those that fit it.
 */
methods: Array<Method>, otherMethods: Array<Method>,
/**
 * All that are in scope.
 */
languages: Array<string>, };

/**
 * A construction whose steps can be shown.
 */
export type Method = {
/**
 * As `fa explain` takes it.
 */
name: string, title: string, needs: Needs | null, };

/**
 * What a construction takes beside its language.
 */
export type Needs = "language" | "word";

/**
 * The parameters of `fa/table`.
 */
export type TableParams = {
/**
 * The columns of the window that the table must fit.
 */
width?: number, };

/**
 * The answer to `fa/table`.
 */
export type Table = { name: string,
/**
 * The table and the facts.
 */
text: string, };

/**
 * The parameters of `fa/steps`.
 */
export type StepsParams = { method: string,
/**
 * The language or the word that the method needs, if it needs one.
 */
argument: string,
/**
 * Without one, the text is the sections of a page.
 */
format?: StepsFormat, };

/**
 * A format of `fa explain`.
 */
export type StepsFormat = "markdown" | "latex" | "html";

/**
 * The answer to `fa/steps`.
 */
export type Steps = { name: string, text: string, };

/**
 * The parameters of `fa/jflap`.
 */
export type JflapParams = { path: string, text: string,
/**
 * One of the `readings` of an earlier answer, or empty to read it as JFLAP does.
 */
reading: string, };

/**
 * The answer to `fa/jflap`.
 */
export type Jflap = { svg: string | null,
/**
 * Why there is no `svg`.
 */
message: string | null, table: string,
/**
 * The same as a `.fa` text.
 */
converted: string,
/**
 * What its author may have meant another way.
 */
doubts: Array<string>,
/**
 * Those that would settle a doubt.
 */
readings: Array<string>, };

/**
 * The parameters of `fa/diagram`.
 */
export type DiagramParams = { hideTrap: boolean,
/**
 * Those of earlier answers, by the name of their language. Only one language's are read.
 */
places: Record<string, Places>,
/**
 * It asks for a file: in TikZ if it is `tikz`, and else in SVG.
 */
export?: string, };

/**
 * The answer to `fa/diagram`, which is null if no language is in focus.
 */
export type DiagramAnswer<R> = Drawing<R> | Exported | NoDrawing;

/**
 * A picture with all that the panel shows around it. States are given by number.
 */
export type Drawing<R> = { name: string, svg: string, places: Places,
/**
 * For each state, its name on its row.
 */
rows: Array<R>,
/**
 * The names of the states that "Hide trap" leaves out, if the automaton is written out.
 */
hidden: Array<string>, witnesses: Array<Witness>, missing: Array<MissingMoves>,
/**
 * Only an automaton that can be edited has them.
 */
labels: Array<Label> | null, repair: Repair | null, };

/**
 * The file that `export` has asked for.
 */
export type Exported = { text: string, };

export type NoDrawing = { name: string,
/**
 * Why there is none.
 */
message: string, };

/**
 * Where the states are. Sent back with the next request, it keeps them there.
 */
export type Places = {
/**
 * The width and the height of a step of the grid.
 */
pitch: [number, number] | null, cells: Cells,
/**
 * The source, label and target of each.
 */
arrows: Array<[string, string, string]>, };

/**
 * A place on the grid, as x and y in tenths of a step.
 */
export type Cell = [number, number];

/**
 * The cells of states, by their names. One that is malformed is left out.
 */
export type Cells = Record<string, Cell>;

/**
 * A word on which a claim about the language fails.
 */
export type Witness = {
/**
 * In its quotes, as a message has it.
 */
word: string,
/**
 * What runs it in this language, whose alphabet may not be that of the claim.
 */
typed: string, symbols: Array<string>,
/**
 * That of its claim, counted from 0.
 */
line: number,
/**
 * Whether its claim is about this language itself, and not an expression that holds it.
 */
isDirect: boolean, };

/**
 * A state of a DFA, and the symbols on which it has no move.
 */
export type MissingMoves = [number, string];

/**
 * The source and the target of an arrow.
 */
export type Arrow = [number, number];

/**
 * The source and the target of an arrow, and its label as one would type it.
 */
export type Label = [number, number, string];

/**
 * A change to the automaton that would mend a failed claim.
 */
export type Repair = { title: string,
/**
 * The arrows that it would take a symbol from.
 */
wrongArrows: Array<Arrow>,
/**
 * The states that it would make start, accept or reject.
 */
states: Array<number>, };

/**
 * The parameters of `fa/edit`.
 */
export type EditParams = { gesture: Gesture, };

/**
 * What the user has done in a diagram. States are given by name, which outlasts an edit.
 */
export type Gesture = { "kind": "place", state: string, cell: Cell, shown: Cells, } | { "kind": "addState", cell: Cell, shown: Cells, } | { "kind": "addMove", from: string, to: string, label: string, } | { "kind": "relabel", from: string, to: string, label: string, } | { "kind": "toggleAccepting", state: string, } | { "kind": "toggleStart", state: string, } | { "kind": "rename", state: string, name: string, } | { "kind": "delete", state: string, } | { "kind": "tidy", } | { "kind": "repair", };

/**
 * The answer to `fa/edit`.
 */
export type Edits<R> = { edits: Array<TextEdit<R>>,
/**
 * That of the text that they are for. Only the server gives it.
 */
version?: number, };

/**
 * The parameters of `fa/run`.
 */
export type RunParams = { word: string, };

/**
 * The answer to `fa/run`.
 */
export type Run = { symbols: Array<string>,
/**
 * Before each symbol, and after the last.
 */
steps: Array<RunStep>, accepted: boolean, story: string, };

/**
 * The active states, and the arrows that led to them.
 */
export type RunStep = { states: Array<number>, moves: Array<Arrow>, };

/**
 * The start and the end of a part of the page's text, in UTF-16 units.
 */
export type Range = [number, number];

/**
 * The parameters of `check`.
 */
export type CheckParams = { typing: Typing | null, position: number | null, };

/**
 * Where someone is typing.
 */
export type Typing = { offset: number, hasPaused: boolean, };

/**
 * The answer to `check` and to `decide`, and the news on the way to the second.
 */
export type Findings = { problems: Array<Problem>,
/**
 * How many more problems there are.
 */
omitted: number, claims: Array<Claim>,
/**
 * What is left of the typing, with the cursor where it is.
 */
typing: Typing | null, };

export type Problem = { range: Range, severity: "error" | "warning" | "hint", code: string | null,
/**
 * With its notes and help on further lines.
 */
message: string, related: Related | null, fixes: Array<Fix>, };

/**
 * The one other place that matters most to a problem.
 */
export type Related = { range: Range, message: string, };

/**
 * It has its edits, or else the command of the rewrite that works them out.
 */
export type Fix = { title: string, edits: Array<TextEdit<Range>>, } | RewriteOffer;

export type Claim = { range: Range,
/**
 * `open` until it is decided.
 */
verdict: "holds" | "fails" | "undecided" | "skipped" | "open", witness: Array<string> | null, };

/**
 * The start, the end and the CSS classes of a part of the text. `colours` gives a list of them.
 */
export type Colour = [number, number, string];

/**
 * The parameters of `completion`.
 */
export type CompletionParams = { position: number | null,
/**
 * Whether a sign has set it off, and neither a letter nor the user's own request.
 */
isTrigger: boolean, };

/**
 * The answer to `completion`, which is null if there are none.
 */
export type Completions = {
/**
 * What each of them replaces.
 */
range: Range, items: Array<CompletionItem>, };

export type CompletionItem = { label: string, kind: string,
/**
 * What is typed to find it, if that is not its label.
 */
filter: string | null,
/**
 * What is inserted, with tab stops, if that is not its label.
 */
snippet: string | null, };

/**
 * The answer to `hover`, which is null if there is nothing to say.
 */
export type Hover = { range: Range, markdown: string, };

/**
 * The answer to `actions`.
 */
export type Actions = { rewrites: Array<RewriteOffer>,
/**
 * The name at the cursor, if it can be changed.
 */
renames: Range | null,
/**
 * The language that a command would be about.
 */
name: string | null,
/**
 * Those that fit it.
 */
methods: Array<Method>, otherMethods: Array<Method>,
/**
 * All that are in scope.
 */
languages: Array<string>, };

export type RewriteOffer = { title: string, command: string, };

/**
 * The parameters of `rewrite`.
 */
export type RewriteParams = { command: string, };

/**
 * The answer to `rewrite`: its edits, or why none are needed.
 */
export type Rewritten = { edits: Array<TextEdit<Range>>, } | { message: string, };

/**
 * The parameters of `rename`, whose answer is a list of edits.
 */
export type RenameParams = { position: number,
/**
 * The new one.
 */
name: string, };

/**
 * The parameters of `open`. The file's bytes travel beside them, and not in JSON.
 */
export type OpenParams = { name: string,
/**
 * One of the `readings` of an earlier answer.
 */
reading?: string, };

/**
 * The answer to `open`.
 */
export type Opened = {
/**
 * Empty if the file cannot be read until a reading is chosen.
 */
text: string,
/**
 * Whether it was another tool's file.
 */
isConverted: boolean, doubts: Array<string>,
/**
 * Those that would settle a doubt.
 */
readings: Array<string>, };
