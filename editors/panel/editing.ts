// Turns clicks and keys on the picture into gestures, which the server writes
// into the text.
import type { FromPanel } from "./messages";
import type { Cell, Gesture } from "./wire";
import { element } from "./dom";
import { drag } from "./dragging";
import { Field } from "./field";
import { prose } from "./prose";
import {
  type Point,
  type Scene,
  cellOf,
  circleOf,
  isState,
  nameOf,
} from "./scene";

interface Action {
  id: string;
  title: string;
  keys: string[];
  needs: "nothing" | "state" | "part";
  run(part: SVGElement): void;
}

const HINT =
  "Double-click to add a state. Drag a state to move it, or from its rim to add a move.";
const NO_START = "No state is the start. Right-click one, and choose Start.";
const NO_LABEL =
  "Add a move or select an arrow first. To write in the text, click there.";
const TOO_NEAR = "That is too near to another state.";
const DIRECTIONS: Record<string, Cell> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** Whether it is only drawn, as a ghost or dimmed, and is not in the text. */
function isOnlyDrawn({ dataset }: SVGElement): boolean {
  return dataset.look === "ghost" || dataset.look === "dimmed";
}

export class Editing {
  /** While a state is dragged, the picture must not be replaced. */
  isDragging = false;
  private readonly field: Field;
  private readonly menu = element("menu");
  private selectedKey?: string;
  /**
   * The name of the state from which a move is being added, until its target is
   * chosen.
   */
  private source?: string;
  /** The label of that move, if it was given before the target. */
  private earlyLabel = "";
  /** Where the keys have sent a state, while the picture is still behind. */
  private heading?: { key: string; cell: Cell };
  /** Where new states will be, while the picture is still behind. */
  private promised: Cell[] = [];
  /** For each gesture that is under way, what to do if it succeeds. */
  private readonly waiting: (() => void)[] = [];

  private readonly actions: Action[] = [
    {
      id: "add-state",
      title: "Add state",
      keys: ["N"],
      needs: "nothing",
      run: () => this.addState(this.freeCell()),
    },
    {
      id: "add-move",
      title: "Add move",
      keys: ["M"],
      needs: "state",
      run: (state) => this.beginMove(state),
    },
    {
      id: "accepting",
      title: "Accepting",
      keys: ["A"],
      needs: "state",
      run: (state) =>
        this.send({ kind: "toggleAccepting", state: nameOf(state) }),
    },
    {
      id: "start",
      title: "Start",
      keys: ["S"],
      needs: "state",
      run: (state) => this.send({ kind: "toggleStart", state: nameOf(state) }),
    },
    {
      id: "rename",
      title: "Rename",
      keys: ["Enter", "F2"],
      needs: "part",
      run: (part) => this.rename(part),
    },
    {
      id: "delete",
      title: "Delete",
      keys: ["Delete", "Backspace"],
      needs: "part",
      run: (part) => this.delete(part),
    },
  ];

  constructor(
    root: HTMLElement,
    private readonly view: HTMLElement,
    private readonly scene: Scene,
    private readonly post: (message: FromPanel) => void,
    private readonly afterDrag: () => void,
  ) {
    this.field = new Field(view);

    for (const action of this.actions) {
      const button = this.button(action);
      button.id = action.id;
      element("tools").append(button);
    }

    view.addEventListener("pointerdown", (event) => this.press(event));
    view.addEventListener("dblclick", (event) => this.doubleClick(event));
    view.addEventListener("contextmenu", (event) => this.openMenu(event));
    view.addEventListener("keydown", (event) => {
      // Keys in the field and the menu bubble up to here too.
      if (event.target === view && this.key(event)) {
        event.preventDefault();
      }
    });

    root.addEventListener("keydown", (event) => this.shortcut(event), {
      capture: true,
    });
    window.addEventListener("focus", () => {
      if (document.activeElement === root) {
        view.focus();
      }
    });
  }

  private get selected(): SVGElement | undefined {
    return this.scene
      .parts()
      .find((part) => this.scene.keyOf(part) === this.selectedKey);
  }

  /** For another automaton. */
  reset(): void {
    this.selectedKey = undefined;
    this.source = undefined;
    this.menu.hidden = true;
    this.field.close();
  }

