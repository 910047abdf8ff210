import js from "@eslint/js";
import globals from "globals";

// What tree-sitter gives a grammar.
const RULES = [
  "alias",
  "choice",
  "field",
  "grammar",
  "optional",
  "prec",
  "repeat",
  "repeat1",
  "seq",
  "token",
];
const grammarGlobals = Object.fromEntries(
  [...RULES, "RustRegex"].map((name) => [name, "readonly"]),
);

export default [
  js.configs.recommended,
  {
    files: ["grammar.js", "grammar/*.js"],
    languageOptions: { globals: grammarGlobals },
  },
  { files: ["**/*.mjs"], languageOptions: { globals: globals.node } },
];
