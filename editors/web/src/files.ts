// Files that come from the user's disk.
import { reason } from "../../panel/controller";
import { askWhich, closeDialogs } from "./dialogs";
import { notify } from "./dom";
import { Lane } from "./lane";
import type { Work } from "./library";
import type { OpenParams, Opened } from "../../panel/wire";

const MOST_BYTES = 16 << 20;
/** No reading: the file is read as its warnings say. */
const USUAL = "usual";

/**
 * The likeliest first: a student who writes `0,1` nearly always means a list.
 */
const READINGS: Record<string, string> = {
  lists: "Read the labels as lists",
  formulas: "Read the labels as formulas",
  traces: "Read its runs, with their outputs",
  zero_epsilon: "Read 0 as ε",
  zero_symbol: "Read 0 as a symbol",
  [USUAL]: "Read it as said above",
  literal: "Keep the labels as they are",
};

/** Typing meanwhile must not drop a file. */
const lane = new Lane();

/**
 * The usual reading is a choice of its own where it differs from the literal
 * one, as when `i` is read as ε.
 */
async function choicesFor(
  usual: Opened,
  open: (reading: string) => Promise<Opened>,
): Promise<string[]> {
  const literal = usual.readings.includes("literal")
    ? await open("literal").catch(() => undefined)
    : undefined;
  const isOwnChoice = usual.text !== "" && usual.text !== literal?.text;
  const readings = isOwnChoice
    ? [...usual.readings, USUAL]
    : [...usual.readings];

  const order = Object.keys(READINGS);
  return readings.sort((a, b) => order.indexOf(a) - order.indexOf(b));
}

/** Gives nothing if the user backs out. */
async function askReading(
  name: string,
  opened: Opened,
  readings: string[],
): Promise<string | undefined> {
  const titles = readings.map(
    (reading) => READINGS[reading] ?? `Read it with ${reading}`,
  );

  // The buttons take the place of the command's flags.
  const doubts = opened.doubts
    .slice(0, 5)
    .map((doubt) => doubt.replace(/; `--with .*/, ""));
  const chosen = await askWhich(`How should ${name} be read?`, doubts, titles);
  return chosen === undefined ? undefined : readings[chosen];
}

/** Another tool's file is converted. Gives nothing if the user backs out. */
export async function readFile(file: File): Promise<Work | undefined> {
  if (file.size > MOST_BYTES) {
    throw new Error(
      `${file.name} is larger than 16 MiB, which is the limit in this page.`,
    );
  }

  const bytes = new Uint8Array(await file.arrayBuffer());
  const open = (reading?: string): Promise<Opened> => {
    const params: OpenParams = { name: file.name, reading };
    return lane.ask<Opened>("open", { bytes, ...params }).catch((error) => {
      throw new Error(`${file.name} cannot be opened: ${reason(error)}`);
    });
  };

  // If the file can be read in several ways, the user chooses.
  let opened = await open();
  if (opened.readings.length > 0) {
    const choices = await choicesFor(opened, open);
    const reading = await askReading(file.name, opened, choices);
    if (reading === undefined) {
      return undefined;
    }

    // The question has shown the warnings of the usual reading.
    opened =
      reading === USUAL ? { ...opened, doubts: [] } : await open(reading);
  }

  if (opened.doubts.length > 0) {
    notify(opened.doubts.slice(0, 3).join("\n"));
  }

  const stem = file.name.replace(/\.[^.]*$/, "");
  const name = opened.isConverted ? `${stem}.fa` : file.name;
  return { name, text: opened.text };
}

/**
 * Anywhere on the page, and before the editor could take a file for text to
 * insert.
 */
export function onDrop(take: (file: File) => void): void {
  const hasFiles = (event: DragEvent): boolean =>
    event.dataTransfer?.types.includes("Files") ?? false;
  addEventListener(
    "dragover",
    (event) => hasFiles(event) && event.preventDefault(),
  );
  const drop = (event: DragEvent): void => {
    if (hasFiles(event)) {
      event.preventDefault();
      event.stopPropagation();
      // It would be about the text that is being left.
      closeDialogs();
      [...(event.dataTransfer?.files ?? [])].forEach(take);
    }
  };
  addEventListener("drop", drop, { capture: true });
}
