// The corpus gets the same results in WebAssembly as from the binary, which FA names.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { askEngine } from "./engine.mjs";

const files = ["../../tests/cases", "../../examples"].flatMap((folder) =>
  readdirSync(folder, { recursive: true }).map((name) => join(folder, name)),
);

test("every case has the same verdicts, witnesses and messages", () => {
  const cases = files.filter((name) => name.endsWith(".fa"));
  assert.ok(cases.length > 30);
  for (const file of cases) {
    const text = readFileSync(file, "utf8");
    const ran = spawnSync(
      process.env.FA ?? "../../target/release/fa",
      ["check", "--format", "json", "-"],
      { input: text, encoding: "utf8" },
    );
    assert.ifError(ran.error);
    const [native] = JSON.parse(ran.stdout).files;
    const { problems, claims } = askEngine(text, "decide");
    const line = (range) => text.slice(0, range[0]).split("\n").length;
    // Neither can import here, and each says why in its own words.
    const entry = (line, { code, message }) => [
      line,
      code,
      code === "import-failed" ? "" : message,
    ];
    assert.deepEqual(
      claims.map(({ range, verdict, witness }) => ({
        line: line(range),
        verdict,
        witness,
      })),
      native.claims,
      file,
    );
    assert.deepEqual(
      problems.map((found) => entry(line(found.range), found)),
      native.diagnostics.map((found) => entry(found.line, found)),
      file,
    );
  }
});
