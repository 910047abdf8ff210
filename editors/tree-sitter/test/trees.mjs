// Parses many texts with one run of tree-sitter's command.

import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const PROJECT = fileURLToPath(new URL("../../..", import.meta.url));

export function readProjectFile(path) {
  return readFileSync(join(PROJECT, path), "utf8");
}

/** What a program prints. Status 1 only says that some text has an error. */
export function output(program, args, folder) {
  const env = { ...process.env, NO_COLOR: "1" };
  const ran = spawnSync(program, args, {
    cwd: folder,
    env,
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  if (ran.status !== 0 && ran.status !== 1) {
    throw new Error(`${program} failed: ${ran.error ?? ran.stderr}`);
  }
  return ran.stdout;
}

/** Calls `use` with a file for each text. */
export function withFiles(texts, use) {
  const folder = mkdtempSync(join(tmpdir(), "fa-grammar-"));
  try {
    const paths = texts.map((_, index) => join(folder, `${index}.fa`));
    paths.forEach((path, index) => writeFileSync(path, texts[index]));
    return use(paths);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

// A line of `tree-sitter parse --cst`. The usual format would hide a MISSING node that is a hidden token.
const NODE =
  /^(?<row>\d+):(?<column>\d+) +- (?<endRow>\d+):(?<endColumn>\d+) +(?:[a-z]+: )?(?<mark>•?)(?<label>.*)/gm;

function tree(printed) {
  const nodes = [...printed.matchAll(NODE)].map(({ groups }) => ({
    label: groups.label,
    row: Number(groups.row),
    column: Number(groups.column),
    endRow: Number(groups.endRow),
    hasError: groups.mark !== "",
  }));

  const innermost = nodes.findLast(({ hasError }) => hasError);
  const error =
    innermost &&
    `${innermost.label} at ${innermost.row + 1}:${innermost.column + 1}`;
  return { nodes, error };
}

/** For each text, its nodes, and where it has an ERROR or MISSING node if it has one. */
export function parse(texts) {
  const grammar = join(PROJECT, "editors/tree-sitter");
  const printed = withFiles(texts, (paths) => {
    const list = `${paths[0]}.list`;
    writeFileSync(list, paths.join("\n"));
    // With `--time`, a line with the file's path follows each tree.
    return output(
      "tree-sitter",
      ["parse", "--cst", "--time", "--paths", list],
      grammar,
    );
  });

  const trees = printed.split(/^.*\tParse:.*\n/m).slice(0, -1);
  if (trees.length !== texts.length) {
    throw new Error(
      `tree-sitter printed ${trees.length} trees for ${texts.length} texts`,
    );
  }
  return trees.map(tree);
}
