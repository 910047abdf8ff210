// The grammar of .fa files, for colour and structure in editors. It reads all that `fa` reads, and a little more.
// src/scanner.c decides where a statement or a line ends, and reads the few tokens that need to look ahead.

import automata from "./grammar/automata.js";
import claims from "./grammar/claims.js";
import descriptions from "./grammar/descriptions.js";
import expressions from "./grammar/expressions.js";
import regexes from "./grammar/regexes.js";
import statements from "./grammar/statements.js";
import tokens, { SPACE } from "./grammar/tokens.js";

export default grammar({
  name: "fa",

  // In the order of `enum Token` in src/scanner.c.
  externals: ($) => [
    $._statement_end,
    $._line_end,
    $._continuation,
    $._hash_in_regex,
    $._count_sign,
    $.dialect,
    $.fenced_text,
    $._error_recovery,
  ],

  extras: ($) => [SPACE, $._continuation, $.comment],

  word: ($) => $._name,

  // `start: a` may go on as a row of the state `start`, or end as the line that makes `a` the start.
  conflicts: ($) => [
    [$.state, $.alphabet],
    [$.state, $.states],
    [$.state, $.start],
    [$.state, $.accept],
  ],

  // The first rule is the root. Of two tokens that match the same text the earlier wins, so names come last.
  rules: {
    ...statements,
    ...automata,
    ...claims,
    ...expressions,
    ...regexes,
    ...descriptions,
    ...tokens,
  },
});
