// Builds parts of the page. A string is always text, and never markup.
import { reason } from "../../panel/controller";
import { element } from "../../panel/dom";
import { prose } from "../../panel/prose";
import { Stale } from "./lane";

const TIME_TO_READ = 7000;

let noticeTimer: ReturnType<typeof setTimeout> | undefined;

export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export function button(
  title: string,
  onclick: () => void,
  className = "",
): HTMLButtonElement {
  return make("button", { type: "button", className, onclick }, title);
}

export function notify(text: string): void {
  element("notice").replaceChildren(text && prose(text));
  clearTimeout(noticeTimer);
  noticeTimer = setTimeout(
    () => element("notice").replaceChildren(),
    TIME_TO_READ,
  );
}

export function warn(error: unknown): void {
  if (!(error instanceof Stale)) {
    notify(reason(error));
  }
}

/** Says that work goes on, if it is slow enough to notice. */
export async function patiently<T>(
  title: string,
  work: Promise<T>,
): Promise<T> {
  const timer = setTimeout(() => notify(`${title}… Typing stops it.`), 400);
  try {
    const result = await work;
    element("notice").replaceChildren();
    return result;
  } catch (error) {
    throw error instanceof Stale
      ? new Error(`${title}: stopped, since the text has changed.`)
      : error;
  } finally {
    clearTimeout(timer);
  }
}

export function download(
  name: string,
  content: string | Uint8Array<ArrayBuffer>,
): void {
  const href = URL.createObjectURL(
    new Blob([content], { type: "application/octet-stream" }),
  );
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
