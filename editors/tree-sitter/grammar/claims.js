// `assert`, and what it can claim.

import { anyKeyword, commas, keyword, operator } from "./helpers.js";

export default {
  assertion: ($) =>
    seq(
      keyword("assert"),
      field("claim", $._claim),
      optional($.over),
      optional($.worth),
    ),

  worth: ($) => seq(keyword("worth"), $.number),

  _claim: ($) =>
    choice(
      $.comparison,
      $.acceptance,
      $.membership,
      $.property_claim,
      $.disjointness,
      $.fooling_set,
      $.pumping,
    ),

  comparison: ($) => {
    const relation = operator($, /==?|!=|<=?|>=?|[≡≠⊆≤⊇≥⊊⊋]/);
    return seq($._value, repeat1(seq(relation, $._value)));
  },

  acceptance: ($) =>
    seq(
      field("subject", $._expression),
      anyKeyword("accepts", "rejects"),
      commas(field("word", $._expression)),
    ),

  membership: ($) =>
    seq(
      commas(field("subject", $._expression)),
      $._in,
      field("language", $._expression),
    ),

  _in: ($) =>
    seq(
      optional(keyword("not")),
      choice(keyword("in"), operator($, /[∈∊∉]\u0338?/)),
    ),

  property_claim: ($) =>
    seq(
      field("subject", $._expression),
      keyword("is"),
      optional(keyword("not")),
      field("property", $.property),
    ),

  property: ($) => $._name,

  disjointness: ($) =>
    seq(
      commas(field("subject", $._expression)),
      keyword("are"),
      optional(keyword("pairwise")),
      keyword("disjoint"),
    ),

  fooling_set: ($) =>
    seq(
      field("subject", $._expression),
      keyword("distinguishes"),
      field("words", $._expression),
    ),

  pumping: ($) =>
    seq(
      field("subject", $._expression),
      keyword("cannot"),
      keyword("pump"),
      field("words", $._expression),
    ),
};
