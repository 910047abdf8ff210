// What two tabs and their storage must hold after any actions, with no browser. It is the oracle of tabs.test.mjs.

const EMPTY = { name: "untitled.fa", text: "" };

const isSame = (one, other) =>
  one.name === other?.name && one.text === other.text;

class Tab {
  /** The stored work that it shows, as it last saw that: `{ id, name, text }`. */
  seen;
  work = EMPTY;
  /** The texts that undo leads back to. */
  undos = [];
  /** The other tab's change has taken them. */
  hasLostUndos = false;
  /** For each work that it has left, its text and its undos then. */
  left = new Map();
  /** The browser's history: `{ link }` or `{ id }`. */
  entries = [];
  /** `{ ids }` for the File menu, and `{ doomed }` for the question before a deletion. */
  dialog;
  /** It hears nothing from the other tab. */
  isAsleep = false;
}

export class Model {
  tabs = [new Tab(), new Tab()];
  /** The newest first. */
  stored = [];
  /** The hard cases that have come up. */
  met = new Set();
  #ids = 0;

  /** Takes `[tab, action, argument]`. */
  act([number, action, argument]) {
    this[action](this.tabs[number], argument);
    this.tabs
      .filter((tab) => !tab.isAsleep)
      .forEach((tab) => this.#catchUp(tab));
  }

  /** The names of the actions that a user could take in the tab. */
  possible(number) {
    const tab = this.tabs[number];
    const always = [
      tab.isAsleep ? "wake" : "sleep",
      ...(tab.entries.length > 1 ? ["back"] : []),
    ];
    if (tab.dialog) {
      return [...always, "escape", tab.dialog.ids ? "choose" : "confirm"];
    }
    const withWorks = this.stored.length > 0 ? ["menu"] : [];
    return [
      ...always,
      "type",
      "rename",
      "undo",
      "fresh",
      "link",
      "reload",
      ...withWorks,
      ...(tab.seen ? ["askToDelete"] : []),
    ];
  }

  #find(id) {
    return this.stored.find((work) => work.id === id);
  }

  #catchUp(tab) {
    const newest = tab.seen && this.#find(tab.seen.id);
    if (newest && newest.text !== tab.work.text) {
      tab.hasLostUndos = tab.undos.length > 0;
      tab.undos = [];
    }
    tab.seen = newest;
    tab.work = newest ?? tab.work;
  }

  #noteInHistory(tab) {
    tab.entries.splice(-1, 1, { id: tab.seen?.id });
  }

  #store(tab, changes) {
    const isCurrent = tab.seen && isSame(tab.seen, this.#find(tab.seen.id));
    if (tab.seen && !isCurrent) {
      this.met.add("a change to a version that is no longer stored");
    }

    const id = isCurrent ? tab.seen.id : ++this.#ids;
    tab.work = tab.seen = { ...tab.work, ...changes, id };
    this.stored = [tab.seen, ...this.stored.filter((work) => work.id !== id)];
    this.#noteInHistory(tab);
  }

  #show(tab, work) {
    if (tab.seen) {
      tab.left.set(tab.seen.id, { text: tab.work.text, undos: tab.undos });
    }

    const earlier = tab.left.get(work.id);
    tab.undos = earlier?.text === work.text ? earlier.undos : [];
    tab.hasLostUndos = false;
    tab.work = work;
    tab.seen = work.id ? work : undefined;
  }

  #open(tab, work) {
    this.#show(tab, work);
    this.#noteInHistory(tab);
  }

  type(tab, text) {
    tab.undos = [...tab.undos, tab.work.text];
    this.#store(tab, { text: tab.work.text + text });
  }

  rename(tab, name) {
    this.#store(tab, { name });
  }

  undo(tab) {
    if (tab.undos.length > 0) {
      this.#store(tab, { text: tab.undos.at(-1) });
      tab.undos = tab.undos.slice(0, -1);
    } else if (tab.hasLostUndos) {
      this.met.add("undo after the other tab's change");
    }
  }

  fresh(tab) {
    this.#open(tab, EMPTY);
  }

  link(tab, text) {
    this.#show(tab, { name: "shared.fa", text });
    tab.entries.push({ link: text });
  }

  back(tab) {
    if (tab.dialog?.doomed) {
      this.met.add("Back with Delete open");
    }
    tab.dialog = undefined;
    tab.entries.pop();

    const { link, id } = tab.entries.at(-1);
    if (link) {
      this.#show(tab, { name: "shared.fa", text: link });
    } else if (this.#find(id)) {
      this.#open(tab, this.#find(id));
    }
  }

  reload(tab) {
    // A page that is left becomes hidden, which wakes it.
    this.#catchUp(tab);

    const { link } = tab.entries.at(-1);
    const own = tab.seen ?? { name: tab.work.name, text: tab.work.text };
    this.#show(tab, link ? { name: "shared.fa", text: link } : own);

    tab.undos = [];
    tab.left.clear();
    tab.isAsleep = false;
  }

  menu(tab) {
    tab.dialog = {
      ids: this.stored.map((work) => work.id),
      listed: this.stored,
    };
  }

  choose(tab, index) {
    const newest = this.#find(tab.dialog.ids[index]);
    if (!isSame(tab.dialog.listed[index], newest)) {
      this.met.add(
        newest
          ? "a changed work chosen from the menu"
          : "a deleted work chosen from the menu",
      );
    }

    tab.dialog = undefined;
    if (newest) {
      this.#open(tab, newest);
    }
  }

  askToDelete(tab) {
    tab.dialog = { doomed: tab.seen };
  }

  confirm(tab) {
    const { doomed } = tab.dialog;
    const newest = this.#find(doomed.id);
    tab.dialog = undefined;

    if (newest && !isSame(doomed, newest)) {
      this.met.add("a changed work confirmed for deletion");
      this.#open(tab, newest);
    } else {
      this.stored = this.stored.filter((work) => work.id !== doomed.id);
      this.#open(tab, this.stored[0] ?? EMPTY);
    }
  }

  escape(tab) {
    tab.dialog = undefined;
  }

  sleep(tab) {
    tab.isAsleep = true;
  }

  wake(tab) {
    tab.isAsleep = false;
  }
}
