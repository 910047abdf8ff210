// An automaton and its lines.

import { anyKeyword, braced, commas, keyword, operator } from "./helpers.js";

/** A line such as `accept p, q`, `accept: {p, q}` or `accept = ∅`. */
function header(word, items) {
  return seq(keyword(word), optional(choice(":", "=")), items);
}

export default {
  automaton: ($) =>
    seq(
      $._automaton_kind,
      field("name", $.language),
      field("body", $.automaton_body),
    ),

  _automaton_kind: () =>
    choice(
      anyKeyword("dfa", "nfa", "gnfa"),
      seq(keyword("partial"), keyword("dfa")),
    ),

  automaton_body: ($) => {
    const end = choice($._line_end, ";");
    return seq(
      "{",
      repeat(seq(optional($._line), end)),
      optional($._line),
      "}",
    );
  },

  _line: ($) =>
    choice($.alphabet, $.states, $.start, $.accept, $.positions, $.row),

  alphabet: ($) =>
    header("alphabet", choice(commas($._label), $.symbol_set, $.empty_set)),

  states: ($) => header("states", $._states),

  start: ($) => header("start", $._states),

  accept: ($) => header("accept", choice($._states, $.all_states)),

  all_states: () => /[*∗]/,

  _states: ($) => choice(commas($.state), $.state_set, $.empty_set),

  positions: ($) => seq(keyword("positions"), commas($.position)),

  position: ($) =>
    seq(
      field("state", $.state),
      "(",
      field("x", $.coordinate),
      ",",
      field("y", $.coordinate),
      ")",
    ),

  coordinate: ($) => seq(optional(operator($, /[-−]/)), $.number),

  row: ($) => seq(field("state", $.state), ":", commas($.move)),

  move: ($) =>
    seq(
      commas(field("label", $._label)),
      $.arrow,
      field("target", choice($.state, $.state_set, $.empty_set)),
    ),

  state_set: ($) => braced($.state),

  symbol_set: ($) => braced($._label),

  // No word is reserved, so each word that starts a line can also name the state of a row.
  state: ($) =>
    choice(
      $._name,
      $._quoted,
      "∑",
      anyKeyword("alphabet", "states", "start", "accept", "positions"),
    ),

  _label: ($) =>
    choice(
      $.symbol,
      $.class,
      $.epsilon,
      alias($._epsilon_word, $.epsilon),
      $.any_symbol,
      keyword("else"),
      $.regex,
      $.program_regex,
    ),

  _epsilon_word: () => /eps|epsilon|lambda/i,

  symbol: ($) => choice($._name, $._quoted),

  arrow: () => /[-−]>|[→⟶↦]/,
};
