// Menus and questions. Each is a modal dialog, so the browser minds the focus
// and Escape.
import { prose } from "../../panel/prose";
import { button, make } from "./dom";

export interface Choice {
  title: string;
  detail?: string;
  run(): void;
}

export type Groups = [heading: string, choices: Choice[]][];

function show(
  label: string,
  className: string,
  ...content: Node[]
): HTMLDialogElement {
  const dialog = make(
    "dialog",
    { className, ariaLabel: label },
    make("div", {}, ...content),
  );
  dialog.addEventListener("close", () => dialog.remove());
  // Only a press on the backdrop has the dialog itself as its target.
  dialog.addEventListener(
    "pointerdown",
    ({ target }) => target === dialog && dialog.close(),
  );
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}

/** Each question counts as not answered. */
export function closeDialogs(): void {
  document.querySelectorAll("dialog").forEach((dialog) => dialog.close());
}

export function sheet(
  title: string,
  className: string,
  ...content: Node[]
): HTMLDialogElement {
  const top = make(
    "div",
    { className: "top" },
    make("h2", {}, title),
    button("Close", () => dialog.close()),
  );
  const dialog = show(title, `sheet ${className}`, top, ...content);
  return dialog;
}

/** The item of a menu that `key` moves the focus to, if any. */
function itemFor(key: string, items: HTMLElement[]): HTMLElement | undefined {
  // All of them, from the one after the focus and round again.
  const index = items.findIndex((item) => item === document.activeElement);
  const onwards = [...items.slice(index + 1), ...items.slice(0, index + 1)];

  switch (key) {
    case "ArrowDown":
      return onwards[0];
    case "ArrowUp":
      return items.at(index - 1);
    case "Home":
      return items[0];
    case "End":
      return items.at(-1);
  }

  if (key.length !== 1) {
    return undefined;
  }
  return onwards.find((item) => item.innerText.toLowerCase().startsWith(key));
}

/** As near as it can be while it stays inside the window. */
function placeBelow(dialog: HTMLElement, anchor: Element): void {
  const margin = 8;
  const { left, bottom } = anchor.getBoundingClientRect();

  const rightmost = innerWidth - dialog.offsetWidth - margin;
  dialog.style.left = `${Math.max(margin, Math.min(left, rightmost))}px`;

  const lowest = innerHeight - dialog.offsetHeight - margin;
  dialog.style.top = `${Math.max(margin, Math.min(bottom + 4, lowest))}px`;
}

/**
 * It opens below `anchor`. The arrows move in it, and a letter goes to the next
 * choice that starts with it.
 */
export function menu(label: string, anchor: Element, groups: Groups): void {
  const item = ({ title, detail, run }: Choice): HTMLElement => {
    const made = button("", () => {
      dialog.close();
      run();
    });
    made.append(make("span", {}, prose(title)));
    if (detail) {
      made.append(make("small", {}, detail));
    }
    return made;
  };

  const filled = groups.filter(([, choices]) => choices.length > 0);
  const sections = filled.map(([heading, choices]) => {
    const top = make("h2", { hidden: !heading }, heading);
    return make("section", {}, top, ...choices.map(item));
  });

  const className = filled.length > 2 ? "menu long" : "menu";
  const dialog = show(label, className, ...sections);
  placeBelow(dialog, anchor);

  dialog.addEventListener("keydown", (event) => {
    const next = itemFor(event.key, [...dialog.querySelectorAll("button")]);
    if (next) {
      event.preventDefault();
      next.focus();
    }
  });
}

/** Gives nothing if the user backs out. */
export function askText(
  title: string,
  value = "",
): Promise<string | undefined> {
  const input = make("input", {
    value,
    ariaLabel: title,
    spellcheck: false,
    autocapitalize: "off",
  });
  const dialog = sheet(
    title,
    "",
    make(
      "form",
      { method: "dialog" },
      input,
      make("button", { value: "ok", className: "primary" }, "OK"),
    ),
  );
  input.focus();
  input.select();
  return new Promise((resolve) =>
    dialog.addEventListener("close", () =>
      resolve(dialog.returnValue ? input.value : undefined),
    ),
  );
}

/** Gives the number of the answer, or nothing if the user backs out. */
export function askWhich(
  title: string,
  paragraphs: string[],
  answers: string[],
): Promise<number | undefined> {
  // The dialog returns the value of the button that has closed it.
  const buttons = answers.map((answer, index) =>
    make("button", { value: String(index) }, answer),
  );
  const form = make("form", { method: "dialog" }, ...buttons);

  const texts = paragraphs.map((text) => make("p", {}, prose(text)));
  const dialog = sheet(title, "", ...texts, form);
  form.querySelector("button")?.focus();
  return new Promise((resolve) =>
    dialog.addEventListener("close", () =>
      resolve(dialog.returnValue ? Number(dialog.returnValue) : undefined),
    ),
  );
}
