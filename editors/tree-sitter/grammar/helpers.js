// Shapes that several rules share.

/** A word in any letter case. Queries know it by its lower-case spelling. */
export function keyword(word) {
  return alias(new RegExp(word, "i"), word);
}

export function anyKeyword(...words) {
  return choice(...words.map(keyword));
}

/** One item or more, with commas between them. */
export function commas(item) {
  return seq(item, repeat(seq(",", item)));
}

/** Any number of items in braces. */
export function braced(item) {
  return seq("{", optional(seq(commas(item), optional(","))), "}");
}

/** Signs of one meaning, as a node that queries find without listing each spelling. */
export function operator($, spellings) {
  return field("operator", alias(spellings, $.operator));
}

/** An operation that groups to the left. */
export function binary(precedence, operand, sign) {
  return prec.left(
    precedence,
    seq(field("left", operand), sign, field("right", operand)),
  );
}
