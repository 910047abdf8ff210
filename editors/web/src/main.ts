// Starts the page, and gives its buttons and keys their meaning.
import { element } from "../../panel/dom";
import { describe, rename, showActions } from "./actions";
import { Desk } from "./desk";
import { type Choice, askWhich, closeDialogs, menu, sheet } from "./dialogs";
import { make, notify, warn } from "./dom";
import { onDrop, readFile } from "./files";
import { leaveLink } from "./keeping";
import {
  type Version,
  type Work,
  discard,
  isSame,
  kept,
  lastWork,
  works,
} from "./library";
import { linkTo, linkedText } from "./links";
import { startSymbols } from "./symbols";

const EMPTY: Work = { name: "untitled.fa", text: "" };
const THEME = "fa.theme";

const desk = new Desk();
const chooser = element<HTMLInputElement>("chooser");

/** Gives false if the user would rather stay. */
function open(work: Work | Version): boolean {
  const isOpened = desk.open(work);
  leaveLink(desk.keeping.seen?.key);
  return isOpened;
}

/** Opens the newest version of a work that a menu or a question has named. */
function openKept({ key, name }: Version): void {
  const newest = kept(key);
  if (newest) {
    open(newest);
  } else {
    notify(`${name} was deleted in another tab.`);
  }
}

async function openFile(file: File): Promise<void> {
  const work = await readFile(file);
  if (!work) {
    return;
  }

  // A file that is kept already is not kept twice.
  const twin = works().find((other) => isSame(work, other));
  if (open(twin ?? work)) {
    // A work is stored only at a change, so make an empty one.
    desk.keeping.change({});
  }
}

/** Gives whether the address holds a text. */
async function openLink(): Promise<boolean> {
  const text = await linkedText(location.hash).catch(warn);
  if (typeof text !== "string") {
    return false;
  }
  desk.open({ name: "shared.fa", text, origin: text });
  const mine = works().find(({ origin }) => origin === text);
  if (mine) {
    const question = askWhich(
      "You have worked on this link before",
      [`Your version is kept as ${mine.name}.`],
      ["Go on with mine", "Start afresh"],
    );
    void question.then((answer) => answer === 0 && openKept(mine));
  }
  return true;
}

/** After Back, Forward, or another link in this tab. */
async function followAddress(): Promise<void> {
  // They are about the text that is being left.
  closeDialogs();

  if (await openLink()) {
    return;
  }

  // `leaveLink` has noted which work this entry of the history was about.
  const earlier = kept(history.state?.key ?? "");
  if (earlier) {
    open(earlier);
  }
}

async function share(): Promise<void> {
  const field = make("input", {
    value: await linkTo(desk.keeping.work.text),
    readOnly: true,
    ariaLabel: "The link",
  });
  const status = make("p", { role: "status" }, "Copy this link.");
  const remark = make(
    "p",
    { className: "note" },
    "The text is inside the link, and is sent to no server. Later changes need a new link.",
  );
  sheet("Share", "", status, field, remark);
  field.focus();
  field.select();
  await navigator.clipboard?.writeText(field.value).then(
    () => status.replaceChildren("The link is copied."),
    () => undefined,
  );
}

async function deleteWork(): Promise<void> {
  const { seen } = desk.keeping;
  if (!seen) {
    return notify("This text is no longer kept in this browser.");
  }

  const answer = await askWhich(
    `Delete ${seen.name}?`,
    ["It is removed from this browser. Files that you saved stay."],
    ["Keep it", "Delete it"],
  );
  if (answer !== 1) {
    return;
  }

  if (discard(seen)) {
    open(works()[0] ?? EMPTY);
  } else {
    openKept(seen);
    notify(
      `${seen.name} has changed in another tab, so it was not deleted. This is the newer version.`,
    );
  }
}

/** What tells a work from others of its name. */
function gist(text: string): string {
  const isTelling = (line: string): boolean =>
    line.trim() !== "" && !/^\s*alphabet\b/.test(line);
  const line = text.split("\n").find(isTelling) ?? "empty";
  if (line.length <= 36) {
    return line;
  }

  // Cut between code points, so that no character is halved.
  return `${[...line].slice(0, 35).join("")}…`;
}

