// Completion and hover.
import {
  type Completion,
  type CompletionContext,
  type CompletionResult,
  autocompletion,
  snippet,
} from "@codemirror/autocomplete";
import type { Extension } from "@codemirror/state";
import { type Tooltip, hoverTooltip } from "@codemirror/view";
import { lanes } from "./lane";
import { fromMarkdown } from "./markdown";
import type { CompletionParams, Completions, Hover } from "../../panel/wire";

/** The engine writes snippets as the language server protocol does. */
function template(text: string): string {
  return text.replace(
    /\\(.)|\$(\d)|\{/g,
    (whole, escaped?: string, stop?: string, at?: number) => {
      // A tab stop such as `$1` needs braces here.
      if (stop) {
        return `\${${stop}}`;
      }

      // A brace is escaped unless it opens a field, as in `${1:name}`.
      const opensField = whole === "{" && /(?<!\\)\$$/.test(text.slice(0, at));
      return opensField ? whole : (escaped ?? whole).replace(/[{}]/, "\\$&");
    },
  );
}

async function complete({
  pos,
  explicit,
  state,
}: CompletionContext): Promise<CompletionResult | null> {
  // It is a trigger if neither the user nor the typing of a name has asked.
  const isInName = /[\p{L}\p{N}_]/u.test(state.sliceDoc(pos - 1, pos));
  const params: CompletionParams = {
    position: pos,
    isTrigger: !explicit && !isInName,
  };
  const asking = lanes.typing.ask<Completions | null>("completion", params, {
    kind: "completion",
  });
  const found = await asking.catch(() => null);
  if (!found) {
    return null;
  }

  // CodeMirror would replace only up to the cursor.
  const [from, to] = found.range;
  const afterCursor = to - pos;

  const options = found.items.map((item, index): Completion => {
    const { label, kind, filter } = item;
    const escapedLabel = label.replace(/[\\$}]/g, "\\$&");
    const insert = snippet(template(item.snippet ?? escapedLabel));
    return {
      label: filter ?? label,
      displayLabel: label,
      detail: filter ?? kind,
      // Equally good matches stay in the engine's order.
      sortText: String(index).padStart(4, "0"),
      apply: (view, chosen, start, end) =>
        insert(view, chosen, start, end + afterCursor),
    };
  });
  return { from, options };
}

export async function hoverAt(position: number): Promise<Tooltip | null> {
  const found = await lanes.tasks
    .ask<Hover | null>("hover", { position }, { kind: "hover" })
    .catch(() => null);
  if (!found) {
    return null;
  }
  return {
    pos: found.range[0],
    end: found.range[1],
    create: () => ({ dom: fromMarkdown(found.markdown) }),
  };
}

// Enter must start a new line whether or not a list is open, so the usual keys
// are left out.
export const assistance: Extension = [
  autocompletion({
    override: [complete],
    defaultKeymap: false,
    icons: false,
    activateOnTypingDelay: 30,
  }),
  hoverTooltip((_, position) => hoverAt(position), { hideOnChange: true }),
];
