// Undo and redo in the panel. The editor's own commands need the focus in the text, where the next key would be typed.

const MOST_CHANGES = 200;

interface Change {
  from: string;
  to: string;
}

export class History {
  private readonly changes: Record<"undo" | "redo", Change[]> = { undo: [], redo: [] };

  record(before: string, after: string): void {
    if (before !== after) {
      this.changes.undo = [...this.changes.undo.slice(1 - MOST_CHANGES), { from: after, to: before }];
      this.changes.redo = [];
    }
  }

  /** Gives the text that `text` becomes. It throws sooner than lose what was typed. */
  travel(way: "undo" | "redo", text: string): string {
    const [ahead, behind] = [this.changes[way], this.changes[way === "undo" ? "redo" : "undo"]];
    // The editor may have undone some of them already.
    const index = ahead.map(({ from }) => from).lastIndexOf(text);
    const change = ahead[index];
    if (!change) {
      throw new Error(ahead.length === 0 ? `there is no gesture to ${way}` : `the text was edited since: ${way} there`);
    }
    behind.push(...ahead.splice(index).reverse().map(({ from, to }) => ({ from: to, to: from })));
    return change.to;
  }
}
