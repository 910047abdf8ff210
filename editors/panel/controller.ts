// The diagram panel's side in an editor: it follows the cursor, and passes
// questions and gestures on to the server.
import { type Change, History } from "./history";
import type { Diagram, FromPanel, PictureFormat, ToPanel } from "./messages";
import type {
  DiagramParams,
  EditParams,
  Edits,
  Exported,
  Focus,
  Gesture,
  NoDrawing,
  Places,
  Run,
  RunParams,
} from "./wire";

/** Milliseconds without typing before the diagram is asked for again. */
const PAUSE = 5;
/** Milliseconds without an answer before the panel says that it is waiting. */
const PATIENCE = 700;

/**
 * What an editor does for the panel. A `Range` is a part of a text, as that
 * editor counts.
 */
export interface Host<Range> {
  isOpen(): boolean;
  ask<T>(method: string, uri: string, params: object): Promise<T>;
  post(message: ToPanel): void;
  entitle(name: string | undefined): void;
  /** It selects nothing, or the next key in the text would replace that. */
  reveal(uri: string, range: Range): Promise<void>;
  text(uri: string): Promise<string>;
  /** It throws if the text is no longer that version. */
  apply(uri: string, edits: Edits<Range>): Promise<void>;
  rewrite(uri: string, change: (text: string) => string): Promise<void>;
  save(uri: string): Promise<void>;
  export(
    uri: string,
    name: string,
    content: string | Uint8Array<ArrayBuffer>,
  ): Promise<void>;
}

export interface Cursor {
  uri: string;
  position?: unknown;
  /** A language, in place of the one at the position. */
  name?: string;
}

interface Shown {
  uri: string;
  diagram: Diagram;
}

/** What the user had in view at a gesture. */
type Sight = Pick<Change, "name" | "hidden">;

function sightOf({ name, hidden = [] }: Diagram): Sight {
  return { name, hidden };
}