function showFiles(): void {
  const start = (): void => {
    open(EMPTY);
    desk.view.focus();
  };
  const when = (time = 0): string =>
    new Date(time).toLocaleString([], {
      dateStyle: "medium",
      timeStyle: "short",
    });
  const commands: Choice[] = [
    { title: "New", run: start },
    { title: "Open a file…", detail: "Ctrl+O", run: () => chooser.click() },
    { title: "Save as a file", detail: "Ctrl+S", run: () => desk.save() },
  ];
  if (desk.keeping.seen) {
    commands.push({
      title: "Delete from this browser…",
      run: () => void deleteWork(),
    });
  }

  const own = works().map((work) => {
    const detail =
      work.key === desk.keeping.seen?.key ? "open now" : when(work.time);
    return {
      title: `${work.name || EMPTY.name}: ${gist(work.text)}`,
      detail,
      run: () => openKept(work),
    };
  });
  menu("File", element("files"), [
    ["", commands],
    ["Kept in this browser", own],
  ]);
}

function switchTheme(): void {
  const { dataset } = document.documentElement;
  const isDark = dataset.theme
    ? dataset.theme === "dark"
    : matchMedia("(prefers-color-scheme: dark)").matches;
  dataset.theme = isDark ? "light" : "dark";
  localStorage.setItem(THEME, dataset.theme);
}

function restoreTheme(): void {
  try {
    document.documentElement.dataset.theme = localStorage.getItem(THEME) ?? "";
  } catch {
    // The system's choice holds.
  }
}

function showExamples(): void {
  const choices = EXAMPLES.map((example) => ({
    title: example.title,
    run: () => open(example),
  }));
  menu("Examples", element("examples"), [["", choices]]);
}

function showHelp(): void {
  const crib = element<HTMLTemplateElement>("crib");
  sheet("Writing in fa", "", crib.content.cloneNode(true));
}

function showActionsAtCursor(): Promise<void> {
  const problems = desk.checking.findings?.problems ?? [];
  const inView = desk.diagram.controller.name;
  return showActions(desk.view, element("actions"), problems, inView);
}

/** By the id of their buttons. */
const commands = {
  files: showFiles,
  examples: showExamples,
  share,
  theme: switchTheme,
  help: showHelp,
  actions: showActionsAtCursor,
};

const keys: Record<string, () => Promise<void> | void> = {
  "Ctrl+.": commands.actions,
  "Ctrl+o": () => chooser.click(),
  "Ctrl+s": () => desk.save(),
  F1: () => describe(desk.view),
  F2: () => rename(desk.view),
};

for (const [id, run] of Object.entries(commands)) {
  element(id).addEventListener(
    "click",
    () => void Promise.resolve(run()).catch(warn),
  );
}

addEventListener("keydown", (event) => {
  const modifier = event.ctrlKey || event.metaKey ? "Ctrl+" : "";
  const run = keys[modifier + event.key];
  if (!run || event.altKey) {
    return;
  }

  // The editor or an open dialog has the first claim to a key.
  if (event.defaultPrevented || document.querySelector("dialog")) {
    return;
  }

  event.preventDefault();
  Promise.resolve(run()).catch(warn);
});

startSymbols(desk);
chooser.addEventListener("change", () => {
  for (const file of [...(chooser.files ?? [])]) {
    openFile(file).catch(warn);
  }

  // Or choosing the same file again would be no change.
  chooser.value = "";
});
onDrop((file) => void openFile(file).catch(warn));
addEventListener("popstate", () => void followAddress());

restoreTheme();
void openLink().then((isLinked) => {
  if (!isLinked) {
    desk.open(lastWork() ?? EXAMPLES[0] ?? EMPTY);
  }
});

navigator.serviceWorker
  ?.register("offline.js")
  .catch(() => notify("This browser will not keep the page for use offline."));