  /** Shows the selection, the tools that fit it, and the hint or `error`. */
  refresh(error?: string): void {
    const selected = this.selected;
    for (const part of this.scene.parts()) {
      part.classList.toggle("selected", part === selected);
    }
    this.view.setAttribute("aria-activedescendant", selected?.id ?? "");

    element("tools").hidden = !this.scene.isEditable;
    for (const action of this.actions) {
      element<HTMLButtonElement>(action.id).disabled = !this.fits(action);
    }

    const hint = error ?? this.hint();
    element("hint").replaceChildren(hint && prose(hint));
    element("hint").className = error ? "error" : "";
  }

  private hint(): string {
    if (!this.scene.isEditable) {
      return "";
    }

    if (this.source !== undefined) {
      const label = this.earlyLabel && ` on ${this.earlyLabel}`;
      return `A move from ${this.source}${label}: click its target, or Tab to it and press Enter.`;
    }

    const states = this.scene.states();
    const hasStart = states.some((state) => state.classList.contains("start"));
    return states.length > 0 && !hasStart ? NO_START : HINT;
  }

  send(gesture: Gesture, onSuccess = (): void => {}): void {
    this.waiting.push(onSuccess);
    this.post({ kind: "edit", gesture });
  }

  /** Gestures are answered in order, so this is about the oldest. */
  edited(error: string | undefined): void {
    const onSuccess = this.waiting.shift();
    if (error === undefined) {
      onSuccess?.();
    }

    // With no gesture under way, the picture has caught up.
    if (this.waiting.length === 0) {
      this.heading = undefined;
      this.promised = [];
    }

    this.refresh(error);
  }

  /**
   * It goes to the label of the move that is being added, or else to that of
   * the selected arrow.
   */
  offerSymbol(symbol: string): void {
    const { selected } = this;
    if (this.source !== undefined) {
      this.earlyLabel = symbol;
      this.refresh();
    } else if (selected && !isState(selected) && this.fits({ needs: "part" })) {
      this.rename(selected);
      this.field.fill(`${this.scene.typedLabel(selected)}, ${symbol}`);
    } else {
      this.refresh(NO_LABEL);
    }
  }

  private select(part: SVGElement | undefined): void {
    this.selectedKey = part && this.scene.keyOf(part);
    this.refresh();
  }

  /** Whether an action can be done with what is selected. */
  private fits({ needs }: Pick<Action, "needs">): boolean {
    if (!this.scene.isEditable) {
      return false;
    }
    if (needs === "nothing") {
      return true;
    }

    const part = this.selected;
    if (!part || isOnlyDrawn(part)) {
      return false;
    }
    return needs === "part" || isState(part);
  }

  private run(action: Action): void {
    this.menu.hidden = true;
    this.view.focus();
    if (this.fits(action)) {
      action.run(this.selected as SVGElement);
    }
  }

  private button(action: Action): HTMLButtonElement {
    const button = document.createElement("button");
    button.textContent = action.title;
    button.title = `${action.title} (${action.keys[0]})`;
    button.addEventListener("click", () => this.run(action));
    return button;
  }

  private partAt({ target }: Event): SVGElement | undefined {
    return (target as Element).closest<SVGElement>(".node, .edge") ?? undefined;
  }

  private press(event: PointerEvent): void {
    if (this.menu.contains(event.target as Node)) {
      return;
    }

    this.menu.hidden = true;
    const isMainButton = event.button === 0;
    if (!isMainButton) {
      return;
    }

    const part = this.partAt(event);
    if (this.source !== undefined) {
      // The field would lose the focus to what was pressed.
      event.preventDefault();
      return this.endMove(part);
    }

    this.select(part);
    if (part && isState(part)) {
      this.beginDrag(part, event);
    }
  }

  private beginDrag(pressed: SVGElement, event: PointerEvent): void {
    this.isDragging = true;
    drag(this.scene, pressed, event, {
      click: (state) =>
        this.post({ kind: "reveal", state: Number(state.dataset.state) }),
      place: (state, cell) => this.place(state, cell),
      connect: (from, to) => this.askLabel(from, to),
      end: (isRefused) => {
        this.isDragging = false;
        this.afterDrag();
        if (isRefused) {
          this.refresh(`${TOO_NEAR} To add a move, drag from the rim.`);
        }
      },
    });
  }

