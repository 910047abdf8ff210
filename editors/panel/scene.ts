// The picture that the panel shows: its states and arrows, their places, and
// the notes on top of them.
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

/** A cell counts in tenths of a step of the layout's grid. */
export function cellOf({ dataset }: SVGElement): Cell {
  return [
    Math.round(Number(dataset.x) * 10),
    Math.round(Number(dataset.y) * 10),
  ];
}

export function circleOf(state: SVGElement): Point & { radius: number } {
  const circle = state.querySelector("circle");
  const read = (name: string): number => Number(circle?.getAttribute(name));
  return { x: read("cx"), y: read("cy"), radius: read("r") };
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
    if (diagram?.svg) {
      const parsed = new DOMParser().parseFromString(
        diagram.svg,
        "image/svg+xml",
      );
      this.picture.replaceChildren(parsed.documentElement);
    } else {
      this.picture.replaceChildren();
    }

    this.picture.classList.toggle("editable", this.isEditable);
    this.addHandles();

    for (const [state, symbols] of diagram?.missing ?? []) {
      this.noteMissing(state, symbols);
    }

    // Show what the repair on offer would change.
    for (const [from, to] of diagram?.repair?.wrongArrows ?? []) {
      this.picture.querySelector(`#move-${from}-${to}`)?.classList.add("wrong");
    }
    for (const state of diagram?.repair?.states ?? []) {
      this.state(state)?.classList.add("mended");
    }
  }

  /**
   * Gives each part a shape for the pointer, and a name for a screen reader.
   */
  private addHandles(): void {
    for (const state of this.states()) {
      const { x, y, radius } = circleOf(state);
      state.append(shape("circle", { class: "rim", cx: x, cy: y, r: radius }));
      state.setAttribute("aria-label", `state ${nameOf(state)}`);
    }

    for (const arrow of this.picture.querySelectorAll<SVGElement>(".edge")) {
      // A line is too thin to hit.
      const course = arrow.querySelector("path")?.getAttribute("d") ?? "";
      arrow.prepend(shape("path", { class: "reach", d: course }));

      const ends = this.ends(arrow).map(nameOf).join(" to ");
      arrow.setAttribute("aria-label", `${ends} on ${arrow.textContent}`);
    }
  }

  /** Puts a badge below a state that has no move on `symbols`. */
  private noteMissing(number: number, symbols: string): void {
    // A dimmed arrow is of a row that is being typed, and its move is not
    // missing for long.
    const dimmed = `.edge[data-from="${number}"][data-look="dimmed"]`;
    const state = this.state(number);
    if (!state || this.picture.querySelector(dimmed)) {
      return;
    }

    const { x, y, radius } = circleOf(state);
    const shortened = symbols.length > 8 ? `${symbols.slice(0, 7)}…` : symbols;
    const label = `no ${shortened}`;
    const text = shape("text", { x, y: y + radius + 3.5 });
    text.textContent = label;

    const width = 8 + 5.5 * label.length;
    const plate = shape("rect", {
      x: x - width / 2,
      y: y + radius - 6,
      width,
      height: 13,
      rx: 6,
    });
    const note = shape("g", { class: "missing" });
    note.append(plate, text);

    // The tooltip has all the symbols.
    const title = shape("title", {});
    title.textContent = `${nameOf(state)} has no move on ${symbols}`;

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

  /**
   * The same for a state or an arrow in the next picture, where its number may
   * be another.
   */
  keyOf(part: SVGElement): string {
    const states = isState(part) ? [part] : this.ends(part);
    return JSON.stringify(states.map(nameOf));
  }

  /** The label of an arrow as the text has it. */
  typedLabel({ dataset }: SVGElement): string {
    for (const [from, to, label] of this.diagram?.labels ?? []) {
      if (`${from}` === dataset.from && `${to}` === dataset.to) {
        return label;
      }
    }
    return "";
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
      const isNearWhole = Math.abs(tenths - whole) <= SNAP;

      // Adding 0 turns -0 into 0.
      return Math.round(isNearWhole ? whole : tenths) + 0;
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
