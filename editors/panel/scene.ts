// The picture that the panel shows: its states and arrows, their places, and the notes on top of them.
import type { Diagram } from "./messages";
import type { Cell } from "./wire";
import { shape } from "./dom";

export interface Point {
  x: number;
  y: number;
}

/** Tenths of a step within which a place is drawn to a whole step. */
const SNAP = 1.5;

export function nameOf(state: SVGElement): string {
  return state.dataset.name ?? "";
}

export function cellOf({ dataset }: SVGElement): Cell {
  return [
    Math.round(Number(dataset.x) * 10),
    Math.round(Number(dataset.y) * 10),
  ];
}

export function circleOf(state: SVGElement): Point & { radius: number } {
  const [x = 0, y = 0, radius = 0] = ["cx", "cy", "r"].map((name) =>
    Number(state.querySelector("circle")?.getAttribute(name)),
  );
  return { x, y, radius };
}

export function isState(part: SVGElement | undefined): boolean {
  return part?.classList.contains("node") ?? false;
}

export class Scene {
  diagram?: Diagram;

  constructor(private readonly picture: HTMLElement) {}

  get isEditable(): boolean {
    return Array.isArray(this.diagram?.labels);
  }

  get svg(): SVGSVGElement | null {
    return this.picture.querySelector("svg");
  }

  draw(diagram: Diagram | undefined): void {
    this.diagram = diagram;
    this.picture.replaceChildren(
      ...(diagram?.svg
        ? [
            new DOMParser().parseFromString(diagram.svg, "image/svg+xml")
              .documentElement,
          ]
        : []),
    );
    this.picture.classList.toggle("editable", this.isEditable);
    for (const state of this.states()) {
      const { x, y, radius } = circleOf(state);
      state.append(shape("circle", { class: "rim", cx: x, cy: y, r: radius }));
      state.setAttribute("aria-label", `state ${nameOf(state)}`);
    }
    // A line is too thin to hit.
    for (const arrow of this.picture.querySelectorAll<SVGElement>(".edge")) {
      arrow.prepend(
        shape("path", {
          class: "reach",
          d: arrow.querySelector("path")?.getAttribute("d") ?? "",
        }),
      );
      arrow.setAttribute(
        "aria-label",
        `${this.ends(arrow).map(nameOf).join(" to ")} on ${arrow.textContent}`,
      );
    }
    diagram?.missing?.forEach(([state, symbols]) =>
      this.noteMissing(state, symbols),
    );
    diagram?.repair?.wrongArrows.forEach(([from, to]) =>
      this.picture.querySelector(`#move-${from}-${to}`)?.classList.add("wrong"),
    );
    diagram?.repair?.states.forEach((state) =>
      this.state(state)?.classList.add("mended"),
    );
  }

  private noteMissing(number: number, symbols: string): void {
    const state = this.state(number);
    // A dimmed arrow is of a row that is being typed, and its move is not missing for long.
    if (
      !state ||
      this.picture.querySelector(
        `.edge[data-from="${number}"][data-look="dimmed"]`,
      )
    ) {
      return;
    }
    const { x, y, radius } = circleOf(state);
    const label = `no ${symbols.length > 8 ? `${symbols.slice(0, 7)}…` : symbols}`;
    const width = 8 + 5.5 * label.length;
    const note = shape("g", { class: "missing" });
    const [text, title] = [
      shape("text", { x, y: y + radius + 3.5 }),
      shape("title", {}),
    ];
    text.textContent = label;
    title.textContent = `${nameOf(state)} has no move on ${symbols}`;
    note.append(
      shape("rect", {
        x: x - width / 2,
        y: y + radius - 6,
        width,
        height: 13,
        rx: 6,
      }),
      text,
    );
    state.append(note, title);
    state.classList.add("incomplete");
  }

  states(): SVGElement[] {
    return [...this.picture.querySelectorAll<SVGElement>(".node")];
  }

  /** In the order of Tab: each state, followed by the arrows that leave it. */
  parts(): SVGElement[] {
    return this.states().flatMap((state) => [
      state,
      ...this.picture.querySelectorAll<SVGElement>(
        `.edge[data-from="${state.dataset.state}"]`,
      ),
    ]);
  }

  state(number: number | string | undefined): SVGElement | undefined {
    return (
      this.picture.querySelector<SVGElement>(`#state-${number}`) ?? undefined
    );
  }

  ends(arrow: SVGElement): SVGElement[] {
    return [arrow.dataset.from, arrow.dataset.to].flatMap(
      (number) => this.state(number) ?? [],
    );
  }

  /** The same for a state or an arrow in the next picture, where its number may be another. */
  keyOf(part: SVGElement): string {
    return JSON.stringify(
      (isState(part) ? [part] : this.ends(part)).map(nameOf),
    );
  }

  typedLabel({ dataset }: SVGElement): string {
    return (
      this.diagram?.labels?.find(
        ([from, to]) => `${from}` === dataset.from && `${to}` === dataset.to,
      )?.[2] ?? ""
    );
  }

  cells(): Record<string, Cell> {
    return Object.fromEntries(
      this.states().map((state) => [nameOf(state), cellOf(state)]),
    );
  }

  /** The layout would not put a state this near to another. */
  isTaken([x, y]: Cell, mover?: SVGElement): boolean {
    const others = this.states().filter((state) => state !== mover);
    return others
      .map(cellOf)
      .some((cell) => Math.abs(cell[0] - x) <= 3 && Math.abs(cell[1] - y) <= 3);
  }

  /** From the window's coordinates to the picture's. */
  pointAt({ clientX, clientY }: MouseEvent): Point {
    return new DOMPoint(clientX, clientY).matrixTransform(
      this.svg?.getScreenCTM()?.inverse(),
    );
  }

  onScreen({ x, y }: Point): Point {
    return new DOMPoint(x, y).matrixTransform(
      this.svg?.getScreenCTM() ?? undefined,
    );
  }

  stateAt(point: Point): SVGElement | undefined {
    return this.states().find((state) => {
      const { x, y, radius } = circleOf(state);
      return Math.hypot(point.x - x, point.y - y) <= radius + 6;
    });
  }

  cellAt({ x, y }: Point): Cell {
    const snapped = (length: number, step: string | undefined): number => {
      const tenths = (10 * length) / Number(step);
      const whole = 10 * Math.round(tenths / 10);
      return Math.round(Math.abs(tenths - whole) <= SNAP ? whole : tenths) + 0;
    };
    return [
      snapped(x, this.svg?.dataset.stepX),
      snapped(y, this.svg?.dataset.stepY),
    ];
  }

  pointOf([x, y]: Cell): Point {
    return {
      x: (x * Number(this.svg?.dataset.stepX)) / 10,
      y: (y * Number(this.svg?.dataset.stepY)) / 10,
    };
  }
}