  private place(state: SVGElement, cell: Cell): void {
    const shown = this.scene.cells();
    this.send({ kind: "place", state: nameOf(state), cell, shown });
  }

  private doubleClick(event: MouseEvent): void {
    if (!this.scene.isEditable || this.menu.contains(event.target as Node)) {
      return;
    }

    const part = this.partAt(event);
    if (!part) {
      this.addState(this.scene.cellAt(this.scene.pointAt(event)));
    } else if (part.dataset.look === "ghost") {
      this.send({ kind: "repair" });
    } else {
      this.rename(part);
    }
  }

  private openMenu(event: MouseEvent): void {
    event.preventDefault();
    const part = this.partAt(event);
    const cell = this.scene.cellAt(this.scene.pointAt(event));
    this.select(part);

    // A part offers what can be done to it. The background offers a new state,
    // which goes where the user has clicked.
    const items: HTMLElement[] = [];
    for (const action of this.actions.filter((one) => this.fits(one))) {
      const isAboutPart = action.needs !== "nothing";
      if (part && isAboutPart) {
        items.push(this.button(action));
      } else if (!part && !isAboutPart) {
        items.push(this.button({ ...action, run: () => this.addState(cell) }));
      }
    }
    this.menu.replaceChildren(...items);
    this.menu.hidden = items.length === 0;

    // It opens at the pointer, but must stay inside the view.
    const box = this.view.getBoundingClientRect();
    const rightmost = box.width - this.menu.offsetWidth;
    this.menu.style.left = `${Math.min(event.clientX - box.left, rightmost)}px`;
    const lowest = box.height - this.menu.offsetHeight;
    this.menu.style.top = `${Math.min(event.clientY - box.top, lowest)}px`;
  }

  /**
   * Saves the text, and undoes or redoes gestures. A field of the panel keeps
   * its own undo.
   */
  private shortcut(event: KeyboardEvent): void {
    const { key, shiftKey, ctrlKey, metaKey, altKey, target } = event;
    const isShortcut = (ctrlKey || metaKey) && !altKey;
    if (!isShortcut || !this.scene.diagram) {
      return;
    }

    const name = key.toUpperCase();
    const isInField =
      target instanceof HTMLInputElement && target.type === "text";
    if (name === "S" && !shiftKey) {
      this.post({ kind: "save" });
    } else if ((name === "Z" || name === "Y") && !isInField) {
      // It is answered as a gesture is, so it needs a place in the queue.
      this.waiting.push(() => {});
      this.post({ kind: name === "Y" || shiftKey ? "redo" : "undo" });
    } else {
      return;
    }

    // Or VS Code would undo the last typing in a field too.
    event.preventDefault();
    event.stopPropagation();
  }

  /** Gives whether the key has a meaning here. */
  private key(event: KeyboardEvent): boolean {
    const { key, shiftKey, ctrlKey, metaKey, altKey } = event;
    if (ctrlKey || metaKey || altKey) {
      return false;
    }

    const name = key.length === 1 ? key.toUpperCase() : key;
    const action = this.actions.find(({ keys }) => keys.includes(name));
    if (name === "Tab") {
      return this.selectNext(shiftKey ? -1 : 1);
    } else if (name === "Escape") {
      this.reset();
      this.refresh();
    } else if (name === "Enter" && this.source !== undefined) {
      this.endMove(this.selected);
    } else if (DIRECTIONS[name]) {
      this.nudge(DIRECTIONS[name], shiftKey ? 1 : 5);
    } else if (action) {
      this.run(action);
    } else {
      return false;
    }
    return true;
  }

  /**
   * Past the last part, Tab leaves the picture. The targets of a move go round.
   */
  private selectNext(step: number): boolean {
    const isChoosingTarget = this.source !== undefined;
    const parts = isChoosingTarget ? this.scene.states() : this.scene.parts();

    const index = parts.findIndex((part) => part === this.selected);
    const entry = step > 0 ? 0 : parts.length - 1;
    let next = index < 0 ? entry : index + step;
    if (isChoosingTarget) {
      next = (next + parts.length) % parts.length;
    }

    this.select(parts[next]);
    return this.selected !== undefined;
  }

