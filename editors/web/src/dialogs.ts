// Menus and questions. Each is a modal dialog, so the browser minds the focus and Escape.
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

/** It opens below `anchor`. The arrows move in it, and a letter goes to the next choice that starts with it. */
export function menu(label: string, anchor: Element, groups: Groups): void {
  const item = ({ title, detail, run }: Choice): HTMLElement => {
    const made = button("", () => {
      dialog.close();
      run();
    });
    made.append(
      make("span", {}, prose(title)),
      ...(detail ? [make("small", {}, detail)] : []),
    );
    return made;
  };
  const filled = groups.filter(([, choices]) => choices.length > 0);
  const sections = filled.map(([heading, choices]) =>
    make(
      "section",
      {},
      make("h2", { hidden: !heading }, heading),
      ...choices.map(item),
    ),
  );
  const dialog = show(
    label,
    filled.length > 2 ? "menu long" : "menu",
    ...sections,
  );
  const { left, bottom } = anchor.getBoundingClientRect();
  dialog.style.left = `${Math.max(8, Math.min(left, innerWidth - dialog.offsetWidth - 8))}px`;
  dialog.style.top = `${Math.max(8, Math.min(bottom + 4, innerHeight - dialog.offsetHeight - 8))}px`;
  dialog.addEventListener("keydown", (event) => {
    const items = [...dialog.querySelectorAll("button")];
    const index = items.findIndex((one) => one === document.activeElement);
    const onwards = [...items.slice(index + 1), ...items.slice(0, index + 1)];
    const byKey = {
      ArrowDown: onwards[0],
      ArrowUp: items.at(index - 1),
      Home: items[0],
      End: items.at(-1),
    }[event.key];
    const next =
      byKey ??
      (event.key.length === 1
        ? onwards.find((one) =>
            one.innerText.toLowerCase().startsWith(event.key),
          )
        : undefined);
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
  const form = make(
    "form",
    { method: "dialog" },
    ...answers.map((answer, index) =>
      make("button", { value: String(index) }, answer),
    ),
  );
  const dialog = sheet(
    title,
    "",
    ...paragraphs.map((text) => make("p", {}, prose(text))),
    form,
  );
  form.querySelector("button")?.focus();
  return new Promise((resolve) =>
    dialog.addEventListener("close", () =>
      resolve(dialog.returnValue ? Number(dialog.returnValue) : undefined),
    ),
  );
}
