// The page of a construction's steps: one at a time, or all.
import type { StepsFormat } from "./wire";
import { element, onChoice } from "./dom";

/**
 * A step that has no picture is about the last one. Each is shown at the top,
 * so that it stays still from step to step.
 */
function putPicturesOnTop(steps: HTMLElement[]): void {
  let pictures: Element[] = [];
  for (const step of steps) {
    const own = [...step.querySelectorAll("figure")];
    const isResult = step.querySelector("pre") !== null;
    if (own.length > 0 || isResult) {
      pictures = own;
    }

    const top = document.createElement("div");
    top.className = "pictures";
    top.append(...pictures.map((picture) => picture.cloneNode(true)));
    step.firstElementChild?.after(top);
  }
}

/** `root` holds a `stepsBody`. */
export function startSteps(
  root: HTMLElement,
  save: (format: StepsFormat) => void,
): void {
  const steps = [...root.querySelectorAll("section")];
  putPicturesOnTop(steps);

  const all = element<HTMLInputElement>("all");
  let current = 0;

  function show(wanted: number): void {
    current = Math.max(0, Math.min(steps.length - 1, wanted));

    root.classList.toggle("all", all.checked);
    for (const [index, step] of steps.entries()) {
      step.hidden = !all.checked && index !== current;
    }

    steps[current]?.scrollIntoView();
    element("count").textContent = `${current + 1} of ${steps.length}`;
  }

  element("previous").addEventListener("click", () => show(current - 1));
  element("next").addEventListener("click", () => show(current + 1));
  all.addEventListener("change", () => show(current));
  root.addEventListener("keydown", ({ key, target }) => {
    const wanted = { ArrowLeft: current - 1, ArrowRight: current + 1 }[key];
    if (wanted !== undefined && !(target instanceof HTMLSelectElement)) {
      show(wanted);
    }
  });
  onChoice(element("save"), (format) => save(format as StepsFormat));

  show(0);
}
