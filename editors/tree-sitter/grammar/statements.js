// A file, and its statements other than automata and claims.

import { anyKeyword, commas, keyword } from "./helpers.js";

export default {
  source_file: ($) => {
    const end = choice($._statement_end, ";");
    return seq(
      repeat(choice(end, $.automaton, seq($._statement, end))),
      optional($._statement),
    );
  },

  _statement: ($) =>
    choice(
      $.alphabet,
      $.notation,
      $.import,
      $.definition,
      $.assertion,
      $.exercise,
      $.map,
    ),

  notation: ($) => seq(keyword("notation"), field("name", $.setting)),

  import: ($) =>
    seq(
      keyword("import"),
      field("path", alias($.word, $.path)),
      optional(seq(keyword("as"), field("name", $.language))),
      optional(seq(keyword("with"), field("reading", $.setting))),
    ),

  definition: ($) =>
    seq(
      field("kind", anyKeyword("let", "regex")),
      field("name", $.language),
      "=",
      field("body", $._expression),
      optional($.over),
    ),

  over: ($) => seq(keyword("over"), choice($.symbol_set, $.empty_set)),

  exercise: ($) =>
    seq(
      keyword("exercise"),
      field("name", $.language),
      optional(seq(":", field("form", $.form))),
      optional($.over),
    ),

  form: ($) => choice($._automaton_kind, keyword("regex")),

  map: ($) =>
    seq(keyword("map"), field("name", $.function), field("body", $.map_body)),

  map_body: ($) => seq("{", repeat(seq($.map_rule, optional(","))), "}"),

  map_rule: ($) =>
    seq(
      commas(field("label", $._label)),
      $.arrow,
      field("image", choice($.word, $.epsilon)),
    ),

  language: ($) => $._name,

  function: ($) => $._name,

  setting: ($) => $._name,
};
