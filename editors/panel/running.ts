// Steps through the run of a word, below the picture and in it.
import type { FromPanel } from "./messages";
import type { Run, Witness } from "./wire";
import { element, onChoice } from "./dom";
import { exactly, prose, withSpacesSpelt } from "./prose";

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
    const { run } = this;
    const length = run?.symbols.length ?? 0;
    const position = (this.position = Math.max(0, Math.min(length, wanted)));
    const step = run?.steps[position];
    const lit = [
      ...(step?.states.map((state) => `state-${state}`) ?? []),
      ...(step?.moves.map(([from, to]) => `move-${from}-${to}`) ?? []),
    ];
    this.picture
      .querySelectorAll(".node, .edge")
      .forEach((part) =>
        part.classList.toggle("active", lit.includes(part.id)),
      );
    const cells = (run?.symbols ?? []).map((symbol, index) => {
      const cell = exactly(symbol);
      cell.classList.toggle("read", index < position);
      cell.classList.toggle("next", index === position);
      cell.addEventListener("click", () => this.showStep(index + 1));
      return cell;
    });
    element("tape").replaceChildren(...cells);

    const unfinished = {
      className: "",
      text: run ? `${position} of ${length} symbols read` : "",
    };
    const { className, text } =
      run && position === length ? this.verdict(run) : unfinished;
    element("verdict").className = className;
    element("verdict").replaceChildren(text && prose(text));
  }

  private verdict({ accepted, symbols, story }: Run): {
    className: string;
    text: string;
  } {
    const [ending, other] = accepted
      ? ["accepted", "rejected"]
      : ["rejected", "accepted"];
    const opening = symbols.length === 0 ? `ε is ${ending}` : ending;
    const shown = this.witnesses.filter(
      (witness) => JSON.stringify(witness.symbols) === JSON.stringify(symbols),
    );
    const witness = shown.find(({ isDirect }) => isDirect) ?? shown[0];
    if (!witness) {
      return { className: ending, text: `${opening}: ${story}` };
    }
    const line = `line ${witness.line + 1}`;
    const fault = witness.isDirect
      ? `but should be ${other} (${line})`
      : `and the claim on ${line} fails on it`;
    return {
      className: `${ending} wrong`,
      text: `${opening}, ${fault}: ${story}`,
    };
  }
}
