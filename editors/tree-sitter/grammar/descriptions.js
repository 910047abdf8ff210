// A description: `{ pattern | condition }`. A set of words, such as `{"a", "ab"}`, is one with patterns alone.

import { anyKeyword, binary, commas, keyword, operator } from "./helpers.js";
import { SUPERSCRIPTS } from "./tokens.js";

const PRECEDENCE = {
  quantifier: 1,
  comma: 2,
  iff: 3,
  implies: 4,
  or: 5,
  and: 6,
  not: 7,
  sum: 8,
  product: 9,
  negative: 10,
  juxtaposition: 11,
  suffix: 12,
};

const BAR = /[|∣]/;

// After a value, a bar closes the length that is open, and opens one only if none is.
const CLOSING_BAR = token(prec(1, BAR));

function power($, base) {
  return prec(
    PRECEDENCE.suffix,
    seq(field("base", base), field("exponent", $.exponent)),
  );
}

function index($, base) {
  return prec(
    PRECEDENCE.suffix,
    seq(field("base", base), "[", field("index", $._term), "]"),
  );
}

const patterns = {
  description: ($) => {
    const patterns = seq(commas(field("pattern", $.pattern)), optional(","));
    const within = seq($._in, field("within", $._operand));
    const condition = seq(
      choice(operator($, BAR), operator($, ":")),
      field("condition", $._condition),
    );
    return seq(
      "{",
      optional(seq(patterns, optional(within), optional(condition))),
      "}",
    );
  },

  // Unlike a term, it has no lengths or counts: after it, `|` starts the condition and `#` a comment.
  pattern: ($) => repeat1($._piece),

  _piece: ($) =>
    choice(
      $._text,
      alias($.number, $.symbol),
      alias($.pattern_group, $.group),
      alias($.pattern_power, $.power),
      alias($.pattern_index, $.index),
      alias($.builtin_call, $.call),
    ),

  pattern_group: ($) => seq("(", $.pattern, ")"),

  pattern_power: ($) => power($, $._piece),

  pattern_index: ($) => index($, $._piece),

  _text: ($) =>
    choice(
      $.letters,
      alias($._quoted, $.symbol),
      $.word,
      $.epsilon,
      $.empty_set,
      $.any_symbol,
    ),
};

const conditions = {
  _condition: ($) =>
    choice(
      $.test,
      $.negation,
      $.connection,
      $.conditional,
      $.quantification,
      alias($.condition_group, $.group),
    ),

  condition_group: ($) => seq("(", $._condition, ")"),

  negation: ($) =>
    prec(
      PRECEDENCE.not,
      seq(
        choice(keyword("not"), operator($, "¬")),
        field("operand", $._condition),
      ),
    ),

  connection: ($) =>
    choice(
      binary(PRECEDENCE.comma, $._condition, ","),
      binary(
        PRECEDENCE.iff,
        $._condition,
        choice(keyword("iff"), operator($, /[⇔⟺]/)),
      ),
      binary(
        PRECEDENCE.implies,
        $._condition,
        choice(keyword("implies"), operator($, /[⇒⟹]/)),
      ),
      binary(
        PRECEDENCE.or,
        $._condition,
        choice(keyword("or"), operator($, "∨")),
      ),
      binary(
        PRECEDENCE.and,
        $._condition,
        choice(keyword("and"), operator($, "∧")),
      ),
    ),

  conditional: ($) =>
    prec.right(
      PRECEDENCE.implies,
      seq(
        keyword("if"),
        field("condition", $._condition),
        keyword("then"),
        field("consequence", $._condition),
      ),
    ),

  quantification: ($) =>
    prec.right(
      PRECEDENCE.quantifier,
      seq(field("quantifier", $.quantifier), field("body", $._condition)),
    ),

  quantifier: ($) => {
    const variable = field("variable", $.letters);
    const unbounded = seq(
      choice(anyKeyword("exists", "forall"), operator($, /[∃∀]/)),
      commas(variable),
    );
    const ranged = seq(
      anyKeyword("every", "some", "no"),
      anyKeyword("prefix", "suffix", "substring", "run", "position"),
      variable,
      keyword("of"),
      field("of", $.pattern),
    );
    return seq(choice(unbounded, ranged), ":");
  },

  test: ($) => seq(commas(field("subject", $._term)), $._predicate),

  _predicate: ($) => {
    const relation = operator($, /==?|!=|<=?|>=?|[≡≠≢≤⩽≥⩾]|[=≡]\u0338/);
    const denied = seq(keyword("does"), keyword("not"));
    const divides = choice(keyword("divides"), seq(denied, keyword("divide")));
    const has = choice(
      seq(anyKeyword("starts", "ends"), keyword("with")),
      keyword("contains"),
      seq(denied, anyKeyword("start", "end"), keyword("with")),
      seq(denied, keyword("contain")),
    );
    return choice(
      repeat1(seq(relation, field("object", $._term))),
      seq(
        keyword("is"),
        optional(keyword("not")),
        field("property", alias($.letters, $.property)),
      ),
      seq($._in, field("language", $._operand)),
      seq(divides, field("object", $._term)),
      seq(has, field("object", $.pattern)),
    );
  },
};

