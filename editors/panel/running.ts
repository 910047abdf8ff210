// Steps through the run of a word, below the picture and in it.
import type { FromPanel } from "./messages";
import type { Run, Witness } from "./wire";
import { element, onChoice } from "./dom";
import { exactly, prose, withSpacesSpelt } from "./prose";

/** The line below the tape. */
interface Status {
  className: string;
  text: string;
}

export class Running {
  private readonly word = element<HTMLInputElement>("word");
  private witnesses: Witness[] = [];
  private run?: Run;
  /** How many symbols of the run are read. */
  private position = 0;

  constructor(
    private readonly picture: HTMLElement,
    private readonly post: (message: FromPanel) => void,
  ) {
    this.word.addEventListener("input", () => this.start());
    this.word.addEventListener(
      "keydown",
      ({ key }) => key === "Enter" && this.stepOn(),
    );
    element("step").addEventListener("click", () => this.stepOn());
    element("back").addEventListener("click", () =>
      this.showStep(this.position - 1),
    );
    onChoice(element("witnesses"), (quoted) => {
      this.word.value =
        this.witnesses.find(({ word }) => word === quoted)?.typed ?? "";
      this.start();
    });
  }

  /** A word belongs to the automaton that it was typed for. */
  clear(): void {
    this.word.value = "";
    this.run = undefined;
    this.showStep(0);
  }

  offer(witnesses: Witness[]): void {
    if (JSON.stringify(witnesses) !== JSON.stringify(this.witnesses)) {
      this.witnesses = witnesses;
      const options = witnesses.map(
        ({ word, line }) =>
          new Option(`${withSpacesSpelt(word)}, line ${line + 1}`, word),
      );
      element("witnesses").replaceChildren(
        new Option("Witness…", ""),
        ...options,
      );
      element("witnesses").hidden = options.length === 0;
      this.showStep(this.position);
    }
  }

  /** After the automaton has changed. */
  repeat(hasPicture: boolean): void {
    if (!hasPicture) {
      this.run = undefined;
      this.showStep(0);
    } else if (this.run || this.word.value) {
      this.post({ kind: "run", word: this.word.value });
    }
  }

  receive(word: string, run: Run | undefined, error = ""): void {
    // The user may have typed on since this was asked.
    if (word === this.word.value) {
      this.run = run;
      this.showStep(this.position);
      element("verdict").append(error && prose(error));
    }
  }

  private start(): void {
    this.position = 0;
    this.post({ kind: "run", word: this.word.value });
  }

  private stepOn(): void {
    if (this.run) {
      this.showStep(this.position + 1);
    } else {
      this.start();
    }
  }

  private showStep(wanted: number): void {
    const length = this.run?.symbols.length ?? 0;
    this.position = Math.max(0, Math.min(length, wanted));

    this.lightParts();
    this.showTape();

    const { className, text } = this.status();
    element("verdict").className = className;
    element("verdict").replaceChildren(text && prose(text));
  }

  /** Marks the states and the arrows of this step in the picture. */
  private lightParts(): void {
    const step = this.run?.steps[this.position];
    const states = step?.states.map((state) => `state-${state}`) ?? [];
    const moves = step?.moves.map(([from, to]) => `move-${from}-${to}`) ?? [];
    const lit = [...states, ...moves];

    for (const part of this.picture.querySelectorAll(".node, .edge")) {
      part.classList.toggle("active", lit.includes(part.id));
    }
  }

  private showTape(): void {
    const symbols = this.run?.symbols ?? [];
    const cells = symbols.map((symbol, index) => {
      const cell = exactly(symbol);
      cell.classList.toggle("read", index < this.position);
      cell.classList.toggle("next", index === this.position);
      cell.addEventListener("click", () => this.showStep(index + 1));
      return cell;
    });
    element("tape").replaceChildren(...cells);
  }

  private status(): Status {
    if (!this.run) {
      return { className: "", text: "" };
    }

    const { length } = this.run.symbols;
    if (this.position < length) {
      return {
        className: "",
        text: `${this.position} of ${length} symbols read`,
      };
    }
    return this.verdict(this.run);
  }

  private verdict({ accepted, symbols, story }: Run): Status {
    const ending = accepted ? "accepted" : "rejected";
    const opening = symbols.length === 0 ? `ε is ${ending}` : ending;

    // Claims may fail on this word. A direct witness says most, since it tells
    // what the verdict should be.
    const failures = this.witnesses.filter(
      (witness) => JSON.stringify(witness.symbols) === JSON.stringify(symbols),
    );
    const witness = failures.find(({ isDirect }) => isDirect) ?? failures[0];
    if (!witness) {
      return { className: ending, text: `${opening}: ${story}` };
    }

    const line = `line ${witness.line + 1}`;
    const opposite = accepted ? "rejected" : "accepted";
    const fault = witness.isDirect
      ? `but should be ${opposite} (${line})`
      : `and the claim on ${line} fails on it`;
    return {
      className: `${ending} wrong`,
      text: `${opening}, ${fault}: ${story}`,
    };
  }
}
