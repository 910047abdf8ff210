// Files that come from the user's disk.
import { reason } from "../../panel/controller";
import { askWhich, closeDialogs } from "./dialogs";
import { notify } from "./dom";
import { Lane } from "./lane";
import type { Work } from "./library";
import type { Opened } from "./protocol";

const MOST_BYTES = 16 << 20;
const READINGS: Record<string, string> = { literal: "Keep the labels as they are", lists: "Read them as lists" };

/** Typing meanwhile must not drop a file. */
const lane = new Lane();

/** Another tool's file is converted. Gives nothing if the user backs out. */
export async function readFile(file: File): Promise<Work | undefined> {
  if (file.size > MOST_BYTES) {
    throw new Error(`${file.name} is larger than 16 MiB, which is the limit in this page.`);
  }
  const bytes = new Uint8Array(await file.arrayBuffer());
  const open = (reading?: string): Promise<Opened> =>
    lane.ask<Opened>("open", { bytes, name: file.name, reading }).catch((error) => {
      throw new Error(`${file.name} cannot be opened: ${reason(error)}`);
    });
  let opened = await open();
  if (opened.readings.length > 0) {
    // A student who writes `0,1` nearly always means a list.
    const readings = [...opened.readings].sort((a, b) => Number(b === "lists") - Number(a === "lists"));
    const doubts = opened.doubts.slice(0, 5).map((doubt) => doubt.replace(/; `--with .*/, ""));
    const titles = readings.map((reading) => READINGS[reading] ?? `Read it with ${reading}`);
    const chosen = await askWhich(`${file.name} can be read in two ways`, doubts, titles);
    if (chosen === undefined) {
      return undefined;
    }
    opened = await open(readings[chosen]);
  }
  if (opened.doubts.length > 0) {
    notify(opened.doubts.slice(0, 3).join("\n"));
  }
  return { name: opened.isConverted ? `${file.name.replace(/\.[^.]*$/, "")}.fa` : file.name, text: opened.text };
}

/** Anywhere on the page, and before the editor could take a file for text to insert. */
export function onDrop(take: (file: File) => void): void {
  const hasFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes("Files") ?? false;
  addEventListener("dragover", (event) => hasFiles(event) && event.preventDefault());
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
