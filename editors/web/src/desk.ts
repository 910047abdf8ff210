// The work that is open: its editor, its findings and its diagram, and keeping it in the browser.
import type { EditorState } from "@codemirror/state";
import { EditorView, type ViewUpdate } from "@codemirror/view";
import type { Controller } from "../../panel/controller";
import { element } from "../../panel/dom";
import { applyFix } from "./actions";
import { Checking } from "./checking";
import { URI, startPanel } from "./diagram";
import { download } from "./dom";
import { editorState, replaceText } from "./editor";
import { lanes } from "./lane";
import { type Work, keep, kept, noteAsCurrent } from "./library";
import type { Range } from "./protocol";

export class Desk {
  work: Work = { name: "", text: "" };
  readonly view = new EditorView({ parent: element("editor") });
  readonly checking = new Checking(this.view, (fix, problem) => applyFix(this.view, fix, problem));
  readonly panel: Controller<Range> = startPanel(this.view, () => this.save());
  private readonly name = element<HTMLInputElement>("name");
  private isAtRisk = false;
  /** Those of the works that were left, so that undo still works on coming back. */
  private readonly states = new Map<string | undefined, EditorState>();

  constructor() {
    this.name.addEventListener("input", () => this.change({ name: this.name.value }));
    this.name.addEventListener("keyup", ({ key }) => key === "Enter" && this.view.focus());
    addEventListener("beforeunload", (event) => this.isAtRisk && event.preventDefault());
    // The same work may be open in another tab.
    addEventListener("storage", ({ key }) => {
      const theirs = key !== null && key === this.work.key ? kept(key) : undefined;
      if (theirs) {
        this.work = theirs;
        this.name.value = theirs.name;
        replaceText(this.view, theirs.text);
      }
    });
  }

  open(work: Work): void {
    if (this.isAtRisk && !confirm("This browser could not keep your text. Leave it without saving it as a file?")) {
      return;
    }
    this.states.set(this.work.key, this.view.state);
    const earlier = work.key === undefined ? undefined : this.states.get(work.key);
    const listener = EditorView.updateListener.of((update) => this.updated(update));
    this.view.setState(earlier?.doc.toString() === work.text ? earlier : editorState(work.text, listener));
    this.work = { ...work, text: this.view.state.doc.toString() };
    this.name.value = work.name;
    noteAsCurrent(this.work);
    this.showKeeping(true);
    this.panel.forget(URI);
    this.refresh();
  }

  save(): void {
    this.checking.endTyping();
    download(`${this.work.name.replace(/\.fa$/i, "") || "untitled"}.fa`, this.work.text);
  }

  change(changes: Partial<Work>): void {
    this.showKeeping(keep(Object.assign(this.work, changes)));
    leaveLink(this.work);
  }

  private showKeeping(isSafe: boolean): void {
    this.isAtRisk = !isSafe;
    const words = isSafe ? (this.work.key ? "Kept in this browser" : "") : "This browser cannot keep it: use Save";
    Object.assign(element("keeping"), { textContent: words, className: isSafe ? "" : "fails" });
    document.title = `${this.work.name} · fa`;
  }

  private updated(update: ViewUpdate): void {
    if (update.docChanged) {
      const text = update.state.doc.toString();
      if (text !== this.work.text) {
        this.change({ text });
      }
      this.refresh(update);
    } else if (update.selectionSet) {
      this.checking.cursorMoved();
      this.followCursor();
    } else if (update.focusChanged && !this.view.hasFocus && document.hasFocus() && !document.querySelector("dialog")) {
      this.checking.endTyping();
    }
  }

  private refresh(update?: ViewUpdate): void {
    Object.values(lanes).forEach((lane) => lane.setText(this.work.text));
    this.checking.textChanged(update);
    this.followCursor();
  }

  private followCursor(): void {
    this.panel.follow({ uri: URI, position: this.view.state.selection.main.head });
  }
}

/** A reload, or Back from another link, must bring back the work and not the link that it started from. */
export function leaveLink({ key }: Work): void {
  if (location.hash || history.state?.key !== key) {
    history.replaceState({ key }, "", location.pathname + location.search);
  }
}
