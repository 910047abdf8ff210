// Expressions that build languages, and the arithmetic of claims about numbers.

import { binary, commas, operator } from "./helpers.js";
import { REPEAT } from "./tokens.js";

const PRECEDENCE = {
  sum: 1,
  product: 2,
  concatenation: 3,
  complement: 4,
  repetition: 5,
};

export default {
  _value: ($) => choice($._expression, $._arithmetic),

  _expression: ($) =>
    choice($.union, $.difference, $.intersection, $.concatenation, $._operand),

  union: ($) => binary(PRECEDENCE.sum, $._expression, operator($, /[|∪+∣]/)),

  difference: ($) =>
    binary(PRECEDENCE.sum, $._expression, operator($, /[-\\−∖]/)),

  intersection: ($) =>
    binary(PRECEDENCE.product, $._expression, operator($, /[&∩]/)),

  concatenation: ($) =>
    binary(PRECEDENCE.concatenation, $._expression, operator($, /[.∘·◦⋅]/)),

  _operand: ($) =>
    choice(
      $.complement,
      $.repetition,
      $.group,
      $.call,
      $.language,
      $.word,
      $.regex,
      $.program_regex,
      $.description,
      $.epsilon,
      $.empty_set,
      $.any_symbol,
    ),

  complement: ($) =>
    prec(
      PRECEDENCE.complement,
      seq(operator($, /[~!¬]/), field("operand", $._operand)),
    ),

  repetition: ($) =>
    prec(
      PRECEDENCE.repetition,
      seq(field("operand", $._operand), operator($, REPEAT)),
    ),

  group: ($) => seq("(", $._value, ")"),

  call: ($) =>
    seq(
      field("function", $.function),
      "(",
      commas(field("argument", $._value)),
      ")",
    ),

  program_regex: ($) =>
    seq(
      field("dialect", $.dialect),
      field("text", $.fenced_text),
      optional(field("flags", $.flags)),
    ),

  flags: () => token.immediate(prec(1, /[A-Za-z]+/)),

  _arithmetic: ($) => choice($.number, $.arithmetic),

  arithmetic: ($) =>
    choice(
      binary(PRECEDENCE.sum, $._arithmetic, operator($, /[-+−]/)),
      binary(PRECEDENCE.product, $._arithmetic, operator($, /[*∗·⋅×]/)),
      seq(
        field("operand", $.number),
        operator($, /\^[0-9]+|\^\{[0-9]+\}|[⁰¹²³⁴⁵⁶⁷⁸⁹]+/),
      ),
    ),
};
