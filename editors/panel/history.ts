// Undo and redo in the panel. The editor's own commands need the focus in the
// text, where the next key would be typed.

const MOST_CHANGES = 200;

export interface Change {
  from: string;
  to: string;
  /** The automaton that the gesture was made in. */
  name: string;
  /**
   * The states that were hidden in its picture, and that the gesture was
   * therefore not about.
   */
  hidden: string[];
}

function reversed(change: Change): Change {
  return { ...change, from: change.to, to: change.from };
}

export class History {
  private readonly changes: Record<"undo" | "redo", Change[]> = {
    undo: [],
    redo: [],
  };

  record(change: Change): void {
    if (change.from !== change.to) {
      this.changes.undo = [
        ...this.changes.undo.slice(1 - MOST_CHANGES),
        reversed(change),
      ];
      this.changes.redo = [];
    }
  }

  /**
   * Gives the change to make to `text`. It throws sooner than lose what was
   * typed.
   */
  travel(way: "undo" | "redo", text: string): Change {
    const ahead = this.changes[way];
    const behind = this.changes[way === "undo" ? "redo" : "undo"];

    // The editor may have undone some of them already.
    const index = ahead.map(({ from }) => from).lastIndexOf(text);
    const change = ahead[index];
    if (!change) {
      throw new Error(
        ahead.length === 0
          ? `there is no gesture to ${way}`
          : `the text was edited since: ${way} there`,
      );
    }

    behind.push(...ahead.splice(index).reverse().map(reversed));
    return change;
  }
}
