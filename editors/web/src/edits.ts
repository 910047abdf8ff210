// Changes to the text and its cursor that the user has not typed. None leaves a
// selection that the next key would replace.
import { isolateHistory } from "@codemirror/commands";
import { diff } from "@codemirror/merge";
import { type ChangeSpec, EditorSelection } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { setRevealed } from "./marks";
import type { Range, TextEdit } from "../../panel/wire";

/** Beyond this effort, a coarser difference will do. */
const DIFFERENCE_LIMITS = { scanLimit: 500, timeout: 50 };

/** Only the parts that differ are replaced, so the cursor keeps its place. */
function narrowed(
  view: EditorView,
  { range: [from, to], newText }: TextEdit<Range>,
): ChangeSpec[] {
  const parts = diff(view.state.sliceDoc(from, to), newText, DIFFERENCE_LIMITS);
  return parts.map(({ fromA, toA, fromB, toB }) => ({
    from: from + fromA,
    to: from + toA,
    insert: newText.slice(fromB, toB),
  }));
}

/** They are one step to undo. */
export function applyEdits(
  view: EditorView,
  edits: TextEdit<Range>[],
  scrolls = true,
): void {
  const changes = view.state.changes(
    edits.flatMap((edit) => narrowed(view, edit)),
  );
  const last = edits.at(-1);
  const effects =
    scrolls && last
      ? EditorView.scrollIntoView(changes.mapPos(last.range[1], 1))
      : [];

  const selection = EditorSelection.cursor(
    changes.mapPos(view.state.selection.main.head),
  );
  view.dispatch({
    changes,
    selection,
    effects,
    annotations: isolateHistory.of("full"),
  });
}

export function replaceText(view: EditorView, text: string): void {
  applyEdits(
    view,
    [{ range: [0, view.state.doc.length], newText: text }],
    false,
  );
}

/** Marks a part of the text, and puts the cursor before it. */
export function reveal(view: EditorView, range: Range): void {
  const from = Math.min(range[0], view.state.doc.length);
  const to = Math.min(range[1], view.state.doc.length);
  view.dispatch({
    selection: { anchor: from },
    effects: setRevealed(from, to),
    scrollIntoView: true,
  });
}
