// Shows a message exactly. Its backticks may be marks around code, or a part of
// a word or a pattern that it quotes.
// `core/grade/src/message.rs` follows the same rules.

type Content = (Node | string)[];

/** An apostrophe, or the prime of `q'`, opens nothing. */
const OPENING_APOSTROPHE = /(?<![\p{L}\p{N}])'/u.source;
const WORD = /"(?:\\.|'"'|[^"\\\n])*"/u.source;
const SYMBOL = `${OPENING_APOSTROPHE}${/(?:\\.|[^'\\\n])*'/u.source}`;
const PATTERN = /(?<=\p{L})(?<fence>`+)(?!`).*?(?<!`)\k<fence>(?!`)/u.source;
const QUOTATION = new RegExp(`${WORD}|${SYMBOL}|${PATTERN}`, "gu");

/**
 * With an escape or a quoted symbol inside, the quote that seems to end it may
 * not.
 */
const SURELY_CLOSED = new RegExp(
  `"[^"'\\\\]*"|/[^/'\\\\]*/|${OPENING_APOSTROPHE}[^'\\\\]*'`,
  "gu",
);
const OPENING = new RegExp(`["/]|${OPENING_APOSTROPHE}`, "u");

/** A space that is next to a quote or to another space. */
const HARD_TO_SEE = /((?<=^.| ) | (?= |.$))/su;

function wrapped(
  tag: string,
  className: string,
  content: Content,
): HTMLElement {
  const made = Object.assign(document.createElement(tag), { className });
  made.append(...content);
  return made;
}

/** A marked space stays a space, so that a copy is exact. */
function word(quoted: string): HTMLElement {
  const pieces = quoted.split(HARD_TO_SEE);
  const content = pieces.map((piece, index) =>
    index % 2 === 0 ? piece : wrapped("span", "space", [piece]),
  );
  return wrapped("span", "word", content);
}

/**
 * Every character as it is, with each quoted word, symbol or pattern set off.
 */
export function withWords(text: string): Content {
  const content: Content = [];
  let end = 0;
  for (const found of text.matchAll(QUOTATION)) {
    const start = found.index ?? 0;
    content.push(text.slice(end, start), word(found[0]));
    end = start + found[0].length;
  }
  return [...content, text.slice(end)];
}

/** For an `<option>`, which squeezes spaces whatever its style. */
export function withSpacesSpelt(quoted: string): string {
  const pieces = quoted.replaceAll("␣", "\\u{2423}").split(HARD_TO_SEE);
  return pieces.map((piece, index) => (index % 2 === 0 ? piece : "␣")).join("");
}

function isClosed(piece: string): boolean {
  const firstOpen = (text: string): number => text.search(OPENING);
  let rest = piece;
  while (firstOpen(rest) >= 0) {
    const [closed] = rest.matchAll(SURELY_CLOSED);
    if (closed?.index !== firstOpen(rest)) {
      return false;
    }
    rest = rest.slice(closed.index + closed[0].length);
  }
  return true;
}

/**
 * Whether every backtick between the pieces is surely a mark. In any doubt they
 * are all shown, which loses nothing.
 */
function hasOnlyMarks(pieces: string[]): boolean {
  const isMarkedCode = (index: number): boolean => {
    const [before = "", code = "", after = ""] = pieces.slice(
      index - 1,
      index + 2,
    );
    const startsTheMessage = index === 1 && before === "";
    const opens = startsTheMessage || /[\s(]$/.test(before);
    const closes = !/^[\p{L}\p{N}]/u.test(after);
    return opens && closes && code !== "" && isClosed(before) && isClosed(code);
  };
  return (
    pieces.length % 2 === 1 &&
    pieces.every((_, index) => index % 2 === 0 || isMarkedCode(index))
  );
}

/** A message, with its code and its quoted words set off. */
export function prose(text: string): HTMLElement {
  const pieces = text.split("`");
  if (!hasOnlyMarks(pieces)) {
    return exactly(text);
  }

  const content = pieces.flatMap((piece, index) =>
    index % 2 === 0
      ? withWords(piece)
      : [wrapped("code", "", withWords(piece))],
  );
  return wrapped("span", "prose", content);
}

/** A text in which no backtick is a mark. */
export function exactly(text: string): HTMLElement {
  return wrapped("span", "prose", withWords(text));
}
