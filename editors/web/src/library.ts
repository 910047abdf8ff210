// The works that this browser keeps, which all its tabs share. Nothing is
// stored or deleted but against the version that the user last saw.

const PREFIX = "fa.work.";
const IN_THIS_TAB = "fa.current";

export interface Work {
  name: string;
  text: string;
  /** The text of the link that it started from. */
  origin?: string;
}

/**
 * One version of a work, as it is stored. An example or a link is not stored
 * until it is changed.
 */
export interface Version extends Work {
  key: string;
  time?: number;
  /** The `time` of the version that it was written over. */
  replaces?: number;
}

function parsed(json: string | null): (Partial<Version> & Work) | undefined {
  try {
    const work = JSON.parse(json ?? "") as Work;
    return typeof work.name === "string" && typeof work.text === "string"
      ? work
      : undefined;
  } catch {
    return undefined;
  }
}

/** A browser may refuse all access to its storage. */
function read(storage: () => Storage, key: string): string | null {
  try {
    return storage().getItem(key);
  } catch {
    return null;
  }
}

export function kept(key: string): Version | undefined {
  const work = parsed(read(() => localStorage, key));
  return work && { ...work, key };
}

/** The newest first. */
export function works(): Version[] {
  try {
    const keys = Object.keys(localStorage).filter((key) =>
      key.startsWith(PREFIX),
    );
    return keys
      .flatMap((key) => kept(key) ?? [])
      .sort((a, b) => (b.time ?? 0) - (a.time ?? 0));
  } catch {
    return [];
  }
}

export function isSame(one: Work, other: Work | undefined): boolean {
  return one.name === other?.name && one.text === other.text;
}

/** What this tab had before it was reloaded, or else the newest work. */
export function lastWork(): Work | Version | undefined {
  const own = parsed(read(() => sessionStorage, IN_THIS_TAB));
  return (own?.key ? kept(own.key) : own) ?? works()[0];
}

export function noteAsCurrent(work: Work, key: string | undefined): void {
  try {
    sessionStorage.setItem(
      IN_THIS_TAB,
      JSON.stringify(key ? { key, name: work.name, text: "" } : work),
    );
  } catch {
    // A reload then shows the newest work.
  }
}

function newKey(): string {
  return `${PREFIX}${Date.now().toString(36)}${Math.random().toString(36).slice(2)}`;
}

/**
 * Stores the work over `seen`, if that is still the stored version, and else as
 * a work of its own.
 * Gives nothing if the browser refuses.
 */
export function keep(
  { name, text, origin }: Work,
  seen: Version | undefined,
): Version | undefined {
  const stored = seen && kept(seen.key);
  const replaced = seen && isSame(seen, stored) ? stored : undefined;

  // No two versions in a row may have one time, since that names them.
  const time = Math.max(Date.now(), (replaced?.time ?? 0) + 1);
  const version = {
    key: replaced?.key ?? newKey(),
    name,
    text,
    origin,
    time,
    replaces: replaced?.time,
  };
  try {
    localStorage.setItem(version.key, JSON.stringify(version));
    return version;
  } catch {
    return undefined;
  }
}

/**
 * Gives false, and deletes nothing, if the work has changed since that version.
 */
export function discard(seen: Version): boolean {
  const stored = kept(seen.key);
  if (stored && !isSame(seen, stored)) {
    return false;
  }

  localStorage.removeItem(seen.key);
  return true;
}

/**
 * Storage has no lock, so two tabs that write at one moment can both pass the
 * test in `keep`. The loser learns it here.
 */
export function wasOverwritten(own: Version, event: StorageEvent): boolean {
  const before = parsed(event.oldValue);
  const after = parsed(event.newValue);
  const isOverOwn =
    event.key === own.key && isSame(own, before) && before?.time === own.time;
  return (
    isOverOwn && after?.replaces !== undefined && after.replaces !== own.time
  );
}
