// The work that is open: its editor, its findings and its diagram.
import type { EditorState } from "@codemirror/state";
import { EditorView, type ViewUpdate } from "@codemirror/view";
import { element } from "../../panel/dom";
import { applyFix } from "./actions";
import { Checking } from "./checking";
import { URI, startPanel } from "./diagram";
import { download } from "./dom";
import { editorState, forgetHistory } from "./editor";
import { replaceText } from "./edits";
import { Keeping } from "./keeping";
import { lanes } from "./lane";
import type { Version, Work } from "./library";

export class Desk {
  readonly view = new EditorView({ parent: element("editor") });
  readonly checking = new Checking(this.view, (fix, problem) =>
    applyFix(this.view, fix, problem),
  );
  readonly diagram = startPanel(this.view, () => this.save());
  readonly keeping = new Keeping(() => this.showChangeElsewhere());
  private readonly name = element<HTMLInputElement>("name");
  /**
   * Those of the works that were left, so that undo still works on coming back.
   */
  private readonly states = new Map<string, EditorState>();

  constructor() {
    this.name.addEventListener("input", () =>
      this.keeping.change({ name: this.name.value }),
    );
    this.name.addEventListener(
      "keyup",
      ({ key }) => key === "Enter" && this.view.focus(),
    );
  }

  /** Gives false if the user would rather stay. */
  open(work: Work | Version): boolean {
    if (
      this.keeping.isAtRisk &&
      !confirm(
        "This browser could not keep your text. Leave it without saving it as a file?",
      )
    ) {
      return false;
    }

    if (this.keeping.seen) {
      this.states.set(this.keeping.seen.key, this.view.state);
    }

    // Its earlier state is of use only if no other tab has changed the text.
    const seen = "key" in work ? work : undefined;
    const earlier = seen && this.states.get(seen.key);
    if (earlier?.doc.toString() === work.text) {
      this.view.setState(earlier);
    } else {
      const listener = EditorView.updateListener.of((update) =>
        this.updated(update),
      );
      this.view.setState(editorState(work.text, listener));
    }

    // The editor may have changed the line endings, and its text is what
    // counts.
    const text = this.view.state.doc.toString();
    this.name.value = work.name;
    this.keeping.start({ name: work.name, text, origin: work.origin }, seen);

    this.diagram.controller.forget(URI);
    this.refresh();
    return true;
  }

  save(): void {
    const { name, text } = this.keeping.work;
    this.checking.endTyping();
    download(`${name.replace(/\.fa$/i, "") || "untitled"}.fa`, text);
  }

  private showChangeElsewhere(): void {
    const { name, text } = this.keeping.work;
    this.name.value = name;

    if (text !== this.view.state.doc.toString()) {
      replaceText(this.view, text);

      // Their work may rest on any of ours, so to undo ours could take theirs
      // too.
      forgetHistory(this.view);
      this.diagram.controller.outdate(URI);
    }
  }

  private updated(update: ViewUpdate): void {
    if (update.docChanged) {
      const text = update.state.doc.toString();
      if (text !== this.keeping.work.text) {
        this.keeping.change({ text });
      }
      this.refresh(update);
    } else if (update.selectionSet) {
      this.checking.cursorMoved();
      this.followCursor();
    } else if (update.focusChanged && this.hasLeftText()) {
      this.checking.endTyping();
    }
  }

  /** Going to another window, or to a dialog, does not count as leaving. */
  private hasLeftText(): boolean {
    const isInPage = document.hasFocus() && !document.querySelector("dialog");
    return isInPage && !this.view.hasFocus;
  }

  private refresh(update?: ViewUpdate): void {
    for (const lane of Object.values(lanes)) {
      lane.setText(this.keeping.work.text);
    }
    this.checking.textChanged(update);
    this.followCursor();
  }

  private followCursor(): void {
    this.diagram.controller.follow({
      uri: URI,
      position: this.view.state.selection.main.head,
    });
  }
}
