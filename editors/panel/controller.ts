// The diagram panel's side in an editor: it follows the cursor, and passes questions and gestures on to the server.
import { History } from "./history";
import type { Diagram, Edits, FromPanel, Gesture, PictureFormat, Places, Run, ToPanel } from "./messages";

/** Milliseconds without typing before the diagram is asked for again. */
const PAUSE = 5;
const PATIENCE = 700;

/** What an editor does for the panel. A `Range` is a part of a text, as that editor counts. */
export interface Host<Range> {
  isOpen(): boolean;
  ask<T>(method: string, uri: string, params: object): Promise<T>;
  post(message: ToPanel): void;
  entitle(name: string | undefined): void;
  reveal(uri: string, range: Range): Promise<void>;
  text(uri: string): Promise<string>;
  /** It throws if the text is no longer that version. */
  apply(uri: string, edits: Edits<Range>): Promise<void>;
  rewrite(uri: string, change: (text: string) => string): Promise<void>;
  save(uri: string): Promise<void>;
  export(uri: string, name: string, content: string | Uint8Array<ArrayBuffer>): Promise<void>;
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

export function reason(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export class Controller<Range> {
  private cursor?: Cursor;
  private shown?: Shown;
  /** For each document, where the states of each of its languages were last drawn. */
  private readonly places = new Map<string, Map<string, Places>>();
  private readonly histories = new Map<string, History>();
  private hideTrap = false;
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
    if (this.shown?.uri === uri) {
      this.clear();
    }
  }

  /** Draws again soon. A gesture's edit moves the cursor too, and the panel does not follow that. */
  follow(cursor?: Cursor): void {
    this.cursor = this.isEditing ? this.cursor : (cursor ?? this.cursor);
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.isEditing || void this.redraw(), PAUSE);
  }

  async receive(message: FromPanel): Promise<void> {
    if (message.kind === "options") {
      this.hideTrap = message.hideTrap;
      return this.redraw();
    }
    const { shown, host } = this;
    if (!shown) {
      return;
    }
    switch (message.kind) {
      case "run":
        return host.ask<Run>("fa/run", shown.uri, { name: shown.diagram.name, word: message.word }).then(
          (run) => host.post({ kind: "run", word: message.word, run }),
          (error) => host.post({ kind: "run", word: message.word, error: reason(error) }),
        );
      case "reveal": {
        const row = shown.diagram.rows?.[message.state];
        return row ? host.reveal(shown.uri, row as Range) : undefined;
      }
      case "edit":
        return this.inTurn(shown, () => this.edit(shown, message.gesture));
      case "undo":
      case "redo":
        return this.inTurn(shown, () => host.rewrite(shown.uri, (text) => this.historyOf(shown.uri).travel(message.kind, text)));
      case "save":
        await this.edits;
        return host.save(shown.uri);
      case "export":
        return this.export(shown, message.format);
      case "png":
        return host.export(shown.uri, `${shown.diagram.name}.png`, Uint8Array.from(atob(message.base64), (byte) => byte.charCodeAt(0)));
    }
  }

  private show(shown: Shown | undefined): void {
    this.shown = shown;
    this.host.entitle(shown?.diagram.name);
    this.host.post(shown ? { kind: "diagram", ...shown } : { kind: "nothing" });
  }

  private askDiagram<T = Diagram>(uri: string, which: object): Promise<T | null> {
    return this.host.ask("fa/diagram", uri, { hideTrap: this.hideTrap, places: Object.fromEntries(this.places.get(uri) ?? []), ...which });
  }

  private async redraw(): Promise<void> {
    if (!this.host.isOpen() || !this.cursor) {
      return;
    }
    const request = ++this.latestRequest;
    const { uri, position, name } = this.cursor;
    const isCurrent = (): boolean => request === this.latestRequest;
    const patience = setTimeout(() => isCurrent() && this.host.post({ kind: "waiting" }), PATIENCE);
    let diagram: Diagram | null;
    try {
      // Between declarations, the last one stays in view.
      diagram = await this.askDiagram(uri, { position, name, otherwise: this.shown?.uri === uri ? this.shown.diagram.name : "" });
    } catch {
      // The text has changed meanwhile, and that brings another request.
      return;
    } finally {
      clearTimeout(patience);
    }
    if (!this.host.isOpen() || !isCurrent()) {
      return;
    }
    if (diagram?.places) {
      this.places.set(uri, new Map(this.places.get(uri)).set(diagram.name, diagram.places));
    }
    this.show(diagram ? { uri, diagram } : undefined);
  }

  private inTurn(shown: Shown, change: () => Promise<void>): Promise<void> {
    this.edits = this.edits.then(async () => {
      this.isEditing = true;
      this.latestRequest++;
      const error = await change().then(() => undefined, reason);
      // The panel stays on this automaton, wherever the edit has left the cursor.
      this.cursor = { uri: shown.uri, name: shown.diagram.name };
      await this.redraw();
      this.host.post({ kind: "edited", error });
      this.isEditing = false;
      this.follow();
    });
    return this.edits;
  }

  private historyOf(uri: string): History {
    const history = this.histories.get(uri) ?? new History();
    this.histories.set(uri, history);
    return history;
  }

  private async edit({ uri, diagram }: Shown, gesture: Gesture): Promise<void> {
    // A regex has no positions to remove, and neither has an imported automaton.
    if (gesture.kind !== "tidy" || diagram.labels) {
      const edits = await this.host.ask<Edits<Range>>("fa/edit", uri, { name: diagram.name, gesture });
      const before = await this.host.text(uri);
      await this.host.apply(uri, edits);
      this.historyOf(uri).record(before, await this.host.text(uri));
    }
    const places = this.places.get(uri);
    const cells = places?.get(diagram.name)?.cells;
    if (gesture.kind === "tidy") {
      places?.delete(diagram.name);
    } else if (gesture.kind === "rename" && cells?.[gesture.state]) {
      Object.assign(cells, { [gesture.name.trim()]: cells[gesture.state] });
    }
  }

  private async export({ uri, diagram }: Shown, format: PictureFormat): Promise<void> {
    const answer = await this.askDiagram<{ text?: string; message?: string }>(uri, { name: diagram.name, export: format });
    if (answer?.text === undefined) {
      throw new Error(answer?.message ?? "there is no diagram to export");
    } else if (format === "png") {
      this.host.post({ kind: "rasterize", svg: answer.text });
    } else {
      await this.host.export(uri, `${diagram.name}.${format === "tikz" ? "tex" : "svg"}`, answer.text);
    }
  }
}
