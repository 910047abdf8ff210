// The grammar reads whatever `fa` reads, among all the project's files and all the manual's blocks.
// tests/editors/grammar runs this, with the path of `fa` in FA.

import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import {
  PROJECT,
  output,
  parse,
  readProjectFile,
  withFiles,
} from "./trees.mjs";

const PARSER_CODES = ["syntax", "ambiguous-notation"];

function projectFiles(...patterns) {
  const listed = output(
    "git",
    [
      "ls-files",
      "-z",
      "--cached",
      "--others",
      "--exclude-standard",
      ...patterns,
    ],
    PROJECT,
  );
  return listed
    .split("\0")
    .filter((path) => path !== "" && existsSync(join(PROJECT, path)));
}

/** For each text, whether `fa` finds a syntax error in it. */
function haveSyntaxErrors(texts) {
  if (texts.length === 0) {
    return [];
  }

  return withFiles(texts, (paths) => {
    const flags = ["--format", "json", "--no-repairs", "--timeout", "1"];
    const { files } = JSON.parse(
      output(process.env.FA, ["check", ...flags, ...paths]),
    );
    const refused = files.filter((file) =>
      file.diagnostics.some(({ code }) => PARSER_CODES.includes(code)),
    );
    return paths.map((path) => refused.some((file) => file.path === path));
  });
}

/** An example is its `place` and its `text`. The grammar may refuse one only if `fa` does. */
function check(context, examples) {
  assert.notEqual(examples.length, 0, "no example was found");

  const trees = parse(examples.map(({ text }) => text));
  const parsed = examples.map((example, index) => ({
    ...example,
    error: trees[index].error,
  }));
  const refused = parsed.filter(({ error }) => error !== undefined);

  const isWrong = haveSyntaxErrors(refused.map(({ text }) => text));
  const misread = refused.filter((_, index) => !isWrong[index]);
  assert.deepEqual(
    misread.map(({ place, error }) => `${place}: ${error}`),
    [],
  );

  context.diagnostic(
    `${examples.length - refused.length} parse, and fa too refuses the other ${refused.length}`,
  );
}

function blocks(path) {
  const page = readProjectFile(path);
  const fenced = page.matchAll(
    /^ *(?<fence>`{3,})fa\b.*\r?\n(?<text>[^]*?)^ *\k<fence>\r?$/gm,
  );

  return [...fenced].map((block) => {
    const line = page.slice(0, block.index).split("\n").length;
    return { place: `${path}:${line}`, text: block.groups.text };
  });
}

test("every .fa file", (context) => {
  const examples = projectFiles("*.fa").map((path) => ({
    place: path,
    text: readProjectFile(path),
  }));
  check(context, examples);
});

test("every block of the manual", (context) => {
  check(context, projectFiles("*.md").flatMap(blocks));
});

test("every exercise", (context) => {
  const [heading, ...rows] = readProjectFile("tests/exercises.tsv")
    .trimEnd()
    .split("\n");
  const columns = heading.split("\t");

  const examples = rows.map((row) => {
    const cell = (name) => row.split("\t")[columns.indexOf(name)];
    return {
      place: `exercise ${cell("id")}`,
      text: `alphabet {${cell("alphabet")}}\nlet L = ${cell("description")}\n`,
    };
  });
  check(context, examples);
});

test("every fix of a refused text", (context) => {
  const fixes = readProjectFile("tests/refusals.txt").matchAll(
    /^ {2}fix: (?<text>.*)$/gm,
  );
  const examples = [...fixes].map(({ groups }) => ({
    place: groups.text,
    text: groups.text,
  }));
  check(context, examples);
});

test("a wrong text is refused by both, and a right one by neither", () => {
  const texts = [
    "dfa M { p: a -> }",
    "let A = /(a/",
    "assert A ==",
    "let A = /a/",
  ];
  const expected = [true, true, true, false];

  assert.deepEqual(haveSyntaxErrors(texts), expected);
  assert.deepEqual(
    parse(texts).map(({ error }) => error !== undefined),
    expected,
  );
});