// Words and numbers share these rules, since only the alphabet tells them apart.
const terms = {
  _term: ($) =>
    choice(alias($.term_arithmetic, $.arithmetic), $.juxtaposition, $._factor),

  term_arithmetic: ($) =>
    choice(
      binary(PRECEDENCE.sum, $._term, operator($, /[-+−]/)),
      binary(
        PRECEDENCE.product,
        $._term,
        choice(operator($, /[*∗·⋅×]/), keyword("mod")),
      ),
      prec(
        PRECEDENCE.negative,
        seq(operator($, /[-+−]/), field("operand", $._term)),
      ),
    ),

  juxtaposition: ($) => seq($._factor, repeat1($._factor)),

  _factor: ($) =>
    choice(
      $._text,
      $.number,
      $.length,
      $.count,
      $.power,
      $.index,
      $.factorial,
      $.modulus,
      alias($.term_group, $.group),
      alias($.builtin_call, $.call),
    ),

  term_group: ($) => seq("(", $._term, ")"),

  length: ($) =>
    seq(
      operator($, BAR),
      field("operand", $._term),
      alias(CLOSING_BAR, $.operator),
    ),

  count: ($) => {
    const counted = field("counted", $._counted);
    const inBraces = seq("{", repeat1(counted), "}");
    const withHash = seq(
      alias($._count_sign, $.operator),
      optional("_"),
      choice(repeat1(counted), inBraces),
      "(",
      field("operand", $._term),
      ")",
    );
    const withSubscript = prec(
      PRECEDENCE.suffix,
      seq(field("operand", $.length), "_", choice(counted, inBraces)),
    );
    return choice(withHash, withSubscript);
  },

  _counted: ($) =>
    choice(alias($.letters, $.symbol), alias($._quoted, $.symbol), $.word),

  power: ($) => power($, $._factor),

  // Without brackets it is one letter, so `a^nb^n` has two powers.
  exponent: ($) => {
    const bare = choice($.number, alias($._letter, $.letters));
    const bracketed = choice(
      seq("{", $._term, "}"),
      seq("(", $._term, ")"),
      $.length,
    );
    return choice(
      seq(operator($, "^"), choice(bare, bracketed)),
      $.superscript,
    );
  },

  superscript: () => new RustRegex(`[${SUPERSCRIPTS}]+`),

  index: ($) => index($, $._factor),

  factorial: ($) =>
    prec(PRECEDENCE.suffix, seq(field("operand", $._factor), operator($, "!"))),

  // The end of `i = j (mod 3)`.
  modulus: ($) => seq("(", keyword("mod"), $._term, ")"),

  builtin_call: ($) =>
    seq(
      field("function", alias($._builtin, $.function)),
      "(",
      commas(field("argument", $._term)),
      ")",
    ),

  _builtin: () => /reverse|row|value|abs|min|max|gcd/i,
};

export default { ...patterns, ...conditions, ...terms };
