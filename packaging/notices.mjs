// The licences of all that a package links or bundles, as one text.
// usage: node packaging/notices.mjs CRATE TARGET
import { execFileSync } from "node:child_process";
import { readFileSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

const ROOT = join(dirname(fileURLToPath(import.meta.url)), "..");
const LICENCE_FILE = /^(licen[cs]e|copying|copyright|notice|unlicense)/i;
const RULE = "=".repeat(80);

/** @typedef {{ name: string, folder: string, licence: string, authors: string[] }} Package */

/**
 * @param {string[]} words
 * @returns {string}
 */
function cargo(words) {
  const options = { cwd: ROOT, encoding: "utf8", maxBuffer: 1 << 28 };
  return execFileSync("cargo", [...words, "--locked"], options);
}

/**
 * The crates of others that end up in a program. Macros and build scripts do not.
 * @param {string} crate
 * @param {string} target
 * @returns {Package[]}
 */
export function linkedCrates(crate, target) {
  const tree = cargo([
    "tree",
    "--package",
    crate,
    "--target",
    target,
    "--edges",
    "normal,no-proc-macro",
    "--prefix",
    "none",
  ]);
  const linked = new Set(
    tree.split("\n").map((line) => line.split(" ").slice(0, 2).join(" ")),
  );

  const { packages } = JSON.parse(
    cargo(["metadata", "--format-version", "1", "--filter-platform", target]),
  );
  return packages
    .filter(
      (found) =>
        found.source !== null && linked.has(`${found.name} v${found.version}`),
    )
    .map((found) => ({
      name: `${found.name} ${found.version}`,
      folder: dirname(found.manifest_path),
      licence: found.license,
      authors: found.authors,
    }));
}

/**
 * The npm packages that these inputs of a bundle come from.
 * @param {string[]} inputs
 * @returns {Package[]}
 */
export function bundledPackages(inputs) {
  const folders = inputs.map(
    (file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0],
  );

  return [...new Set(folders)].filter(Boolean).map((folder) => {
    const { name, version, license, author } = JSON.parse(
      readFileSync(join(folder, "package.json"), "utf8"),
    );
    const authors = author ? [author.name ?? author] : [];
    return { name: `${name} ${version}`, folder, licence: license, authors };
  });
}

/**
 * Some keep a licence beside the data that it is for, such as a font or Unicode's tables.
 * @param {Package} found
 * @returns {string[]}
 */
function licenceTexts({ folder, licence, authors }) {
  const entries = readdirSync(folder, { recursive: true, withFileTypes: true });
  const files = entries
    .filter((entry) => entry.isFile() && LICENCE_FILE.test(entry.name))
    .map((entry) => join(entry.parentPath, entry.name))
    .filter(
      (path) =>
        !/[\\/](tests?|examples|node_modules)[\\/]/.test(
          path.slice(folder.length),
        ),
    )
    .sort();

  if (files.length === 0) {
    const by = authors.length > 0 ? `By ${authors.join(", ")}. ` : "";
    return [
      `${by}It is published under ${licence}, with no licence file of its own.`,
    ];
  }
  return files.map((path) =>
    readFileSync(path, "utf8").replaceAll("\r\n", "\n").trim(),
  );
}

/**
 * Each text stands once, under the names of the packages that have it.
 * @param {Package[]} packages
 * @returns {string}
 */
export function notices(packages) {
  const owners = new Map();
  for (const found of packages.toSorted((a, b) => (a.name < b.name ? -1 : 1))) {
    for (const text of licenceTexts(found)) {
      owners.set(
        text,
        new Set(owners.get(text)).add(`${found.name} (${found.licence})`),
      );
    }
  }

  const sections = [...owners].map(([text, names]) =>
    [RULE, ...names, RULE, "", text].join("\n"),
  );
  const opening =
    "fa contains Rust's standard library (MIT OR Apache-2.0), and these packages of others.";
  return `${[opening, ...sections].join("\n\n")}\n`;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const [crate, target] = process.argv.slice(2);
  process.stdout.write(notices(linkedCrates(crate, target)));
}
