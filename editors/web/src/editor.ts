// The text editor.
import {
  closeCompletion,
  moveCompletionSelection,
  startCompletion,
} from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import {
  bracketMatching,
  indentOnInput,
  indentService,
} from "@codemirror/language";
import { nextDiagnostic } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { Compartment, EditorState, type Extension } from "@codemirror/state";
import {
  EditorView,
  closeHoverTooltips,
  drawSelection,
  highlightActiveLine,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  placeholder,
  tooltips,
} from "@codemirror/view";
import { assistance } from "./assistance";
import { marks } from "./marks";
import { tabKey } from "./tab";

/** Spaces for each level of braces. */
const STEP = 2;

const undoing = new Compartment();

const indentation = indentService.of((context, position) => {
  const own = context.lineAt(position, 1);
  if (own.from === 0) {
    return 0;
  }

  // At Enter the break is not in the text yet, so there is none to step over.
  const isAtNewBreak = context.simulatedBreak === own.from;
  const above = context.lineAt(isAtNewBreak ? own.from : own.from - 1, -1);

  // As far in as the line above: more if that opens a brace, less if this
  // closes one.
  let spaces = above.text.search(/\S|$/);
  if (/\{\s*(#.*)?$/.test(above.text)) {
    spaces += STEP;
  }
  if (/^\s*\}/.test(own.text)) {
    spaces -= STEP;
  }
  return Math.max(0, spaces);
});

/** Gives false, so that the key's other meanings are tried too. */
function closeHovers(view: EditorView): boolean {
  view.dispatch({ effects: closeHoverTooltips });
  return false;
}

const completionKeys = [
  tabKey,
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
      undoing.of(history()),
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
      EditorState.languageData.of(() => [
        { commentTokens: { line: "#" }, indentOnInput: /^\s*\}$/ },
      ]),
      EditorView.contentAttributes.of({
        "aria-label": "The text of the file",
        "aria-description": "Escape and then Tab leaves it",
      }),
      keymap.of([
        ...completionKeys,
        { key: "F8", run: nextDiagnostic },
        ...defaultKeymap,
        ...historyKeymap,
        ...searchKeymap,
      ]),
      // A tooltip must not cover the menus.
      tooltips({
        tooltipSpace: (view) => ({
          top: Math.max(0, view.dom.getBoundingClientRect().top),
          left: 0,
          bottom: innerHeight,
          right: innerWidth,
        }),
      }),
      marks,
      assistance,
    ],
  });
}

/** The history is lost when its extension is taken out and put back. */
export function forgetHistory(view: EditorView): void {
  view.dispatch({ effects: undoing.reconfigure([]) });
  view.dispatch({ effects: undoing.reconfigure(history()) });
}
