// Pan by dragging, and zoom by the wheel or by buttons.
import { isBeyondSlack } from "./dragging";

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
    this.zoomByWheel();
    this.panByDragging();
    this.followResizing();
  }

  private zoomByWheel(): void {
    const turn = (event: WheelEvent): void => {
      event.preventDefault();
      const box = this.view.getBoundingClientRect();
      const factor = Math.exp(-event.deltaY / 400);
      this.zoom(factor, event.clientX - box.left, event.clientY - box.top);
    };

    // A passive listener could not keep the page from scrolling.
    this.view.addEventListener("wheel", turn, { passive: false });
  }

  private panByDragging(): void {
    let pressed: PointerEvent | undefined;
    this.view.addEventListener("pointerdown", (event) => {
      // A state is dragged by itself.
      const target = event.target as Element;
      pressed = target.closest(".editable .node, button") ? undefined : event;
    });
    window.addEventListener("pointerup", () => (pressed = undefined));

    this.view.addEventListener("pointermove", (event) => {
      if (pressed && event.buttons === 1 && isBeyondSlack(pressed, event)) {
        this.view.setPointerCapture(event.pointerId);
        this.isMoved = true;
        this.moveBy(event.movementX, event.movementY);
      }
    });
  }

  /**
   * The rows below the picture come and go as one works, and only a change of
   * width is the user's.
   */
  private followResizing(): void {
    let width = 0;
    const observer = new ResizeObserver(() => {
      if (this.view.clientWidth === width) {
        this.keepStill();
      } else {
        this.keepFitted();
      }
      width = this.view.clientWidth;
    });
    observer.observe(this.view);
  }

  /** The point `x`, `y` of the view stays where it is. */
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

  /**
   * After the picture has changed: what it still has stays where it was on the
   * screen, unless that hides a part.
   */
  keepStill(): void {
    const before = this.corner;
    const box = this.viewBox();
    this.corner = box;
    this.moveBy(
      (box.x - before.x) * this.scale,
      (box.y - before.y) * this.scale,
    );

    const spareRight = this.view.clientWidth - this.x - box.width * this.scale;
    const spareBelow =
      this.view.clientHeight - this.y - box.height * this.scale;
    const sticksOut = Math.min(this.x, this.y, spareRight, spareBelow) < -1;
    if (sticksOut) {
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
    if (this.isMoved || offsetWidth === 0) {
      return;
    }

    const scale = Math.min(
      LARGEST_FIT,
      width / offsetWidth,
      height / offsetHeight,
    );
    const left = (width - offsetWidth * scale) / 2;
    const top = (height - offsetHeight * scale) / 2;
    this.place(left, top, scale);
  }

  private moveBy(across: number, down: number): void {
    this.place(this.x + across, this.y + down, this.scale);
  }

  private place(x: number, y: number, scale: number): void {
    this.x = x;
    this.y = y;
    this.scale = scale;
    this.picture.style.transform = `translate(${x}px, ${y}px) scale(${scale})`;
  }
}
