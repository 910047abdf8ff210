// The menu of what can be done at the cursor, and the doing of it.
import type { EditorView } from "@codemirror/view";
import { prose } from "../../panel/prose";
import { STEPS_ENDINGS, stepsBody } from "../../panel/markup";
import { startSteps } from "../../panel/steps";
import { type Choice, askText, askWhich, menu, sheet } from "./dialogs";
import { download, make, notify, patiently, warn } from "./dom";
import { applyEdits, replaceText, reveal } from "./edits";
import { hoverAt } from "./assistance";
import { lanes } from "./lane";
import type {
  Actions,
  Fix,
  Method,
  Problem,
  Range,
  RenameParams,
  RewriteParams,
  Rewritten,
  Steps,
  StepsFormat,
  TextEdit,
} from "../../panel/wire";

interface Target {
  position: number;
  name?: string | null;
}

/**
 * A menu or a question holds places in the text, which another tab may change
 * while it is open. Gives a check for that.
 */
function holdText(view: EditorView): () => void {
  const { doc } = view.state;
  return () => {
    if (view.state.doc !== doc) {
      throw new Error(
        "The text has changed meanwhile, so nothing was done. Try again.",
      );
    }
  };
}

async function rewrite(
  view: EditorView,
  title: string,
  command: string,
  target: Target,
): Promise<void> {
  const params: RewriteParams = { ...target, command };
  const asking = lanes.tasks.ask<Rewritten>("rewrite", params);
  const answer = await patiently(title, asking);
  if (!("edits" in answer)) {
    return notify(answer.message);
  }

  applyEdits(view, answer.edits);

  // The diagram follows the cursor to what is new.
  const [first] = answer.edits;
  const start = first ? first.range[0] + first.newText.search(/\S|$/) : 0;
  reveal(view, [start, start]);
  view.focus();
}

export function applyFix(view: EditorView, fix: Fix, problem: Problem): void {
  if ("edits" in fix) {
    applyEdits(view, fix.edits);
    view.focus();
  } else {
    rewrite(view, fix.title, fix.command, { position: problem.range[0] }).catch(
      warn,
    );
  }
}

/** Empty if the method needs none, and nothing if the user backs out. */
async function argumentFor(
  { needs }: Method,
  { name, languages }: Actions,
): Promise<string | undefined> {
  if (needs === "language") {
    const others = languages.filter((other) => other !== name);
    const question = `The product of ${name} and which language?`;
    const chosen = await askWhich(question, [], others);
    return chosen === undefined ? undefined : others[chosen];
  }

  return needs === "word" ? askText(`A word of ${name} to pump`) : "";
}

async function showSteps(method: Method, actions: Actions): Promise<void> {
  const argument = await argumentFor(method, actions);
  if (argument === undefined) {
    return;
  }

  const params = { name: actions.name, method: method.name, argument };
  const ask = (format?: StepsFormat): Promise<Steps> =>
    lanes.tasks.ask("fa/steps", { ...params, format });
  const save = (format: StepsFormat): void => {
    const file = `${actions.name}-${method.name}.${STEPS_ENDINGS[format]}`;
    ask(format).then(({ text }) => download(file, text), warn);
  };

  const steps = await patiently("Working out the steps", ask());
  const root = make("div", {
    className: "panel steps",
    innerHTML: stepsBody(steps.text),
  });

  // `startSteps` finds its controls in the page, so they must be shown first.
  sheet(`${actions.name}: ${method.title}`, "wide", root);
  startSteps(root, save);
  root.querySelector("main")?.focus();
}

async function saveAsJflap(name: string): Promise<void> {
  const text = await lanes.tasks.ask<string>("jff", { name });
  download(`${name}.jff`, text);
}

async function showTable(name: string): Promise<void> {
  const text = await patiently(
    "Working out the table",
    lanes.tasks.ask<string>("table", { name }),
  );
  sheet(`${name}: transition table`, "", make("pre", { tabIndex: 0 }, text));
}

async function renameAt(view: EditorView, range: Range): Promise<void> {
  const old = view.state.sliceDoc(...range);
  const requireSameText = holdText(view);
  const name = await askText(`A new name for ${old}`, old);
  if (name === undefined) {
    return;
  }
  requireSameText();

  const params: RenameParams = { position: range[0], name };
  const edits = await lanes.tasks.ask<TextEdit<Range>[]>("rename", params);
  applyEdits(view, edits, false);
  view.focus();
}

export async function rename(view: EditorView): Promise<void> {
  const { renames } = await lanes.typing.ask<Actions>("actions", {
    position: view.state.selection.main.head,
  });
  return renames
    ? renameAt(view, renames)
    : notify("Put the cursor on a language, a state or a symbol.");
}

export async function format(view: EditorView): Promise<void> {
  replaceText(view, await lanes.typing.ask<string>("format"));
}

/** The hover, for those who have no pointer. */
export async function describe(view: EditorView): Promise<void> {
  // The cursor may be just after the word that is meant.
  const { head } = view.state.selection.main;
  const found = (await hoverAt(head)) ?? (await hoverAt(Math.max(0, head - 1)));

  const advice = "Put the cursor on a name, a keyword or an operator.";
  const content = found?.create(view).dom ?? make("p", {}, prose(advice));
  sheet("At the cursor", "", content);
}

/** As in a menu: with a capital, and with dots if a question follows. */
function titleOf({ title, needs }: Method): string {
  const capitalized = title.replace(/^./, (first) => first.toUpperCase());
  return needs ? `${capitalized}…` : capitalized;
}

/**
 * `inView` is the language that the diagram shows, which is meant if the cursor
 * is on none.
 */
export async function showActions(
  view: EditorView,
  anchor: Element,
  problems: Problem[],
  inView: string | undefined,
): Promise<void> {
  const position = view.state.selection.main.head;
  const actions = await lanes.typing.ask<Actions>("actions", {
    position,
    otherwise: inView ?? "",
  });
  const { name, renames } = actions;

  const requireSameText = holdText(view);
  const choice = (title: string, act: () => Promise<void> | void): Choice => {
    const run = async (): Promise<void> => {
      requireSameText();
      await act();
    };
    return { title, run: () => void run().catch(warn) };
  };

  const line = view.state.doc.lineAt(position);
  const onLine = problems.filter(
    ({ range: [from, to] }) => from <= line.to && line.from <= to,
  );
  const fixes: Choice[] = [];
  for (const problem of onLine) {
    for (const fix of problem.fixes) {
      fixes.push(choice(fix.title, () => applyFix(view, fix, problem)));
    }
  }

  const rewrites = actions.rewrites.map(({ title, command }) =>
    choice(title, () => rewrite(view, title, command, { position, name })),
  );
  const steps = actions.methods.map((method) =>
    choice(titleOf(method), () => showSteps(method, actions)),
  );

  const more: Choice[] = [];
  if (name !== null) {
    more.push(choice("Transition table", () => showTable(name)));
    more.push(choice("Save as a JFLAP file", () => saveAsJflap(name)));
  }
  const describing = choice("What is at the cursor?", () => describe(view));
  more.push({ ...describing, detail: "F1" });
  if (renames) {
    const renaming = choice("Rename…", () => renameAt(view, renames));
    more.push({ ...renaming, detail: "F2" });
  }
  more.push(choice("Format the text", () => format(view)));

  menu("Actions", anchor, [
    ["Fix", fixes],
    [name ?? "", rewrites],
    ["Show steps", steps],
    ["More", more],
  ]);
}
