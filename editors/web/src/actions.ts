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

/** A menu or a question holds places in the text, which another tab may change while it is open. Gives a check for that. */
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
  const answer = await patiently(
    title,
    lanes.tasks.ask<Rewritten>("rewrite", {
      ...target,
      command,
    } satisfies RewriteParams),
  );
  if ("edits" in answer) {
    const { edits } = answer;
    applyEdits(view, edits);
    // The diagram follows the cursor to what is new.
    const [first] = edits;
    const start = first ? first.range[0] + first.newText.search(/\S|$/) : 0;
    reveal(view, [start, start]);
    view.focus();
  } else {
    notify(answer.message);
  }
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

async function argumentFor(
  { needs }: Method,
  { name, languages }: Actions,
): Promise<string | undefined> {
  if (needs === "language") {
    const others = languages.filter((other) => other !== name);
    return others[
      (await askWhich(
        `The product of ${name} and which language?`,
        [],
        others,
      )) ?? -1
    ];
  }
  return needs === "word" ? askText(`A word of ${name} to pump`) : "";
}

async function showSteps(method: Method, actions: Actions): Promise<void> {
  const argument = await argumentFor(method, actions);
  if (argument === undefined) {
    return;
  }
  const ask = (format?: StepsFormat): Promise<Steps> =>
    lanes.tasks.ask("fa/steps", {
      name: actions.name,
      method: method.name,
      argument,
      format,
    });
  const root = make("div", {
    className: "panel steps",
    innerHTML: stepsBody(
      (await patiently("Working out the steps", ask())).text,
    ),
  });
  sheet(`${actions.name}: ${method.title}`, "wide", root);
  startSteps(
    root,
    (format) =>
      void ask(format).then(
        ({ text }) =>
          download(
            `${actions.name}-${method.name}.${STEPS_ENDINGS[format]}`,
            text,
          ),
        warn,
      ),
  );
  root.querySelector("main")?.focus();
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
  if (name !== undefined) {
    requireSameText();
    applyEdits(
      view,
      await lanes.tasks.ask<TextEdit<Range>[]>("rename", {
        position: range[0],
        name,
      } satisfies RenameParams),
      false,
    );
    view.focus();
  }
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
  const { head } = view.state.selection.main;
  const found = (await hoverAt(head)) ?? (await hoverAt(Math.max(0, head - 1)));
  sheet(
    "At the cursor",
    "",
    found?.create(view).dom ??
      make(
        "p",
        {},
        prose("Put the cursor on a name, a keyword or an operator."),
      ),
  );
}

/** `inView` is the language that the diagram shows, which is meant if the cursor is on none. */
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
  const line = view.state.doc.lineAt(position);
  const onLine = problems.filter(
    ({ range: [from, to] }) => from <= line.to && line.from <= to,
  );
  const asJflap = async (): Promise<void> =>
    download(`${name}.jff`, await lanes.tasks.ask<string>("jff", { name }));

  const requireSameText = holdText(view);
  const choice = (title: string, act: () => Promise<void> | void): Choice => {
    const run = async (): Promise<void> => {
      requireSameText();
      await act();
    };
    return { title, run: () => void run().catch(warn) };
  };
  menu("Actions", anchor, [
    [
      "Fix",
      onLine.flatMap((problem) =>
        problem.fixes.map((fix) =>
          choice(fix.title, () => applyFix(view, fix, problem)),
        ),
      ),
    ],
    [
      name ?? "",
      actions.rewrites.map(({ title, command }) =>
        choice(title, () => rewrite(view, title, command, { position, name })),
      ),
    ],
    [
      "Show steps",
      actions.methods.map((method) =>
        choice(
          `${method.title.replace(/^./, (first) => first.toUpperCase())}${method.needs ? "…" : ""}`,
          () => showSteps(method, actions),
        ),
      ),
    ],
    [
      "More",
      [
        ...(name === null
          ? []
          : [
              choice("Transition table", () => showTable(name)),
              choice("Save as a JFLAP file", asJflap),
            ]),
        {
          ...choice("What is at the cursor?", () => describe(view)),
          detail: "F1",
        },
        ...(renames
          ? [
              {
                ...choice("Rename…", () => renameAt(view, renames)),
                detail: "F2",
              },
            ]
          : []),
        choice("Format the text", () => format(view)),
      ],
    ],
  ]);
}
