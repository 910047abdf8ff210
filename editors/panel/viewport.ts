// Pan by dragging, and zoom by the wheel or by buttons.
import { SLACK } from "./dragging";

/** A small automaton is enlarged to fit, but only so far. */
const LARGEST_FIT = 1.3;

export class Viewport {
  private x = 0;
  private y = 0;
  private scale = 1;
  /** Until the user pans or zooms, the picture is kept fitted. */
  private isMoved = false;
  /** The top left corner of the picture, in its own coordinates. */
  private corner = { x: 0, y: 0 };

  constructor(
    private readonly view: HTMLElement,
    private readonly picture: HTMLElement,
  ) {
    view.addEventListener(
      "wheel",
      (event) => {
        event.preventDefault();
        const box = view.getBoundingClientRect();
        this.zoom(
          Math.exp(-event.deltaY / 400),
          event.clientX - box.left,
          event.clientY - box.top,
        );
      },
      { passive: false },
    );
    let pressed: PointerEvent | undefined;
    // A state is dragged by itself.
    view.addEventListener(
      "pointerdown",
      (event) =>
        (pressed = (event.target as Element).closest(".editable .node, button")
          ? undefined
          : event),
    );
    window.addEventListener("pointerup", () => (pressed = undefined));
    view.addEventListener("pointermove", (event) => {
      if (
        pressed &&
        event.buttons === 1 &&
        Math.hypot(
          event.clientX - pressed.clientX,
          event.clientY - pressed.clientY,
        ) > SLACK
      ) {
        view.setPointerCapture(event.pointerId);
        this.isMoved = true;
        this.place(
          this.x + event.movementX,
          this.y + event.movementY,
          this.scale,
        );
      }
    });
    // The rows below the picture come and go as one works, and only a change of width is the user's.
    let width = 0;
    new ResizeObserver(() => {
      if (view.clientWidth === width) {
        this.keepStill();
      } else {
        this.keepFitted();
      }
      width = view.clientWidth;
    }).observe(view);
  }

  zoom(
    factor: number,
    x = this.view.clientWidth / 2,
    y = this.view.clientHeight / 2,
  ): void {
    const scale = Math.min(8, Math.max(0.05, this.scale * factor));
    const ratio = scale / this.scale;
    this.isMoved = true;
    this.place(x - (x - this.x) * ratio, y - (y - this.y) * ratio, scale);
  }

  fit(): void {
    this.isMoved = false;
    this.corner = this.viewBox();
    this.keepFitted();
  }

  /** After the picture has changed: what it still has stays where it was on the screen, unless that hides a part. */
  keepStill(): void {
    const [before, box] = [this.corner, this.viewBox()];
    this.corner = box;
    this.place(
      this.x + (box.x - before.x) * this.scale,
      this.y + (box.y - before.y) * this.scale,
      this.scale,
    );
    const spare = [
      this.view.clientWidth - this.x - box.width * this.scale,
      this.view.clientHeight - this.y - box.height * this.scale,
    ];
    if (Math.min(this.x, this.y, ...spare) < -1) {
      this.keepFitted();
    }
  }

  private viewBox(): { x: number; y: number; width: number; height: number } {
    const { x, y, width, height } =
      this.picture.querySelector("svg")?.viewBox.baseVal ?? new DOMRect();
    return { x, y, width, height };
  }

  private keepFitted(): void {
    const { clientWidth: width, clientHeight: height } = this.view;
    const { offsetWidth, offsetHeight } = this.picture;
    if (!this.isMoved && offsetWidth > 0) {
      const scale = Math.min(
        LARGEST_FIT,
        width / offsetWidth,
        height / offsetHeight,
      );
      this.place(
        (width - offsetWidth * scale) / 2,
        (height - offsetHeight * scale) / 2,
        scale,
      );
    }
  }

  private place(x: number, y: number, scale: number): void {
    [this.x, this.y, this.scale] = [x, y, scale];
    this.picture.style.transform = `translate(${x}px, ${y}px) scale(${scale})`;
  }
}
