// The buttons that type ε, ∅ and Σ, wherever the user is writing a part of the
// language.
import { element } from "../../panel/dom";
import type { Desk } from "./desk";

function type(desk: Desk, symbol: string): void {
  const focused = document.activeElement;
  const isField =
    focused instanceof HTMLInputElement && focused.type === "text";

  if (isField && focused !== element("name")) {
    focused.setRangeText(
      symbol,
      focused.selectionStart ?? 0,
      focused.selectionEnd ?? 0,
      "end",
    );
    focused.dispatchEvent(new Event("input"));
  } else if (element("diagram").contains(focused)) {
    desk.diagram.panel.offerSymbol(symbol);
  } else {
    desk.view.dispatch(desk.view.state.replaceSelection(symbol), {
      userEvent: "input",
      scrollIntoView: true,
    });
    desk.view.focus();
  }
}

export function startSymbols(desk: Desk): void {
  for (const button of element("symbols").children) {
    // The focus stays where the symbol is wanted.
    button.addEventListener("mousedown", (event) => event.preventDefault());
    button.addEventListener("click", () =>
      type(desk, button.textContent ?? ""),
    );
  }
}
