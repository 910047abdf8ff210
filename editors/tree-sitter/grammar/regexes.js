// A regex between slashes.

import { binary, braced, operator } from "./helpers.js";
import {
  NAME,
  NAME_CHARACTER,
  REPEAT,
  SPACES,
  SPECIAL_LETTERS,
} from "./tokens.js";

const PRECEDENCE = { union: 1, concatenation: 2, repetition: 3 };

// It outranks a comment, so that `/a/// note` is a regex and then a comment.
const CLOSING_SLASH = alias(token(prec(1, "/")), "/");

export default {
  regex: ($) => seq("/", $._regex, CLOSING_SLASH),

  _regex: ($) =>
    choice(
      alias($.regex_union, $.union),
      alias($.regex_concatenation, $.concatenation),
      alias($.regex_repetition, $.repetition),
      alias($.regex_group, $.group),
      $.regex_set,
      $.notation_sign,
      $.reference,
      $.class,
      $.epsilon,
      $.empty_set,
      $.any_symbol,
      alias(/\\(epsilon|varepsilon|lambda)/, $.epsilon),
      alias(/\\(emptyset|varnothing|phi)/, $.empty_set),
      alias("\\Sigma", $.any_symbol),
      alias($.regex_symbol, $.symbol),
    ),

  regex_union: ($) =>
    binary(PRECEDENCE.union, $._regex, operator($, /[|∪∣]|\\cup/)),

  regex_concatenation: ($) => {
    const sign = operator($, /[∘·◦⋅]|\\circ|\\cdot/);
    return binary(PRECEDENCE.concatenation, $._regex, optional(sign));
  },

  regex_repetition: ($) =>
    prec(
      PRECEDENCE.repetition,
      seq(field("operand", $._regex), operator($, REPEAT)),
    ),

  regex_group: ($) => seq("(", optional($._regex), ")"),

  // Under `notation programming` it is a count, as in `a{2,5}`.
  regex_set: ($) => braced($._regex),

  // What these mean depends on a `notation` line, so the tree leaves each where it stands and joins nothing with it.
  notation_sign: () => /[+.]/,

  reference: () => new RustRegex(`<${NAME}>`),

  // Only the alphabet says whether a run of letters is one symbol or several.
  regex_symbol: ($) =>
    choice($._regex_run, $._quoted, $._escape, $._hash_in_regex, $._mark),

  _regex_run: () => new RustRegex(`[${NAME_CHARACTER}--[${SPECIAL_LETTERS}]]+`),

  _escape: () => /\\u\{[0-9A-Fa-f]+\}|\\[^\r\n]/,

  // A declared symbol that is no operator needs no quotes.
  _mark: () =>
    new RustRegex(
      String.raw`[^${SPACES}${NAME_CHARACTER}/\\()\[{|∪∣∘·◦⋅*∗?⁺+.'‘’∅∑#]`,
    ),
};
