// Names, literals and comments. The sets of characters are those of core/base/src/spelling/.

const INVISIBLES = String.raw`\u200b-\u200f\u2060\ufeff\u00ad`;

export const SPACES = String.raw` \t\f\r\n\u00a0\u202f\u2000-\u200a\u3000${INVISIBLES}`;
export const SPACE = new RustRegex(`[${SPACES}]`);

export const SUPERSCRIPTS = String.raw`²³¹\u2070-\u207f\u02b0-\u02b8\u02e0-\u02e4\u1d2c-\u1d61\u1d78\u1d9b-\u1dbfⱽ`;

const EPSILONS = "εϵɛ𝜀𝜖λ𝜆Λ";
const EMPTY_SETS = "∅ØøφϕΦ";
const SIGMAS = "Σ∑";
export const SPECIAL_LETTERS = EPSILONS + EMPTY_SETS + SIGMAS;

const PRIME = "['’′]";
export const NAME_CHARACTER = String.raw`[\p{Alphabetic}\p{N}\p{M}_--[${SUPERSCRIPTS}]]`;
export const NAME = `${NAME_CHARACTER}([${INVISIBLES}]*${NAME_CHARACTER})*([${INVISIBLES}]*${PRIME}+)?`;

export const REPEAT =
  /[*∗?⁺]|\^[*∗+]|\^[0-9]+|\^\{([*∗+]|[0-9]+)\}|[⁰¹²³⁴⁵⁶⁷⁸⁹]+/;

const LETTER = `[${NAME_CHARACTER}--_]`;
const SUBSCRIPT = String.raw`[₀-₉ₐ-ₜᵢ-ᵪⱼ]|_${LETTER}|_\{${NAME_CHARACTER}+\}`;

// After a letter of a description, a quote is a prime unless it encloses one mark, as in `x'#'y`.
const QUOTED_MARK = `${PRIME}[^${NAME_CHARACTER}${SPACES}${PRIME}]${PRIME}`;
const AFTER_LETTER = `(${SUBSCRIPT}|${PRIME}|${QUOTED_MARK})*`;

/** An escape, or any character of the line but these. */
function except(characters) {
  return String.raw`([^${characters}\\\r\n]|\\[^\r\n])`;
}

// A straight quote is closed only by a straight one, so that `'’'` holds a curly quote.
const QUOTED = `'${except("'")}*'|[‘’′]${except("'‘’′")}*['‘’′]`;

const DOUBLE_QUOTES = '"“”„';

// A quoted symbol in a word may hold a double quote. An apostrophe that nothing closes is a character like any other.
const WITH_QUOTED_SYMBOLS = `(${except(`${DOUBLE_QUOTES}'‘’′`)}|${QUOTED})*`;
const WITH_APOSTROPHES = `${except(DOUBLE_QUOTES)}*`;

export default {
  comment: () => /(#|\/\/)[^\r\n]*/,

  word: () =>
    new RustRegex(
      `[${DOUBLE_QUOTES}](${WITH_QUOTED_SYMBOLS}|${WITH_APOSTROPHES})[${DOUBLE_QUOTES}]`,
    ),

  class: () => new RustRegex(String.raw`\[${except(String.raw`\]`)}*\]`),

  _quoted: () => new RustRegex(QUOTED),

  epsilon: () => new RustRegex(`[${EPSILONS}]`),

  empty_set: () => new RustRegex(`[${EMPTY_SETS}]`),

  any_symbol: () => new RustRegex(`[${SIGMAS}]`),

  number: () => /[0-9]+(\.[0-9]+)?/,

  // Symbols and variables of a description, side by side, as in `x₁ab`.
  letters: () => new RustRegex(`(${LETTER}${AFTER_LETTER}_*)+`),

  _letter: () => new RustRegex(`[${LETTER}--0-9]${AFTER_LETTER}`),

  _name: () => new RustRegex(NAME),
};
