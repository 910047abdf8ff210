// What the engine paints on the text: its colours, and what the claims have come to. Each moves with edits until it is replaced.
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
const [colours, verdicts] = [new Layer(), new Layer()];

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
  return revealing.of(
    Decoration.set(
      from < to ? [Decoration.mark({ class: "revealed" }).range(from, to)] : [],
    ),
  );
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
  const signs = claims.flatMap(({ verdict, range }) => {
    const text = SIGNS[verdict];
    return text
      ? [
          Decoration.widget({ widget: new Sign(verdict, text), side: 1 }).range(
            range[1],
          ),
        ]
      : [];
  });
  const causes = problems.flatMap(({ related, severity }) => {
    const isShown =
      related && severity !== "hint" && related.range[0] < related.range[1];
    return isShown
      ? [
          Decoration.mark({
            class: "related",
            attributes: { title: related.message },
          }).range(...related.range),
        ]
      : [];
  });
  return verdicts.replace([...signs, ...causes]);
}