  private nudge([across, down]: Cell, tenths: number): void {
    const state = this.selected;
    if (!state || !isState(state) || !this.scene.isEditable) {
      return;
    }

    // Go on from where the last key has sent it, and jump over other states.
    const key = this.scene.keyOf(state);
    let cell = this.heading?.key === key ? this.heading.cell : cellOf(state);
    do {
      cell = [cell[0] + across * tenths, cell[1] + down * tenths];
    } while (this.scene.isTaken(cell, state));

    this.heading = { key, cell };
    this.place(state, cell);
  }

  /** To the right of the selected state, or of the first. */
  private freeCell(): Cell {
    const isPromised = (cell: Cell): boolean =>
      this.promised.some(([x, y]) => x === cell[0] && y === cell[1]);

    const beside = isState(this.selected)
      ? this.selected
      : this.scene.states()[0];
    let cell: Cell = beside ? cellOf(beside) : [0, 0];
    while (this.scene.isTaken(cell) || isPromised(cell)) {
      cell = [cell[0] + 10, cell[1]];
    }
    return cell;
  }

  private addState(cell: Cell): void {
    if (this.scene.isTaken(cell)) {
      return this.refresh(TOO_NEAR);
    }

    // The server names the state, so it is known only by not being shown yet.
    const shown = this.scene.cells();
    const isNew = (state: SVGElement): boolean =>
      !Object.hasOwn(shown, nameOf(state));

    this.promised.push(cell);
    this.send({ kind: "addState", cell, shown }, () => {
      const added = this.scene.states().filter(isNew);
      this.select(added.at(-1));
    });
  }

  private beginMove(state: SVGElement): void {
    this.source = nameOf(state);
    this.earlyLabel = "";
    this.refresh();
  }

  private endMove(target: SVGElement | undefined): void {
    const source = this.scene
      .states()
      .find((state) => nameOf(state) === this.source);
    this.source = undefined;
    this.select(target);
    if (source && target && isState(target)) {
      this.askLabel(source, target);
      this.field.fill(this.earlyLabel);
    }
  }

  private askLabel(source: SVGElement, target: SVGElement): void {
    // The field goes halfway along the new arrow, or above the state for a
    // loop.
    const first = circleOf(source);
    const second = circleOf(target);
    const lift = source === target ? 2 * first.radius : 0;
    const point = this.scene.onScreen({
      x: (first.x + second.x) / 2,
      y: (first.y + second.y) / 2 - lift,
    });

    const from = nameOf(source);
    const to = nameOf(target);
    this.field.open(point, `${from} to ${to} on…`, "", (label) => {
      this.send({ kind: "addMove", from, to, label }, () => this.field.close());
    });
  }

  private rename(part: SVGElement): void {
    // The field covers the text that it replaces.
    const box = (part.querySelector("text") ?? part).getBoundingClientRect();
    const point = { x: box.x + box.width / 2, y: box.y + box.height / 2 };

    if (isState(part)) {
      this.renameState(part, point);
    } else {
      this.relabel(part, point);
    }
  }

  private renameState(part: SVGElement, point: Point): void {
    const state = nameOf(part);
    this.field.open(point, "Its name", state, (name) => {
      this.send({ kind: "rename", state, name }, () => {
        // A state's key is made of its name, and it must stay selected.
        this.selectedKey = JSON.stringify([name.trim()]);
        this.field.close();
      });
    });
  }

  private relabel(arrow: SVGElement, point: Point): void {
    const [from = "", to = ""] = this.scene.ends(arrow).map(nameOf);
    const typed = this.scene.typedLabel(arrow);
    this.field.open(point, `${from} to ${to} on…`, typed, (label) => {
      this.send({ kind: "relabel", from, to, label }, () => this.field.close());
    });
  }

  private delete(part: SVGElement): void {
    if (isState(part)) {
      return this.send({ kind: "delete", state: nameOf(part) });
    }

    // An arrow goes with the last of its labels.
    const [from = "", to = ""] = this.scene.ends(part).map(nameOf);
    this.send({ kind: "relabel", from, to, label: "" });
  }
}
