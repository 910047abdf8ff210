// While a line is half typed, every other line keeps its nodes, and so its colours.

import assert from "node:assert/strict";
import { test } from "node:test";
import { parse } from "./trees.mjs";

const STATEMENTS = [
  "alphabet {a, [0-9], '+'}",
  "notation textbook",
  'import "a.jff" as A with lists',
  "regex R = /(a|b)*<A>[0-9]'+'/ over {a, b}",
  'let L = ~reverse(A) & {"a", ε} | python.search`a+`i',
  "let D = { a^n w | #a(w) = |w| and no prefix x of w: x in A }",
  'assert A accepts "a", "b" worth 2.5',
  'assert "a" not in A',
  "assert count(A, 3) <= 2^4 - 1",
  "assert A is not empty",
  "exercise Q1: partial dfa",
  'map h { a -> "b", b -> ε }',
];

const AUTOMATON = "partial dfa M { start p; p: a -> {p, q} }";

const LINES = [
  "alphabet {a, b}",
  "states p, q",
  "start: p",
  "accept {p, q}",
  "p: a, 'b' -> q, [0-9] -> {p, q}, else -> r",
  "start: /(a|b)*/ -> start",
  "'{p,q}': ε -> p",
  "positions p (0, -1.5), q (1, 0)",
];

const CLOSERS = { "(": ")", "[": "]", "{": "}" };

/** The text with the brackets that an editor adds by itself. */
function closed(text) {
  const awaited = [];
  for (const character of text) {
    if (character in CLOSERS) {
      awaited.unshift(CLOSERS[character]);
    } else if (character === awaited[0]) {
      awaited.shift();
    }
  }
  return text + awaited.join("");
}

function stages(line) {
  const characters = [...line];
  const prefixes = characters.map((_, index) =>
    characters.slice(0, index + 1).join(""),
  );
  return [...new Set([...prefixes, ...prefixes.map(closed)])];
}

/** Types each of `lines` between `above` and each of `belows`. */
function check(context, above, lines, belows) {
  const typedRow = above.split("\n").length;
  const elsewhere = ({ nodes }) => {
    const onOtherLines = nodes.filter(
      ({ row, endRow }) => row === endRow && row !== typedRow,
    );
    const present = onOtherLines.filter(
      ({ label, hasError }) => !hasError && !label.startsWith("MISSING"),
    );
    return present
      .map(({ row, column, label }) => `${row}:${column} ${label}`)
      .join("\n");
  };

  const typed = lines.flatMap(stages);
  const spoiled = belows.flatMap((below) => {
    const [before, ...during] = parse(
      ["", ...typed].map((line) => `${above}\n${line}\n${below}\n`),
    );
    assert.equal(before.error, undefined);

    const spoiling = typed.filter(
      (_, index) => elsewhere(during[index]) !== elsewhere(before),
    );
    return spoiling.map((line) => `${line} ⏎ ${below}`);
  });

  assert.deepEqual(spoiled, []);
  context.diagnostic(`${typed.length * belows.length} texts`);
}

test("a half-typed statement", (context) => {
  const belows = [
    ...STATEMENTS,
    "# note\nassert /a/ == A",
    "dfa N {\n  start p\n  p: a -> p\n}",
    "",
  ];
  check(context, "let A = /a/", STATEMENTS, belows);

  // An `alphabet` line is rightly read as part of an automaton that is still open.
  const outside = belows.filter((below) => !below.startsWith("alphabet"));
  check(context, "let A = /a/", [AUTOMATON], outside);
});

test("a half-typed line of an automaton", (context) => {
  const belows = [...LINES, "# note\n  q: a -> q", ""].map(
    (line) => `  ${line}\n}\nassert M == A`,
  );
  check(context, "gnfa M {", LINES, belows);
  check(context, "gnfa M {\n  start p\n  p: a -> p", LINES, belows);
});
