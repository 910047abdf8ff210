// What the pointer does to a state: a drag from inside moves it, and one from its rim draws a move.
import type { Cell } from "./wire";
import { shape } from "./dom";
import { type Point, type Scene, circleOf } from "./scene";

/** Pixels that the pointer may move in a click. */
export const SLACK = 4;

export interface Drops {
  click(state: SVGElement): void;
  place(state: SVGElement, cell: Cell): void;
  connect(from: SVGElement, to: SVGElement): void;
  /** After any of those, or when the drag has come to nothing. It is refused if it ends on another state. */
  end(isRefused: boolean): void;
}

function line(from: Point, to: Point): SVGElement {
  return shape("line", {
    class: "rubber",
    x1: from.x,
    y1: from.y,
    x2: to.x,
    y2: to.y,
  });
}

export function drag(
  scene: Scene,
  state: SVGElement,
  press: PointerEvent,
  drops: Drops,
): void {
  const [centre, grip] = [circleOf(state), scene.pointAt(press)];
  const isFromRim = (press.target as Element).classList.contains("rim");
  const arrows = scene
    .parts()
    .filter((part) => scene.ends(part).includes(state));
  const neighbours = arrows
    .flatMap((arrow) => scene.ends(arrow))
    .filter((other) => other !== state);
  const rubber = shape("g", {});
  const listening = new AbortController();
  let hasMoved = false;
  let target: SVGElement | undefined;
  let cell: Cell | undefined;

  const move = (event: PointerEvent): void => {
    hasMoved ||=
      scene.isEditable &&
      Math.hypot(event.clientX - press.clientX, event.clientY - press.clientY) >
        SLACK;
    if (!hasMoved) {
      return;
    }
    const point = scene.pointAt(event);
    scene.svg?.prepend(rubber);
    if (isFromRim) {
      target?.classList.remove("target");
      target = scene.stateAt(point);
      target?.classList.add("target");
      rubber.replaceChildren(line(grip, point));
      return;
    }
    cell = scene.cellAt({
      x: centre.x + point.x - grip.x,
      y: centre.y + point.y - grip.y,
    });
    const now = scene.pointOf(cell);
    state.setAttribute(
      "transform",
      `translate(${now.x - centre.x} ${now.y - centre.y})`,
    );
    arrows.forEach((arrow) => arrow.classList.add("lifted"));
    rubber.replaceChildren(
      ...neighbours.map((other) => line(now, circleOf(other))),
    );
  };
  const stop = (isDropped: boolean): void => {
    listening.abort();
    rubber.remove();
    target?.classList.remove("target");
    const isRefused =
      isDropped && cell !== undefined && scene.isTaken(cell, state);
    if (isDropped && cell && !isRefused) {
      drops.place(state, cell);
    } else {
      state.removeAttribute("transform");
      arrows.forEach((arrow) => arrow.classList.remove("lifted"));
    }
    if (isDropped && target) {
      drops.connect(state, target);
    } else if (isDropped && !hasMoved) {
      drops.click(state);
    }
    drops.end(isRefused);
  };
  const options = { signal: listening.signal };
  state.setPointerCapture(press.pointerId);
  window.addEventListener("pointermove", move, options);
  window.addEventListener("pointerup", () => stop(true), options);
  window.addEventListener("pointercancel", () => stop(false), options);
  window.addEventListener(
    "keydown",
    ({ key }) => key === "Escape" && stop(false),
    options,
  );
}
