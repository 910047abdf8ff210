// In real VS Code, no gesture puts the text at risk, and the panel shows what has changed and what the server has found.
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { startEditor } from "./code-server.mjs";
import { palette, panel, picture } from "./gestures.mjs";

const TEXT = `dfa M {
  start p
  accept p
  p: a -> p, b -> t
  t: a, b -> t
}
nfa Blank { start x; accept y }
let Two = python\`\\w+ +\\w+\`
assert Two == python\`\\w+ \\w+\`
`;

let editor;
let page;
let diagram;
const state = (name) => diagram.locator(`.node[data-name="${name}"]`);

async function shownText() {
  // The editor draws a moment after it has changed.
  await page.waitForTimeout(400);
  // In one step, since the editor replaces the lines that it draws again.
  const lines = await page.evaluate(() =>
    [
      ...globalThis.document.querySelectorAll(".editor-instance .view-line"),
    ].map((line) => [line.offsetTop, line.textContent]),
  );
  return lines
    .sort(([first], [second]) => first - second)
    .map(([, text]) => text.replaceAll("\u00a0", " "))
    .join("\n");
}

async function show(name) {
  await page
    .locator(".view-line", {
      hasText: new RegExp(`^(dfa|nfa|let)\\s${name}\\b`),
    })
    .click({ position: { x: 36, y: 8 } });
  await page.locator(".tab", { hasText: `Diagram: ${name}` }).waitFor();
}

async function addState(across) {
  const count = await diagram.locator(".node").count();
  await diagram.locator("#view").dblclick({ position: { x: across, y: 40 } });
  await diagram.locator(".node").nth(count).waitFor();
}

async function enter(text) {
  await diagram.locator("#typing:focus").waitFor();
  await page.keyboard.type(`${text}\n`);
}

/** Goes back to the text without a click in it, which would move its cursor. */
async function assertKeyOnlyInserts() {
  const before = await shownText();
  await page.locator(".tab", { hasText: "mishaps.fa" }).click();
  await page.locator(".monaco-editor.focused").waitFor();
  await page.keyboard.type("%");
  await page.locator(".view-line", { hasText: "%" }).waitFor();
  await page.keyboard.press("Backspace");
  assert.equal(await shownText(), before);
}

before(async () => {
  editor = await startEditor("mishaps.fa", TEXT);
  page = editor.page;
  const lens = page
    .locator(".codelens-decoration a", { hasText: "Show diagram" })
    .first();
  await lens.waitFor();
  await page.keyboard.press("Control+B");
  await lens.click();
  diagram = await panel(page, "diagram");
});
after(() => editor?.stop());

test("a witness keeps its spaces in the menu and on the tape", async () => {
  await show("Two");
  await diagram
    .locator("#witnesses option", { hasText: '"a␣␣a", line 9' })
    .waitFor({ state: "attached" });
  await diagram.locator("#witnesses").press("ArrowDown");
  await diagram.locator("#verdict", { hasText: "0 of 4" }).waitFor();
  assert.deepEqual(await diagram.locator("#tape > span").allInnerTexts(), [
    "a",
    "' '",
    "' '",
    "a",
  ]);
  await picture(page, "spaces");
});

test("with no alphabet, a label that may be a word is refused", async () => {
  await show("Blank");
  const before = await shownText();
  await state("x").click();
  await page.keyboard.press("m");
  await state("y").click();
  await enter("01");
  await diagram
    .locator("#hint.error", { hasText: "write 0, 1; or write '01'" })
    .waitFor();
  await page.keyboard.press("Escape");
  assert.equal(await shownText(), before);
});

test("after a gesture, a key in the text adds one character", async () => {
  await show("M");
  await state("t").click();
  await assertKeyOnlyInserts();

  await state("t").click();
  await addState(60);
  await assertKeyOnlyInserts();

  // The user's own selection would stretch over what the gesture writes.
  await page.keyboard.press("Shift+ArrowUp");
  await diagram.locator("#view").click({ position: { x: 10, y: 200 } });
  for (const key of ["Tab", "F2"]) {
    await page.keyboard.press(key);
  }
  await enter("first");
  await state("first").waitFor();
  await diagram.locator("#view:focus").waitFor();
  await page.keyboard.press("Control+Z");
  await state("p").waitFor();
  await assertKeyOnlyInserts();
});

test("an undo shows the automaton that it changes", async () => {
  await show("M");
  const before = await shownText();
  await state("u").click();
  await page.keyboard.press("Delete");
  await state("u").waitFor({ state: "detached" });

  await show("Blank");
  await state("x").click();
  await page.keyboard.press("Control+Z");
  await state("u").waitFor();
  assert.equal(await shownText(), before);
  assert.equal(
    await page.locator(".tab", { hasText: "Diagram: M" }).count(),
    1,
  );
});

test("Hide trap hides no new state, and ends with its file", async () => {
  await diagram.locator("#hide-trap").check();
  await state("t").waitFor({ state: "detached" });
  await addState(300);
  await addState(540);
  assert.equal(await diagram.locator(".node").count(), 4);
  await picture(page, "hidden-trap");

  writeFileSync(
    join(editor.folder, "other.fa"),
    "dfa Other { start s; accept s; s: a -> s, b -> sink; sink: a, b -> sink }\n",
  );
  await show("M");
  await palette(page, "other.fa", "other.fa");
  await state("sink").waitFor();
  assert.equal(await diagram.locator("#hide-trap").isChecked(), false);
});
