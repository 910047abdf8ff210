// Keeps the findings up with the text. Quick claims are decided at each key,
// and slow ones in a lane of their own.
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

/** Fills in the claims that the quick check left open, with their problems. */
function merged(quick: Findings, slow: Findings | undefined): Findings {
  const open = quick.claims.filter(({ verdict }) => verdict === "open");
  const isNews = ({ code, range: [start] }: Problem): boolean => {
    const isOfClaim = code?.startsWith("claim-") ?? false;
    return (
      isOfClaim &&
      open.some(({ range: [from, to] }) => from <= start && start < to)
    );
  };

  const news = slow?.problems.filter(isNews) ?? [];
  const problems = [...quick.problems, ...news];
  problems.sort((left, right) => left.range[0] - right.range[0]);

  // Both are of the same text, so they list the same claims.
  const claims = quick.claims.map((claim, index) =>
    claim.verdict === "open" ? (slow?.claims[index] ?? claim) : claim,
  );
  return { ...quick, problems, claims };
}

/** Makes every open claim undecided, and says why at the first. */
function giveUpOpenClaims(findings: Findings, failure: string): void {
  const first = findings.claims.find(({ verdict }) => verdict === "open");
  if (!first) {
    return;
  }

  findings.problems.push({
    range: first.range,
    severity: "error",
    code: "claim-undecided",
    message: `undecided: ${failure}`,
    related: null,
    fixes: [],
  });
  findings.claims = findings.claims.map((claim) =>
    claim.verdict === "open" ? { ...claim, verdict: "undecided" } : claim,
  );
}

function isTyped({ changes, transactions }: ViewUpdate): boolean {
  let inserted = 0;
  changes.iterChanges((_fromA, _toA, _fromB, _toB, text) => {
    inserted += text.length;
  });

  const isByUser = transactions.some(
    (one) => one.isUserEvent("input") || one.isUserEvent("delete"),
  );
  return isByUser && inserted <= MOST_TYPED_AT_ONCE;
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

  /**
   * After the lanes have the new text. With no `update`, it is another file.
   */
  textChanged(update?: ViewUpdate): void {
    const offset = this.view.state.selection.main.head;
    this.typing =
      update && isTyped(update) ? { offset, hasPaused: false } : null;

    // All that was found, or was about to be, is of the old text.
    this.findings = undefined;
    this.quick = undefined;
    this.slow = undefined;
    this.failure = undefined;
    clearTimeout(this.pauseTimer);
    clearTimeout(this.slowTimer);
    this.slowTimer = undefined;

    this.pauseTimer = setTimeout(() => {
      if (this.typing) {
        this.retype({ ...this.typing, hasPaused: true });
      }
    }, PAUSE);

    // If this fails, the old colours stay.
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
      if (!(error instanceof Stale)) {
        showFailure(`This text could not be checked: ${reason(error)}.`);
      }
      return;
    }
    this.typing = this.quick.typing;

    // Slow claims are decided once for each text, however often it is checked.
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
    if (this.failure) {
      giveUpOpenClaims(findings, this.failure);
    }
    this.findings = findings;

    // A fix is for just the text that it was found in.
    const text = this.view.state.doc;
    const fix = (chosen: Fix, problem: Problem): void => {
      if (this.view.state.doc === text) {
        this.applyFix(chosen, problem);
      }
    };

    const diagnostics = findings.problems.map((problem) => ({
      from: problem.range[0],
      to: problem.range[1],
      severity: problem.severity,
      message: problem.message,
      renderMessage: () => explanation(problem, fix),
    }));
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