export function reason(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export class Controller<Range> {
  private cursor?: Cursor;
  private shown?: Shown;
  /**
   * For each document, where the states of each of its languages were last
   * drawn.
   */
  private readonly places = new Map<string, Map<string, Places>>();
  private readonly histories = new Map<string, History>();
  private hideTrap = false;
  /**
   * The document that was asked for last. The tick of "Hide trap" does not
   * outlast it.
   */
  private lastUri?: string;
  /**
   * How often the text in view has become another, or was changed by someone
   * else.
   */
  private upsets = 0;
  private timer?: ReturnType<typeof setTimeout>;
  private latestRequest = 0;
  /** Each edit waits for the one before it, whose text it is about. */
  private edits = Promise.resolve();
  private isEditing = false;

  constructor(private readonly host: Host<Range>) {}

  /** That of the language in view. */
  get name(): string | undefined {
    return this.shown?.diagram.name;
  }

  /** So that no diagram stands beside a file that it is not about. */
  clear(): void {
    clearTimeout(this.timer);
    this.cursor = undefined;
    this.latestRequest++;
    this.show(undefined);
  }

  forget(uri: string): void {
    this.places.delete(uri);
    this.histories.delete(uri);
    if ((this.shown ?? this.cursor)?.uri === uri) {
      this.upsets++;
      // The panel must follow the cursor into the next text, even while a
      // gesture is under way.
      this.isEditing = false;
      this.showTrap();
      this.clear();
    }
  }

  /**
   * After a change that the user did not make here. No gesture from before it
   * is made or undone.
   */
  outdate(uri: string): void {
    this.upsets++;
    this.histories.delete(uri);
    this.host.post({ kind: "outdated" });
  }

  /**
   * Draws again soon. A gesture's edit moves the cursor too, and the panel does
   * not follow that.
   */
  follow(cursor?: Cursor): void {
    if (cursor && !this.isEditing) {
      this.cursor = cursor;
    }

    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      // A gesture draws again by itself when it is done.
      if (!this.isEditing) {
        void this.redraw();
      }
    }, PAUSE);
  }

  async receive(message: FromPanel): Promise<void> {
    if (message.kind === "options") {
      this.hideTrap = message.hideTrap;
      return this.redraw();
    }

    // All the rest is about the diagram in view.
    const { shown, host } = this;
    if (!shown) {
      return;
    }

    switch (message.kind) {
      case "run":
        return this.run(shown, message.word);
      case "reveal": {
        const row = shown.diagram.rows?.[message.state];
        return row ? host.reveal(shown.uri, row as Range) : undefined;
      }
      case "edit":
        return this.inTurn(shown, () => this.edit(shown, message.gesture));
      case "undo":
      case "redo":
        return this.inTurn(shown, () => this.travel(shown, message.kind));
      case "save":
        await this.edits;
        return host.save(shown.uri);
      case "export":
        return this.export(shown, message.format);
      case "png": {
        const bytes = Uint8Array.from(atob(message.base64), (byte) =>
          byte.charCodeAt(0),
        );
        return host.export(shown.uri, `${shown.diagram.name}.png`, bytes);
      }
    }
  }

  private run({ uri, diagram }: Shown, word: string): Promise<void> {
    const params: Focus<unknown> & RunParams = { name: diagram.name, word };
    return this.host.ask<Run>("fa/run", uri, params).then(
      (run) => this.host.post({ kind: "run", word, run }),
      (error) => this.host.post({ kind: "run", word, error: reason(error) }),
    );
  }

  private show(shown: Shown | undefined): void {
    this.shown = shown;
    this.host.entitle(shown?.diagram.name);
    this.host.post(shown ? { kind: "diagram", ...shown } : { kind: "nothing" });
  }

  private showTrap(): void {
    if (this.hideTrap) {
      this.hideTrap = false;
      this.host.post({ kind: "trapShown" });
    }
  }

  private askDiagram<T = Diagram>(
    uri: string,
    which: Focus<unknown> & Pick<DiagramParams, "export">,
  ): Promise<T | null> {
    const params: DiagramParams = {
      hideTrap: this.hideTrap,
      places: Object.fromEntries(this.places.get(uri) ?? []),
      ...which,
    };
    return this.host.ask("fa/diagram", uri, params);
  }

  private async redraw(): Promise<void> {
    if (!this.host.isOpen() || !this.cursor) {
      return;
    }

    // Answers may come out of order, and only that to the latest request
    // counts.
    const request = ++this.latestRequest;
    const isCurrent = (): boolean => request === this.latestRequest;

    const { uri, position, name } = this.cursor;
    if (this.lastUri !== undefined && this.lastUri !== uri) {
      this.showTrap();
    }
    this.lastUri = uri;

    const patience = setTimeout(() => {
      if (isCurrent()) {
        this.host.post({ kind: "waiting" });
      }
    }, PATIENCE);

    let diagram: Diagram | null;
    try {
      // Between declarations, the last one stays in view.
      diagram = await this.askDiagram(uri, {
        position,
        name,
        otherwise: this.shown?.uri === uri ? this.shown.diagram.name : "",
      });
    } catch {
      // The text has changed meanwhile, and that brings another request.
      return;
    } finally {
      clearTimeout(patience);
    }

    if (!this.host.isOpen() || !isCurrent()) {
      return;
    }

    // The next request sends these back, so that the states stay where they
    // are.
    if (diagram?.places) {
      const places = new Map(this.places.get(uri));
      places.set(diagram.name, diagram.places);
      this.places.set(uri, places);
    }

    this.show(diagram ? { uri, diagram } : undefined);
  }

  /**
   * Makes a change after all earlier ones, unless the text is upset meanwhile.
   */
  private inTurn(shown: Shown, change: () => Promise<Sight>): Promise<void> {
    const { upsets } = this;
    this.edits = this.edits.then(async () => {
      this.isEditing = true;
      this.latestRequest++;

      let sight = sightOf(shown.diagram);
      let error: string | undefined;
      try {
        if (upsets !== this.upsets) {
          throw new Error("the text has changed meanwhile");
        }
        sight = await change();
      } catch (thrown) {
        error = reason(thrown);
      }

      if (upsets === this.upsets) {
        await this.bringIntoView(shown.uri, sight);
      }
      this.host.post({ kind: "edited", error });
      this.isEditing = false;
      this.follow();
    });
    return this.edits;
  }

  /**
   * The panel shows the automaton that has changed, wherever the edit has left
   * the cursor, and no state of it vanishes.
   */
  private async bringIntoView(
    uri: string,
    { name, hidden }: Sight,
  ): Promise<void> {
    this.cursor = { uri, name };
    await this.redraw();

    const nowHidden = this.shown?.diagram.hidden ?? [];
    if (nowHidden.some((state) => !hidden.includes(state))) {
      this.showTrap();
      await this.redraw();
    }
  }

  private async travel(
    { uri, diagram }: Shown,
    way: "undo" | "redo",
  ): Promise<Sight> {
    let sight = sightOf(diagram);
    await this.host.rewrite(uri, (text) => {
      const change = this.historyOf(uri).travel(way, text);
      sight = change;
      return change.to;
    });
    return sight;
  }

  private historyOf(uri: string): History {
    const history = this.histories.get(uri) ?? new History();
    this.histories.set(uri, history);
    return history;
  }

  private async edit(
    { uri, diagram }: Shown,
    gesture: Gesture,
  ): Promise<Sight> {
    // A regex has no positions to remove, and neither has an imported
    // automaton.
    if (gesture.kind !== "tidy" || diagram.labels) {
      const params: Focus<unknown> & EditParams = {
        name: diagram.name,
        gesture,
      };
      const edits = await this.host.ask<Edits<Range>>("fa/edit", uri, params);

      const before = await this.host.text(uri);
      await this.host.apply(uri, edits);
      this.historyOf(uri).record({
        from: before,
        to: await this.host.text(uri),
        ...sightOf(diagram),
      });
    }

    // Tidying forgets where the states were. A renamed state keeps its place.
    const places = this.places.get(uri);
    const cells = places?.get(diagram.name)?.cells;
    if (gesture.kind === "tidy") {
      places?.delete(diagram.name);
    } else if (gesture.kind === "rename" && cells?.[gesture.state]) {
      Object.assign(cells, { [gesture.name.trim()]: cells[gesture.state] });
    }
    return sightOf(diagram);
  }

  private async export(
    { uri, diagram }: Shown,
    format: PictureFormat,
  ): Promise<void> {
    const answer = await this.askDiagram<Partial<Exported & NoDrawing>>(uri, {
      name: diagram.name,
      export: format,
    });
    if (answer?.text === undefined) {
      throw new Error(answer?.message ?? "there is no diagram to export");
    }

    // Only the panel has a canvas. It sends the PNG back as a message.
    if (format === "png") {
      this.host.post({ kind: "rasterize", svg: answer.text });
      return;
    }

    const ending = format === "tikz" ? "tex" : "svg";
    await this.host.export(uri, `${diagram.name}.${ending}`, answer.text);
  }
}
