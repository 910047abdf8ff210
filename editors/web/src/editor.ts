// The text editor, and edits to it.
import { acceptCompletion, closeCompletion, moveCompletionSelection, startCompletion } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import { bracketMatching, indentOnInput, indentService } from "@codemirror/language";
import { nextDiagnostic } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { EditorState, type Extension } from "@codemirror/state";
import { EditorView, closeHoverTooltips, drawSelection, highlightActiveLine, highlightSpecialChars, keymap, lineNumbers, placeholder, tooltips } from "@codemirror/view";
import { assistance } from "./assistance";
import { marks } from "./marks";
import type { Edit, Range } from "./protocol";

const STEP = 2;

const indentation = indentService.of((context, position) => {
  const own = context.lineAt(position, 1);
  if (own.from === 0) {
    return 0;
  }
  const above = context.lineAt(context.simulatedBreak === own.from ? own.from : own.from - 1, -1);
  const steps = Number(/\{\s*(#.*)?$/.test(above.text)) - Number(/^\s*\}/.test(own.text));
  return Math.max(0, above.text.search(/\S|$/) + STEP * steps);
});

function closeHovers(view: EditorView): boolean {
  view.dispatch({ effects: closeHoverTooltips });
  return false;
}

// Tab indents nothing, so that it can always leave the editor.
const completionKeys = [
  { key: "Tab", run: acceptCompletion },
  { key: "Ctrl-Space", run: startCompletion },
  { key: "Escape", run: closeCompletion },
  { key: "Escape", run: closeHovers },
  { key: "ArrowDown", run: moveCompletionSelection(true) },
  { key: "ArrowUp", run: moveCompletionSelection(false) },
];

export function editorState(text: string, more: Extension): EditorState {
  return EditorState.create({
    doc: text,
    extensions: [
      more,
      lineNumbers(),
      history(),
      drawSelection(),
      highlightActiveLine(),
      highlightSpecialChars(),
      bracketMatching(),
      indentation,
      indentOnInput(),
      placeholder("Type an automaton, or choose one of the examples."),
      EditorView.lineWrapping,
      // A snippet may have one field in two places.
      EditorState.allowMultipleSelections.of(true),
      EditorState.languageData.of(() => [{ commentTokens: { line: "#" }, indentOnInput: /^\s*\}$/ }]),
      EditorView.contentAttributes.of({ "aria-label": "The text of the file" }),
      keymap.of([...completionKeys, { key: "F8", run: nextDiagnostic }, ...defaultKeymap, ...historyKeymap, ...searchKeymap]),
      // A tooltip must not cover the menus.
      tooltips({ tooltipSpace: (view) => ({ top: Math.max(0, view.dom.getBoundingClientRect().top), left: 0, bottom: innerHeight, right: innerWidth }) }),
      marks,
      assistance,
    ],
  });
}

/** They are one step to undo. */
export function applyEdits(view: EditorView, edits: Edit[], scrolls = true): void {
  const changes = view.state.changes(edits.map(({ range: [from, to], newText }) => ({ from, to, insert: newText })));
  const last = edits.at(-1);
  const effects = scrolls && last ? EditorView.scrollIntoView(changes.mapPos(last.range[1], 1)) : [];
  view.dispatch({ changes, effects, annotations: isolateHistory.of("full") });
}

/** Only the part that differs is replaced, so the cursor keeps its place. */
export function replaceText(view: EditorView, text: string): void {
  const old = view.state.doc.toString();
  const most = Math.min(old.length, text.length);
  let [start, end] = [0, 0];
  while (start < most && old[start] === text[start]) {
    start++;
  }
  while (end < most - start && old.at(-1 - end) === text.at(-1 - end)) {
    end++;
  }
  applyEdits(view, [{ range: [start, old.length - end], newText: text.slice(start, text.length - end) }], false);
}

export function select(view: EditorView, [from, to]: Range): void {
  const within = (position: number): number => Math.min(position, view.state.doc.length);
  view.dispatch({ selection: { anchor: within(from), head: within(to) }, scrollIntoView: true });
}
