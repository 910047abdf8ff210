// Shows the diagram panel beside the text, and does in the page what its
// controller asks for.
import type { EditorView } from "@codemirror/view";
import { Controller, type Host, reason } from "../../panel/controller";
import { type Panel, startDiagram } from "../../panel/diagram";
import { element } from "../../panel/dom";
import { DIAGRAM_BODY } from "../../panel/markup";
import { download, warn } from "./dom";
import { applyEdits, replaceText, reveal } from "./edits";
import { Stale, lanes } from "./lane";
import type { Range } from "../../panel/wire";

/** The page has one text at a time. */
export const URI = "page";

async function ask<T>(method: string, _: string, params: object): Promise<T> {
  const isRedraw = method === "fa/diagram" && !("export" in params);
  try {
    return await lanes.diagram.ask<T>(method, params, {
      kind: isRedraw ? "redraw" : undefined,
    });
  } catch (error) {
    if (isRedraw && !(error instanceof Stale)) {
      return {
        name: "",
        message: `There is no diagram: ${reason(error)}.`,
      } as T;
    }
    throw error;
  }
}

export function startPanel(
  view: EditorView,
  save: () => void,
): { controller: Controller<Range>; panel: Panel } {
  const root = element("diagram");
  root.innerHTML = DIAGRAM_BODY;
  const host: Host<Range> = {
    isOpen: () => true,
    ask,
    post: (message) => panel.receive(message),
    entitle: (name) => element("diagram-name").replaceChildren(name ?? ""),
    reveal: async (_, range) => reveal(view, range),
    text: async () => view.state.doc.toString(),
    // A lane gives no answer about a text that has changed.
    apply: async (_, { edits }) => applyEdits(view, edits, false),
    rewrite: async (_, change) =>
      replaceText(view, change(view.state.doc.toString())),
    save: async () => save(),
    export: async (_, name, content) => download(name, content),
  };
  const controller = new Controller(host);
  const panel = startDiagram(
    root,
    (message) => void controller.receive(message).catch(warn),
  );
  return { controller, panel };
}
