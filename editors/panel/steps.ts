// The page of a construction's steps: one at a time, or all.
import type { StepsFormat } from "./wire";
import { element, onChoice } from "./dom";

/** `root` holds a `stepsBody`. */
export function startSteps(
  root: HTMLElement,
  save: (format: StepsFormat) => void,
): void {
  const steps = [...root.querySelectorAll("section")];
  const all = element<HTMLInputElement>("all");
  let current = 0;

  // A step that has no picture is about the last one. Each is shown at the top, so that it stays still from step to step.
  let pictures: Element[] = [];
  for (const step of steps) {
    const own = [...step.querySelectorAll("figure")];
    const isResult = step.querySelector("pre") !== null;
    pictures = own.length > 0 || isResult ? own : pictures;
    const top = document.createElement("div");
    top.className = "pictures";
    top.append(...pictures.map((picture) => picture.cloneNode(true)));
    step.firstElementChild?.after(top);
  }

  function show(wanted: number): void {
    current = Math.max(0, Math.min(steps.length - 1, wanted));
    root.classList.toggle("all", all.checked);
    steps.forEach(
      (step, index) => (step.hidden = !all.checked && index !== current),
    );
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
