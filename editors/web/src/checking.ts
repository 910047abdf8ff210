// Keeps the findings up with the text. Quick claims are decided at each key, and slow ones in a lane of their own.
import { setDiagnostics } from "@codemirror/lint";
import type { EditorView, ViewUpdate } from "@codemirror/view";
import { reason } from "../../panel/controller";
import { Stale, lanes } from "./lane";
import { setColours, setVerdicts } from "./marks";
import type {
  CheckParams,
  Colour,
  Findings,
  Fix,
  Problem,
  Typing,
} from "../../panel/wire";
import { explanation, showFailure, showResults } from "./results";

/** Milliseconds: longer than the gaps between a person's keys. */
const PAUSE = 1200;
const PAUSE_BEFORE_SLOW_CLAIMS = 120;
/** A longer insertion was pasted, and is as finished as it is going to be. */
const MOST_TYPED_AT_ONCE = 64;

function merged(quick: Findings, slow: Findings | undefined): Findings {
  const open = quick.claims.filter(({ verdict }) => verdict === "open");
  const isNews = ({ code, range }: Problem): boolean =>
    code?.startsWith("claim-") === true &&
    open.some(
      (claim) => claim.range[0] <= range[0] && range[0] < claim.range[1],
    );
  const problems = [
    ...quick.problems,
    ...(slow?.problems.filter(isNews) ?? []),
  ].sort((a, b) => a.range[0] - b.range[0]);
  const claims = quick.claims.map((claim, index) =>
    claim.verdict === "open" ? (slow?.claims[index] ?? claim) : claim,
  );
  return { ...quick, problems, claims };
}

export class Checking {
  /** Nothing while they are behind the text. */
  findings?: Findings;
  private quick?: Findings;
  private slow?: Findings;
  private failure?: string;
  private typing: Typing | null = null;
  private pauseTimer?: ReturnType<typeof setTimeout>;
  private slowTimer?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly view: EditorView,
    private readonly applyFix: (fix: Fix, problem: Problem) => void,
  ) {}

  /** After the lanes have the new text. With no `update`, it is another file. */
  textChanged(update?: ViewUpdate): void {
    let inserted = 0;
    update?.changes.iterChanges((...change) => (inserted += change[4].length));
    const isTyped =
      update?.transactions.some(
        (one) => one.isUserEvent("input") || one.isUserEvent("delete"),
      ) && inserted <= MOST_TYPED_AT_ONCE;
    this.typing = isTyped
      ? { offset: this.view.state.selection.main.head, hasPaused: false }
      : null;
    this.findings = this.quick = this.slow = this.failure = undefined;
    clearTimeout(this.pauseTimer);
    clearTimeout(this.slowTimer);
    this.slowTimer = undefined;
    this.pauseTimer = setTimeout(
      () => this.retype(this.typing && { ...this.typing, hasPaused: true }),
      PAUSE,
    );
    lanes.typing.ask<Colour[]>("colours").then(
      (colours) => this.view.dispatch({ effects: setColours(colours) }),
      () => undefined,
    );
    void this.check();
  }

  cursorMoved(): void {
    this.retype(this.typing);
  }

  /** What was only unfinished is now wrong. */
  endTyping(): void {
    this.retype(null);
  }

  private retype(typing: Typing | null): void {
    if (this.typing) {
      this.typing = typing;
      void this.check();
    }
  }

  private async check(): Promise<void> {
    try {
      const params: CheckParams = {
        typing: this.typing,
        position: this.view.state.selection.main.head,
      };
      this.quick = await lanes.typing.ask<Findings>("check", params, {
        kind: "check",
      });
    } catch (error) {
      return error instanceof Stale
        ? undefined
        : showFailure(`This text could not be checked: ${reason(error)}.`);
    }
    this.typing = this.quick.typing;
    if (this.quick.claims.some(({ verdict }) => verdict === "open")) {
      this.slowTimer ??= setTimeout(
        () => void this.decide(),
        PAUSE_BEFORE_SLOW_CLAIMS,
      );
    }
    this.show();
  }

  private async decide(): Promise<void> {
    const onNews = (news: unknown): void => {
      this.slow = news as Findings;
      this.show();
    };
    try {
      onNews(await lanes.claims.ask("decide", {}, { onNews }));
    } catch (error) {
      if (!(error instanceof Stale)) {
        this.failure = reason(error);
        this.show();
      }
    }
  }

  private show(): void {
    if (!this.quick) {
      return;
    }
    const findings = merged(this.quick, this.slow);
    const open = findings.claims.find(({ verdict }) => verdict === "open");
    if (this.failure && open) {
      findings.problems.push({
        range: open.range,
        severity: "error",
        code: "claim-undecided",
        message: `undecided: ${this.failure}`,
        related: null,
        fixes: [],
      });
      findings.claims = findings.claims.map((claim) =>
        claim.verdict === "open" ? { ...claim, verdict: "undecided" } : claim,
      );
    }
    this.findings = findings;
    // A fix is for just the text that it was found in.
    const text = this.view.state.doc;
    const fix = (chosen: Fix, problem: Problem): void =>
      this.view.state.doc === text ? this.applyFix(chosen, problem) : undefined;
    const diagnostics = findings.problems.map((problem) => {
      const {
        range: [from, to],
        severity,
        message,
      } = problem;
      return {
        from,
        to,
        severity,
        message,
        renderMessage: () => explanation(problem, fix),
      };
    });
    this.view.dispatch(setDiagnostics(this.view.state, diagnostics), {
      effects: setVerdicts(findings),
    });
    const height = this.view.dom.offsetHeight;
    showResults(this.view, findings, fix);
    // A longer list must not hide the line that is being typed.
    if (this.view.hasFocus && this.view.dom.offsetHeight < height) {
      this.view.dispatch({ scrollIntoView: true });
    }
  }
}
