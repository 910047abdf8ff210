// What the pointer does to a state: a drag from inside moves it, and one from
// its rim draws a move.
import type { Cell } from "./wire";
import { shape } from "./dom";
import { type Point, type Scene, circleOf } from "./scene";

/** Pixels that the pointer may move in a click. */
const SLACK = 4;

export interface Drops {
  click(state: SVGElement): void;
  place(state: SVGElement, cell: Cell): void;
  connect(from: SVGElement, to: SVGElement): void;
  /**
   * After any of those, or when the drag has come to nothing. It is refused if
   * it ends on another state.
   */
  end(isRefused: boolean): void;
}

/** Whether the pointer has gone too far since `press` for a click. */
export function isBeyondSlack(press: MouseEvent, now: MouseEvent): boolean {
  const across = now.clientX - press.clientX;
  const down = now.clientY - press.clientY;
  return Math.hypot(across, down) > SLACK;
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

/**
 * Follows the pointer from `press` until it is let go, or Escape is pressed.
 */
export function drag(
  scene: Scene,
  state: SVGElement,
  press: PointerEvent,
  drops: Drops,
): void {
  const centre = circleOf(state);
  const grip = scene.pointAt(press);
  const isFromRim = (press.target as Element).classList.contains("rim");

  // Only the server can route arrows, so straight lines stand in for them.
  const arrows = scene
    .parts()
    .filter((part) => scene.ends(part).includes(state));
  const neighbours = arrows
    .flatMap((arrow) => scene.ends(arrow))
    .filter((other) => other !== state);
  const rubber = shape("g", {});

  const listening = new AbortController();
  let hasMoved = false;
  /** The state that a drag from the rim is over. */
  let target: SVGElement | undefined;
  /** Where a drag from inside has taken the state. */
  let cell: Cell | undefined;

  function aimAt(point: Point): void {
    target?.classList.remove("target");
    target = scene.stateAt(point);
    target?.classList.add("target");
    rubber.replaceChildren(line(grip, point));
  }

  function carryTo(point: Point): void {
    cell = scene.cellAt({
      x: centre.x + point.x - grip.x,
      y: centre.y + point.y - grip.y,
    });
    const now = scene.pointOf(cell);
    const shift = `translate(${now.x - centre.x} ${now.y - centre.y})`;
    state.setAttribute("transform", shift);

    arrows.forEach((arrow) => arrow.classList.add("lifted"));
    const lines = neighbours.map((other) => line(now, circleOf(other)));
    rubber.replaceChildren(...lines);
  }

  function move(event: PointerEvent): void {
    hasMoved ||= scene.isEditable && isBeyondSlack(press, event);
    if (!hasMoved) {
      return;
    }

    const point = scene.pointAt(event);
    scene.svg?.prepend(rubber);
    if (isFromRim) {
      aimAt(point);
    } else {
      carryTo(point);
    }
  }

  function stop(how: "dropped" | "cancelled"): void {
    listening.abort();
    rubber.remove();
    target?.classList.remove("target");

    // A state that is placed stays where it was dropped until the next picture.
    const isDropped = how === "dropped";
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
  }

  function cancelOnEscape({ key }: KeyboardEvent): void {
    if (key === "Escape") {
      stop("cancelled");
    }
  }

  const options = { signal: listening.signal };
  state.setPointerCapture(press.pointerId);
  window.addEventListener("pointermove", move, options);
  window.addEventListener("pointerup", () => stop("dropped"), options);
  window.addEventListener("pointercancel", () => stop("cancelled"), options);
  window.addEventListener("keydown", cancelOnEscape, options);
}
