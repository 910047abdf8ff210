// The diagram panel: it draws what its controller sends, and ties its parts
// together.
import type { Diagram, FromPanel, PictureFormat, ToPanel } from "./messages";
import { element, onChoice } from "./dom";
import { Editing } from "./editing";
import { prose } from "./prose";
import { Running } from "./running";
import { Scene } from "./scene";
import { Viewport } from "./viewport";

/** Pixels of a PNG for each of the SVG's, and the most that a side may have. */
const PNG_SCALE = 3;
const LARGEST_PNG = 8000;
const NOTHING =
  "Put the cursor on an automaton or a regex. To draw a new one, type “dfa M {}” and double-click here.";

/** All of a diagram that decides how it is drawn, in a form to compare. */
function drawing(diagram: Diagram | undefined): string {
  return JSON.stringify([
    diagram?.svg,
    diagram?.missing,
    diagram?.labels,
    diagram?.repair,
  ]);
}

/** Gives the PNG in base 64. */
async function rasterize(svg: string): Promise<string> {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  await image.decode();

  const longerSide = Math.max(image.width, image.height);
  const scale = Math.min(PNG_SCALE, LARGEST_PNG / longerSide);
  const canvas = document.createElement("canvas");
  canvas.width = image.width * scale;
  canvas.height = image.height * scale;

  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.toDataURL("image/png").replace(/^.*,/, "");
}

/** The rows below the picture: its message, and the repair on offer. */
function showNotes(diagram: Diagram | undefined): void {
  const message = diagram ? (diagram.message ?? "") : NOTHING;
  element("message").replaceChildren(message && prose(message));

  const repair = element("repair");
  repair.hidden = !diagram?.repair;
  const title = prose(`Repair: ${diagram?.repair?.title}`);
  repair.querySelector("span")?.replaceChildren(title);
}

export interface Panel {
  receive(message: ToPanel): void;
  /**
   * For a button outside the panel that types a symbol, while the focus is in
   * the panel and in none of its fields.
   */
  offerSymbol(symbol: string): void;
}

/** `root` holds `DIAGRAM_BODY`. */
export function startDiagram(
  root: HTMLElement,
  post: (message: FromPanel) => void,
): Panel {
  const picture = element("picture");
  const hideTrap = element<HTMLInputElement>("hide-trap");
  const scene = new Scene(picture);
  const viewport = new Viewport(element("view"), picture);
  const running = new Running(picture, post);
  const editing = new Editing(root, element("view"), scene, post, () => draw());

  let latest: { uri: string; diagram: Diagram } | undefined;
  let shownUri: string | undefined;

  function draw(isForced = false): void {
    if (editing.isDragging) {
      return;
    }

    const diagram = latest?.diagram;
    const isAnother =
      latest?.uri !== shownUri || diagram?.name !== scene.diagram?.name;
    shownUri = latest?.uri;

    showNotes(diagram);
    running.offer(diagram?.witnesses ?? []);

    const looksTheSame = drawing(diagram) === drawing(scene.diagram);
    if (looksTheSame && !isAnother && !isForced) {
      return;
    }
    scene.draw(diagram);

    // The selection, the word and the zoom last as long as the automaton does.
    if (isAnother) {
      editing.reset();
      running.clear();
    }
    editing.refresh();
    running.repeat(diagram?.svg !== undefined);
    if (isAnother) {
      viewport.fit();
    } else {
      viewport.keepStill();
    }
  }

  function sendOptions(): void {
    post({ kind: "options", hideTrap: hideTrap.checked });
  }

  function receive(data: ToPanel): void {
    switch (data.kind) {
      case "diagram":
      case "nothing":
        root.classList.remove("waiting");
        latest = data.kind === "diagram" ? data : undefined;
        return draw();
      case "waiting":
        root.classList.add("waiting");
        element("message").textContent = "Working out the diagram…";
        return;
      case "run":
        return running.receive(data.word, data.run, data.error);
      case "edited":
        // A state that was dropped in vain goes back.
        draw(picture.querySelector(".node[transform]") !== null);
        return editing.edited(data.error);
      case "trapShown":
        hideTrap.checked = false;
        return;
      case "outdated":
        editing.reset();
        return editing.refresh();
      case "rasterize":
        return void rasterize(data.svg).then((base64) =>
          post({ kind: "png", base64 }),
        );
    }
  }

  hideTrap.addEventListener("change", sendOptions);
  onChoice(element("export"), (format) =>
    post({ kind: "export", format: format as PictureFormat }),
  );
  element("repair")
    .querySelector("button")
    ?.addEventListener("click", () => {
      // The button is about to go, and Ctrl+Z must still reach the panel.
      element("view").focus();
      editing.send({ kind: "repair" });
    });

  const buttons: Record<string, () => void> = {
    fit: () => viewport.fit(),
    "zoom-in": () => viewport.zoom(1.25),
    "zoom-out": () => viewport.zoom(0.8),
    tidy: () => editing.send({ kind: "tidy" }, () => viewport.fit()),
  };
  for (const [id, act] of Object.entries(buttons)) {
    element(id).addEventListener("click", act);
  }

  draw();
  sendOptions();
  return { receive, offerSymbol: (symbol) => editing.offerSymbol(symbol) };
}
