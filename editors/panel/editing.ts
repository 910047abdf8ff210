// Turns clicks and keys on the picture into gestures, which the server writes into the text.
import type { FromPanel } from "./messages";
import type { Cell, Gesture } from "./wire";
import { element } from "./dom";
import { drag } from "./dragging";
import { Field } from "./field";
import { prose } from "./prose";
import { type Scene, cellOf, circleOf, isState, nameOf } from "./scene";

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

export class Editing {
  /** While a state is dragged, the picture must not be replaced. */
  isDragging = false;
  private readonly field: Field;
  private readonly menu = element("menu");
  private selectedKey?: string;
  /** The name of the state from which a move is being added, until its target is chosen. */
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
    element("tools").append(
      ...this.actions.map((action) =>
        Object.assign(this.button(action), { id: action.id }),
      ),
    );
    view.addEventListener("pointerdown", (event) => this.press(event));
    view.addEventListener("dblclick", (event) => this.doubleClick(event));
    view.addEventListener("contextmenu", (event) => this.openMenu(event));
    view.addEventListener(
      "keydown",
      (event) =>
        event.target === view && this.key(event) && event.preventDefault(),
    );
    root.addEventListener("keydown", (event) => this.shortcut(event), {
      capture: true,
    });
    window.addEventListener(
      "focus",
      () => document.activeElement === root && view.focus(),
    );
  }

  private get selected(): SVGElement | undefined {
    return this.scene
      .parts()
      .find((part) => this.scene.keyOf(part) === this.selectedKey);
  }

  /** For another automaton. */
  reset(): void {
    this.selectedKey = this.source = undefined;
    this.menu.hidden = true;
    this.field.close();
  }

  refresh(error?: string): void {
    const selected = this.selected;
    this.scene
      .parts()
      .forEach((part) => part.classList.toggle("selected", part === selected));
    this.view.setAttribute("aria-activedescendant", selected?.id ?? "");
    element("tools").hidden = !this.scene.isEditable;
    this.actions.forEach(
      (action) =>
        (element<HTMLButtonElement>(action.id).disabled = !this.fits(action)),
    );

    const hint = error ?? (this.scene.isEditable ? this.hint() : "");
    element("hint").replaceChildren(hint && prose(hint));
    element("hint").className = error ? "error" : "";
  }

  private hint(): string {
    const states = this.scene.states();
    if (this.source !== undefined) {
      const label = this.earlyLabel && ` on ${this.earlyLabel}`;
      return `A move from ${this.source}${label}: click its target, or Tab to it and press Enter.`;
    }
    return states.length > 0 &&
      !states.some((state) => state.classList.contains("start"))
      ? NO_START
      : HINT;
  }

  send(gesture: Gesture, onSuccess = (): void => {}): void {
    this.waiting.push(onSuccess);
    this.post({ kind: "edit", gesture });
  }

  edited(error: string | undefined): void {
    const onSuccess = this.waiting.shift();
    if (error === undefined) {
      onSuccess?.();
    }
    if (this.waiting.length === 0) {
      this.heading = undefined;
      this.promised = [];
    }
    this.refresh(error);
  }

  /** It goes to the label of the move that is being added, or else to that of the selected arrow. */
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

  private fits({ needs }: Pick<Action, "needs">): boolean {
    // A ghost or a dimmed part is not in the text.
    const part = ["ghost", "dimmed"].includes(this.selected?.dataset.look ?? "")
      ? undefined
      : this.selected;
    return (
      this.scene.isEditable &&
      { nothing: true, state: isState(part), part: part !== undefined }[needs]
    );
  }

  private run(action: Action): void {
    this.menu.hidden = true;
    this.view.focus();
    if (this.fits(action)) {
      action.run(this.selected as SVGElement);
    }
  }

  private button(
    action: Action,
    run = (): void => this.run(action),
  ): HTMLButtonElement {
    const button = Object.assign(document.createElement("button"), {
      textContent: action.title,
      title: `${action.title} (${action.keys[0]})`,
    });
    button.addEventListener("click", run);
    return button;
  }

  private partAt({ target }: Event): SVGElement | undefined {
    return (target as Element).closest<SVGElement>(".node, .edge") ?? undefined;
  }

  private press(event: PointerEvent): void {
    if (this.menu.contains(event.target as Node)) {
      return;
    }
    const part = this.partAt(event);
    this.menu.hidden = true;
    if (event.button !== 0) {
      return;
    }
    if (this.source !== undefined) {
      // The field would lose the focus to what was pressed.
      event.preventDefault();
      return this.endMove(part);
    }
    this.select(part);
    if (part && isState(part)) {
      this.isDragging = true;
      drag(this.scene, part, event, {
        click: (state) =>
          this.post({ kind: "reveal", state: Number(state.dataset.state) }),
        place: (state, cell) =>
          this.send({
            kind: "place",
            state: nameOf(state),
            cell,
            shown: this.scene.cells(),
          }),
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
  }

  private doubleClick(event: MouseEvent): void {
    const part = this.partAt(event);
    if (!this.scene.isEditable || this.menu.contains(event.target as Node)) {
      return;
    } else if (part?.dataset.look === "ghost") {
      this.send({ kind: "repair" });
    } else if (part) {
      this.rename(part);
    } else {
      this.addState(this.scene.cellAt(this.scene.pointAt(event)));
    }
  }

  private openMenu(event: MouseEvent): void {
    event.preventDefault();
    const part = this.partAt(event);
    const cell = this.scene.cellAt(this.scene.pointAt(event));
    this.select(part);
    const offered = this.actions.filter(
      (action) => this.fits(action) && (action.needs === "nothing") === !part,
    );
    const item = (action: Action): HTMLElement =>
      this.button(action, () =>
        this.run(part ? action : { ...action, run: () => this.addState(cell) }),
      );
    this.menu.replaceChildren(...offered.map(item));
    this.menu.hidden = offered.length === 0;
    const box = this.view.getBoundingClientRect();
    this.menu.style.left = `${Math.min(event.clientX - box.left, box.width - this.menu.offsetWidth)}px`;
    this.menu.style.top = `${Math.min(event.clientY - box.top, box.height - this.menu.offsetHeight)}px`;
  }

  /** Saves the text, and undoes or redoes gestures. A field of the panel keeps its own undo. */
  private shortcut(event: KeyboardEvent): void {
    const { key, shiftKey, ctrlKey, metaKey, altKey, target } = event;
    const name =
      (ctrlKey || metaKey) && !altKey && this.scene.diagram
        ? key.toUpperCase()
        : "";
    const isInField =
      target instanceof HTMLInputElement && target.type === "text";
    if (name === "S" && !shiftKey) {
      this.post({ kind: "save" });
    } else if ((name === "Z" || name === "Y") && !isInField) {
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
  private key({
    key,
    shiftKey,
    ctrlKey,
    metaKey,
    altKey,
  }: KeyboardEvent): boolean {
    const name = key.length === 1 ? key.toUpperCase() : key;
    if (ctrlKey || metaKey || altKey) {
      return false;
    }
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

  /** Past the last part, Tab leaves the picture. The targets of a move go round. */
  private selectNext(step: number): boolean {
    const parts =
      this.source === undefined ? this.scene.parts() : this.scene.states();
    const index = parts.findIndex((part) => part === this.selected);
    const next = index < 0 ? (step > 0 ? 0 : parts.length - 1) : index + step;
    this.select(
      parts[
        this.source === undefined ? next : (next + parts.length) % parts.length
      ],
    );
    return this.selected !== undefined;
  }

  private nudge([across, down]: Cell, tenths: number): void {
    const state = this.selected;
    if (!state || !isState(state) || !this.scene.isEditable) {
      return;
    }
    const key = this.scene.keyOf(state);
    let cell = this.heading?.key === key ? this.heading.cell : cellOf(state);
    do {
      cell = [cell[0] + across * tenths, cell[1] + down * tenths];
    } while (this.scene.isTaken(cell, state));
    this.heading = { key, cell };
    this.send({
      kind: "place",
      state: nameOf(state),
      cell,
      shown: this.scene.cells(),
    });
  }

  /** To the right of the selected state, or of the first. */
  private freeCell(): Cell {
    const beside =
      this.selected && isState(this.selected)
        ? this.selected
        : this.scene.states()[0];
    let cell: Cell = beside ? cellOf(beside) : [0, 0];
    while (
      this.scene.isTaken(cell) ||
      this.promised.some(([x, y]) => x === cell[0] && y === cell[1])
    ) {
      cell = [cell[0] + 10, cell[1]];
    }
    return cell;
  }

  private addState(cell: Cell): void {
    if (this.scene.isTaken(cell)) {
      return this.refresh(TOO_NEAR);
    }
    const shown = this.scene.cells();
    this.promised.push(cell);
    this.send({ kind: "addState", cell, shown }, () =>
      this.select(
        this.scene
          .states()
          .filter((state) => !Object.hasOwn(shown, nameOf(state)))
          .at(-1),
      ),
    );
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
    const [first, second, from, to] = [
      circleOf(source),
      circleOf(target),
      nameOf(source),
      nameOf(target),
    ];
    const middle = {
      x: (first.x + second.x) / 2,
      y: (first.y + second.y) / 2 - (source === target ? 2 * first.radius : 0),
    };
    this.field.open(
      this.scene.onScreen(middle),
      `${from} to ${to} on…`,
      "",
      (label) =>
        this.send({ kind: "addMove", from, to, label }, () =>
          this.field.close(),
        ),
    );
  }

  private rename(part: SVGElement): void {
    const box =
      part.querySelector("text")?.getBoundingClientRect() ??
      part.getBoundingClientRect();
    const point = { x: box.x + box.width / 2, y: box.y + box.height / 2 };
    const [from = "", to = ""] = this.scene.ends(part).map(nameOf);
    if (isState(part)) {
      const state = nameOf(part);
      this.field.open(point, "Its name", state, (name) =>
        this.send({ kind: "rename", state, name }, () => {
          this.selectedKey = JSON.stringify([name.trim()]);
          this.field.close();
        }),
      );
    } else {
      this.field.open(
        point,
        `${from} to ${to} on…`,
        this.scene.typedLabel(part),
        (label) =>
          this.send({ kind: "relabel", from, to, label }, () =>
            this.field.close(),
          ),
      );
    }
  }

  private delete(part: SVGElement): void {
    const [from = "", to = ""] = this.scene.ends(part).map(nameOf);
    this.send(
      isState(part)
        ? { kind: "delete", state: nameOf(part) }
        : { kind: "relabel", from, to, label: "" },
    );
  }
}
