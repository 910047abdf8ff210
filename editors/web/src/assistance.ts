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
      if (stop) {
        return `\${${stop}}`;
      }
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
  const isTrigger =
    !explicit && !/[\p{L}\p{N}_]/u.test(state.sliceDoc(pos - 1, pos));
  const asking = lanes.typing.ask<Completions | null>(
    "completion",
    { position: pos, isTrigger } satisfies CompletionParams,
    { kind: "completion" },
  );
  const found = await asking.catch(() => null);
  if (!found) {
    return null;
  }
  const [from, to] = found.range;
  const options = found.items.map(
    ({ label, kind, filter, snippet: text }, index): Completion => {
      const insert = snippet(
        template(text ?? label.replace(/[\\$}]/g, "\\$&")),
      );
      return {
        label: filter ?? label,
        displayLabel: label,
        detail: filter ?? kind,
        sortText: String(index).padStart(4, "0"),
        apply: (view, item, start, end) =>
          insert(view, item, start, end + to - pos),
      };
    },
  );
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

// Enter must start a new line whether or not a list is open, so the usual keys are left out.
export const assistance: Extension = [
  autocompletion({
    override: [complete],
    defaultKeymap: false,
    icons: false,
    activateOnTypingDelay: 30,
  }),
  hoverTooltip((_, position) => hoverAt(position), { hideOnChange: true }),
];
