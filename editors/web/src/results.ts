// The list below the text: what the claims have come to, and each problem with
// its fixes.
import type { EditorView } from "@codemirror/view";
import { element } from "../../panel/dom";
import { prose } from "../../panel/prose";
import { sheet } from "./dialogs";
import { button, make } from "./dom";
import { reveal } from "./edits";
import type { Findings, Fix, Problem } from "../../panel/wire";

const MOST_LISTED = 50;
/** Each with what is said of one claim, and of several. */
const VERDICTS = [
  ["fails", "fails", "fail"],
  ["undecided", "is undecided", "are undecided"],
  ["open", "is being decided…", "are being decided…"],
  ["holds", "holds", "hold"],
  ["skipped", "is skipped", "are skipped"],
] as const;

type Fixer = (fix: Fix, problem: Problem) => void;

/** Says what a problem's code means. */
function showEntry(code: string): void {
  // An entry is a paragraph and two fenced examples, with a gap between those.
  const entry = ENTRIES[code] ?? "";
  const [words = "", wrong = "", , right = ""] = entry.split(/\n?```.*\n?/);

  const meaning = make("p", {}, prose(words.replaceAll("\n", " ")));
  const example = (title: string, text: string): Node[] => [
    make("dt", {}, title),
    make("dd", {}, make("pre", {}, text)),
  ];
  const examples = make(
    "dl",
    {},
    ...example("This gets it", wrong),
    ...example("This does not", right),
  );
  sheet(code, "", make("div", { className: "crib" }, meaning, examples));
}

/** A problem's message, with a button for each fix and one for its code. */
export function explanation(problem: Problem, fix: Fixer): HTMLElement {
  const made = make("div", { className: "explanation" });

  const [headline = "", ...notes] = problem.message.split("\n");
  made.append(make("p", { className: "headline" }, prose(headline)));
  for (const note of notes) {
    const text = note.replace(/^note: /, "");
    made.append(make("p", { className: "note" }, prose(text)));
  }

  const buttons = make("div", { className: "fixes" });
  for (const offered of problem.fixes) {
    const apply = button("", () => fix(offered, problem), "fix");
    apply.append(prose(offered.title));
    buttons.append(apply);
  }

  const { code } = problem;
  if (code) {
    const lookUp = button(code, () => showEntry(code), "code");
    lookUp.title = "What this means";
    buttons.append(lookUp);
  }

  made.append(buttons);
  return made;
}

function tally({ claims, problems, omitted }: Findings): HTMLElement[] {
  const parts: HTMLElement[] = [];
  function add(className: string, count: number, one: string, many: string) {
    if (count > 0) {
      const noun = count === 1 ? one : many;
      parts.push(make("span", { className }, `${count} ${noun}`));
    }
  }

  // A claim's problem is counted below, by its verdict.
  const others = problems.filter(({ code }) => !code?.startsWith("claim-"));
  const errors = others.filter(({ severity }) => severity === "error");
  const warnings = others.filter(({ severity }) => severity === "warning");
  add("fails", errors.length + omitted, "error", "errors");
  add("undecided", warnings.length, "warning", "warnings");

  for (const [verdict, one, many] of VERDICTS) {
    const count = claims.filter((claim) => claim.verdict === verdict).length;
    add(verdict, count, `claim ${one}`, `claims ${many}`);
  }

  if (parts.length === 0) {
    parts.push(make("span", {}, "No errors, and no claims yet"));
  }
  return parts;
}

function showTally(findings: Findings): void {
  const parts = tally(findings);
  const text = parts.map((part) => part.textContent).join("");

  // A screen reader says each change aloud.
  if (text !== element("tally").textContent) {
    element("tally").replaceChildren(...parts);
  }
}

/** What the list shows, in a form to compare. */
let listed = "";
/**
 * A list that is kept must fix the latest text, not the one it was made for.
 */
let latestFix: Fixer | undefined;

function lineOf(view: EditorView, { range }: Problem): number {
  return view.state.doc.lineAt(range[0]).number;
}

function row(view: EditorView, problem: Problem): HTMLElement {
  const goThere = (): void => {
    reveal(view, problem.range);
    view.focus();
  };
  const place = button(`line ${lineOf(view, problem)}`, goThere, "place");
  const content = explanation(problem, (...chosen) => latestFix?.(...chosen));
  return make("li", { className: problem.severity }, place, content);
}

export function showResults(
  view: EditorView,
  findings: Findings,
  fix: Fixer,
): void {
  showTally(findings);
  latestFix = fix;

  const byWeight = ["error", "warning", "hint"].flatMap((wanted) =>
    findings.problems.filter(({ severity }) => severity === wanted),
  );
  const shown = byWeight.slice(0, MOST_LISTED);

  // The same list is kept, or it would lose a press or the focus.
  const lines = shown.map((problem) => lineOf(view, problem));
  const listing = JSON.stringify([shown, lines]);
  if (listing === listed) {
    return;
  }
  listed = listing;

  const rows = shown.map((problem) => row(view, problem));
  const leftOut = byWeight.length - shown.length;
  if (leftOut > 0) {
    rows.push(make("li", {}, `${leftOut} more are marked in the text.`));
  }
  element("problems").replaceChildren(...rows);
}

export function showFailure(message: string): void {
  listed = "";
  element("tally").replaceChildren(
    make("span", { className: "fails" }, message),
  );
  element("problems").replaceChildren();
}
