// The Tab key. It indents, since a Tab that left the text would send the next
// keys to some button.
import { acceptCompletion, completionStatus } from "@codemirror/autocomplete";
import { indentLess, indentMore } from "@codemirror/commands";
import { getIndentUnit, getIndentation } from "@codemirror/language";
import type { EditorView, KeyBinding } from "@codemirror/view";

/**
 * Whether the user has come by Tab and has typed nothing in the text since.
 * Then Tab goes on to the next control.
 */
let isPassing = false;

addEventListener("pointerdown", () => (isPassing = false), { capture: true });
addEventListener(
  "keydown",
  ({ key, target }) => {
    const isInText = target instanceof Element && target.matches(".cm-content");
    if (key === "Tab" && !isInText) {
      isPassing = true;
    } else if (isInText && key !== "Tab" && key !== "Shift") {
      isPassing = false;
    }
  },
  { capture: true },
);

function indent(view: EditorView): boolean {
  const { state } = view;
  const { empty, head } = state.selection.main;
  if (!empty) {
    return indentMore(view);
  }

  // Enter has indented a new row already, and a Tab from habit must not push it
  // out of line.
  const line = state.doc.lineAt(head);
  const proper = getIndentation(state, line.from) ?? 0;
  if (line.text.trim() === "" && proper > 0 && line.length <= proper) {
    const changes = {
      from: line.from,
      to: line.to,
      insert: " ".repeat(proper),
    };
    view.dispatch({
      changes,
      selection: { anchor: line.from + proper },
      userEvent: "input.indent",
    });
  } else {
    view.dispatch(state.replaceSelection(" ".repeat(getIndentUnit(state))), {
      userEvent: "input.indent",
      scrollIntoView: true,
    });
  }
  return true;
}

function tab(view: EditorView): boolean {
  // A list that has only just opened takes no key.
  if (acceptCompletion(view) || completionStatus(view.state) === "active") {
    return true;
  }
  return !isPassing && indent(view);
}

/** After Escape, CodeMirror itself lets Tab leave. */
export const tabKey: KeyBinding = {
  key: "Tab",
  run: tab,
  shift: (view) => !isPassing && indentLess(view),
};
