// What the engine paints on the text: its colours, and what the claims have
// come to. Each moves with edits until it is replaced.
import {
  type Extension,
  type Range,
  StateEffect,
  StateField,
} from "@codemirror/state";
import {
  Decoration,
  type DecorationSet,
  EditorView,
  WidgetType,
} from "@codemirror/view";
import { make } from "./dom";
import type { Colour, Findings } from "../../panel/wire";

/** A set of decorations that is replaced as a whole. */
class Layer {
  private readonly effect = StateEffect.define<DecorationSet>();
  readonly field = StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update: (old, { effects, changes }) =>
      effects.find((effect) => effect.is(this.effect))?.value ??
      old.map(changes),
    provide: (field) => EditorView.decorations.from(field),
  });

  replace(decorations: Range<Decoration>[]): StateEffect<DecorationSet> {
    return this.effect.of(Decoration.set(decorations, true));
  }
}

class Sign extends WidgetType {
  constructor(
    private readonly verdict: string,
    private readonly text: string,
  ) {
    super();
  }

  eq(other: Sign): boolean {
    return other.text === this.text;
  }

  toDOM(): HTMLElement {
    return make(
      "span",
      { className: `sign ${this.verdict}`, ariaLabel: this.verdict },
      this.text,
    );
  }
}

const SIGNS: Record<string, string> = {
  holds: "✓",
  fails: "✗",
  undecided: "?",
};
const colours = new Layer();
const verdicts = new Layer();

const revealing = StateEffect.define<DecorationSet>();

/** It lasts until the cursor moves or the text changes. */
const revealed = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (old, { effects, selection, docChanged }) => {
    const given = effects.find((effect) => effect.is(revealing))?.value;
    return given ?? (selection || docChanged ? Decoration.none : old);
  },
  provide: (field) => EditorView.decorations.from(field),
});

export const marks: Extension = [colours.field, verdicts.field, revealed];

export function setRevealed(
  from: number,
  to: number,
): StateEffect<DecorationSet> {
  // CodeMirror refuses a mark that is empty.
  const mark = Decoration.mark({ class: "revealed" });
  const ranges = from < to ? [mark.range(from, to)] : [];
  return revealing.of(Decoration.set(ranges));
}

export function setColours(all: Colour[]): StateEffect<DecorationSet> {
  return colours.replace(
    all.map(([from, to, classes]) =>
      Decoration.mark({ class: classes }).range(from, to),
    ),
  );
}

export function setVerdicts({
  claims,
  problems,
}: Findings): StateEffect<DecorationSet> {
  const decorations: Range<Decoration>[] = [];

  // A sign after each claim that has come to something.
  for (const { verdict, range } of claims) {
    const text = SIGNS[verdict];
    if (text) {
      const widget = new Sign(verdict, text);
      decorations.push(Decoration.widget({ widget, side: 1 }).range(range[1]));
    }
  }

  // A mark on the other place that a problem points to.
  for (const { related, severity } of problems) {
    if (related && severity !== "hint" && related.range[0] < related.range[1]) {
      const attributes = { title: related.message };
      const mark = Decoration.mark({ class: "related", attributes });
      decorations.push(mark.range(...related.range));
    }
  }

  return verdicts.replace(decorations);
}
