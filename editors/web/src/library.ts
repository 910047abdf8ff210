// The works that this browser keeps. Each has a key of its own, so no tab or link can overwrite another's.

const PREFIX = "fa.work.";
const IN_THIS_TAB = "fa.current";

/** An example or a link has no key until it is changed. */
export interface Work {
  key?: string;
  name: string;
  text: string;
  time?: number;
  /** The text of the link that it started from. */
  origin?: string;
}

function read(storage: () => Storage, key: string): Work | undefined {
  try {
    const work = JSON.parse(storage().getItem(key) ?? "") as Work;
    return typeof work.name === "string" && typeof work.text === "string" ? work : undefined;
  } catch {
    return undefined;
  }
}

export function kept(key: string): Work | undefined {
  return read(() => localStorage, key);
}

/** The newest first. */
export function works(): Work[] {
  try {
    const keys = Object.keys(localStorage).filter((key) => key.startsWith(PREFIX));
    return keys.flatMap((key) => kept(key) ?? []).sort((a, b) => (b.time ?? 0) - (a.time ?? 0));
  } catch {
    return [];
  }
}

/** What this tab had before it was reloaded, or else the newest work. */
export function lastWork(): Work | undefined {
  const own = read(() => sessionStorage, IN_THIS_TAB);
  return (own?.key ? kept(own.key) : own) ?? works()[0];
}

export function noteAsCurrent(work: Work): void {
  try {
    sessionStorage.setItem(IN_THIS_TAB, JSON.stringify(work.key ? { ...work, text: "" } : work));
  } catch {
    // A reload then shows the newest work.
  }
}

/** Gives whether the browser took it. */
export function keep(work: Work): boolean {
  work.key ??= `${PREFIX}${Date.now().toString(36)}${Math.random().toString(36).slice(2)}`;
  work.time = Date.now();
  try {
    localStorage.setItem(work.key, JSON.stringify(work));
    noteAsCurrent(work);
    return true;
  } catch {
    return false;
  }
}

export function discard({ key }: Work): void {
  if (key) {
    localStorage.removeItem(key);
  }
}
