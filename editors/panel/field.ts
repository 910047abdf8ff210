// The field on the picture in which a label or a name is typed.
import { element } from "./dom";
import type { Point } from "./scene";

/** The CSS offset that centres a thing of `size`, but keeps it in `room`. */
function centred(centre: number, size: number, room: number): string {
  return `${Math.max(0, Math.min(room - size, centre - size / 2))}px`;
}

export class Field {
  private readonly input = element<HTMLInputElement>("typing");
  private commit?: (text: string) => void;
  /** The text that it opened with, or that was sent last. */
  private known = "";

  constructor(private readonly view: HTMLElement) {
    // The picture must not take these for gestures.
    for (const kind of ["pointerdown", "dblclick", "contextmenu"]) {
      this.input.addEventListener(kind, (event) => event.stopPropagation());
    }
    this.input.addEventListener("keydown", ({ key, isComposing }) => {
      if (key === "Enter" && !isComposing) {
        this.known = this.input.value;
        this.commit?.(this.known);
      } else if (key === "Escape") {
        this.close();
      }
    });
    this.input.addEventListener("blur", () => {
      this.input.hidden = true;
      // A click elsewhere in the panel keeps what was typed.
      if (document.hasFocus() && this.input.value !== this.known) {
        this.commit?.(this.input.value);
      }
    });
  }

  /**
   * It stays open after Enter until it is closed, so that a text which is
   * refused can be mended.
   */
  open(
    { x, y }: Point,
    purpose: string,
    text: string,
    commit: (text: string) => void,
  ): void {
    const box = this.view.getBoundingClientRect();
    Object.assign(this.input, {
      hidden: false,
      value: text,
      placeholder: purpose,
      ariaLabel: purpose,
    });

    // It has a size only now that it is shown.
    const { input } = this;
    input.style.left = centred(x - box.left, input.offsetWidth, box.width);
    input.style.top = centred(y - box.top, input.offsetHeight, box.height);

    this.commit = commit;
    this.known = text;
    this.input.focus();
    this.input.select();
  }

  /** As if the user had typed it. */
  fill(text: string): void {
    this.input.value = text;
  }

  /** It hides as it loses the focus, and then has nothing new to commit. */
  close(): void {
    if (!this.input.hidden) {
      this.known = this.input.value;
      this.view.focus();
    }
  }
}
