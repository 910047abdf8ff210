// The list below the text: what the claims have come to, and each problem with its fixes.
import type { EditorView } from "@codemirror/view";
import { element } from "../../panel/dom";
import { prose } from "../../panel/prose";
import { sheet } from "./dialogs";
import { button, make } from "./dom";
import { reveal } from "./edits";
import type { Findings, Fix, Problem } from "../../panel/wire";

const MOST_LISTED = 50;
const VERDICTS = [
  ["fails", "fails", "fail"],
  ["undecided", "is undecided", "are undecided"],
  ["open", "is being decided…", "are being decided…"],
  ["holds", "holds", "hold"],
  ["skipped", "is skipped", "are skipped"],
] as const;

type Fixer = (fix: Fix, problem: Problem) => void;

function showEntry(code: string): void {
  const [words = "", wrong = "", , right = ""] = (ENTRIES[code] ?? "").split(
    /\n?```.*\n?/,
  );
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
  sheet(
    code,
    "",
    make(
      "div",
      { className: "crib" },
      make("p", {}, prose(words.replaceAll("\n", " "))),
      examples,
    ),
  );
}

export function explanation(problem: Problem, fix: Fixer): HTMLElement {
  const { code } = problem;
  const [headline = "", ...notes] = problem.message.split("\n");
  const fixes = problem.fixes.map((one) => {
    const made = button("", () => fix(one, problem), "fix");
    made.append(prose(one.title));
    return made;
  });
  return make(
    "div",
    { className: "explanation" },
    make("p", { className: "headline" }, prose(headline)),
    ...notes.map((note) =>
      make("p", { className: "note" }, prose(note.replace(/^note: /, ""))),
    ),
    make(
      "div",
      { className: "fixes" },
      ...fixes,
      ...(code
        ? [
            Object.assign(
              button(code, () => showEntry(code), "code"),
              { title: "What this means" },
            ),
          ]
        : []),
    ),
  );
}

function tally({ claims, problems, omitted }: Findings): HTMLElement[] {
  const part = (
    className: string,
    count: number,
    one: string,
    many: string,
  ): HTMLElement[] =>
    count === 0
      ? []
      : [make("span", { className }, `${count} ${count === 1 ? one : many}`)];
  const having = (wanted: string): number =>
    problems.filter(
      ({ severity, code }) =>
        severity === wanted && !code?.startsWith("claim-"),
    ).length;
  const parts = [
    ...part("fails", having("error") + omitted, "error", "errors"),
    ...part("undecided", having("warning"), "warning", "warnings"),
    ...VERDICTS.flatMap(([wanted, one, many]) =>
      part(
        wanted,
        claims.filter(({ verdict }) => verdict === wanted).length,
        `claim ${one}`,
        `claims ${many}`,
      ),
    ),
  ];
  return parts.length > 0
    ? parts
    : [make("span", {}, "No errors, and no claims yet")];
}

let listed = "";
let latestFix: Fixer | undefined;

export function showResults(
  view: EditorView,
  findings: Findings,
  fix: Fixer,
): void {
  const summary = tally(findings);
  // A screen reader says each change aloud.
  if (
    summary.map((part) => part.textContent).join("") !==
    element("tally").textContent
  ) {
    element("tally").replaceChildren(...summary);
  }
  const byWeight = ["error", "warning", "hint"].flatMap((wanted) =>
    findings.problems.filter(({ severity }) => severity === wanted),
  );
  const shown = byWeight.slice(0, MOST_LISTED);
  latestFix = fix;
  // The same list is kept, or it would lose a press or the focus.
  const lines = shown.map(
    ({ range }) => view.state.doc.lineAt(range[0]).number,
  );
  if (JSON.stringify([shown, lines]) === listed) {
    return;
  }
  listed = JSON.stringify([shown, lines]);
  const row = (problem: Problem, index: number): HTMLElement => {
    const goThere = (): void => {
      reveal(view, problem.range);
      view.focus();
    };
    const place = button(`line ${lines[index]}`, goThere, "place");
    return make(
      "li",
      { className: problem.severity },
      place,
      explanation(problem, (...chosen) => latestFix?.(...chosen)),
    );
  };
  const more =
    byWeight.length > shown.length
      ? [
          make(
            "li",
            {},
            `${byWeight.length - shown.length} more are marked in the text.`,
          ),
        ]
      : [];
  element("problems").replaceChildren(...shown.map(row), ...more);
}

export function showFailure(message: string): void {
  listed = "";
  element("tally").replaceChildren(
    make("span", { className: "fails" }, message),
  );
  element("problems").replaceChildren();
}
