// Keeps the open work in the browser, and keeps up with what other tabs do to
// it.
import { element } from "../../panel/dom";
import { notify } from "./dom";
import {
  type Version,
  type Work,
  isSame,
  keep,
  kept,
  noteAsCurrent,
  wasOverwritten,
} from "./library";

const KEPT_APART =
  "Another tab has changed this text too. Both versions are kept, under File.";

export class Keeping {
  work: Work = { name: "", text: "" };
  /** The stored version that `work` is, or was made from. */
  seen?: Version;
  /** The browser has refused the last change. */
  isAtRisk = false;

  /**
   * `onChangeElsewhere` is called when `work` has become another tab's version.
   */
  constructor(private readonly onChangeElsewhere: () => void) {
    addEventListener(
      "beforeunload",
      (event) => this.isAtRisk && event.preventDefault(),
    );
    addEventListener("storage", (event) => this.hear(event));

    // A tab that the browser had put to sleep has heard nothing.
    addEventListener("pageshow", () => this.catchUp());
    document.addEventListener("visibilitychange", () => this.catchUp());
  }

  start(work: Work, seen: Version | undefined): void {
    this.work = work;
    this.seen = seen;
    this.isAtRisk = false;
    this.show();
  }

  change(changes: Partial<Work>): void {
    this.work = { ...this.work, ...changes };
    this.store(this.seen);
  }

  private store(over: Version | undefined): void {
    const version = keep(this.work, over);

    // Under a new key while the old one is still there, the work has forked.
    const oldKey = this.seen?.key;
    if (version && oldKey && version.key !== oldKey && kept(oldKey)) {
      notify(KEPT_APART);
    }

    this.seen = version ?? over;
    this.isAtRisk = !version;
    this.show();
    leaveLink(this.seen?.key);
  }

  private hear(event: StorageEvent): void {
    if (this.seen && wasOverwritten(this.seen, event)) {
      this.store(undefined);
    } else {
      this.catchUp();
    }
  }

  private catchUp(): void {
    // What the browser has refused is only here, so nothing may take its place.
    if (!this.seen || this.isAtRisk) {
      return;
    }

    const stored = kept(this.seen.key);
    if (!stored) {
      this.seen = undefined;
      this.show("Deleted in another tab: a change keeps it again");
    } else if (isSame(this.seen, stored)) {
      this.seen = stored;
    } else {
      this.start(
        { name: stored.name, text: stored.text, origin: stored.origin },
        stored,
      );
      this.onChangeElsewhere();
    }
  }

  private show(
    warning = this.isAtRisk ? "This browser cannot keep it: use Save" : "",
  ): void {
    const status = element("keeping");
    status.textContent = warning || (this.seen ? "Kept in this browser" : "");
    status.className = warning ? "fails" : "";

    document.title = `${this.work.name} · fa`;
    noteAsCurrent(this.work, this.seen?.key);
  }
}

/**
 * A reload, or Back from another link, must bring back the work and not the
 * link that it started from.
 */
export function leaveLink(key: string | undefined): void {
  if (location.hash || history.state?.key !== key) {
    history.replaceState({ key }, "", location.pathname + location.search);
  }
}
