// Draws an automaton with the mouse and the keys in real VS Code, and compares the text after each gesture.
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { startEditor } from "./code-server.mjs";
import { confirmSave, palette, panel, picture } from "./gestures.mjs";

const TEXT = `alphabet {a, b}
dfa M {
  start q0 # here
  accept {}
  q0: a -> q0, b -> q1 # on we go
}
assert M == /a*ba*/
`;

const JFLAP = `<structure><type>fa</type><automaton>
<state id="0" name="even"><x>100</x><y>100</y><initial/><final/></state>
<state id="1" name="&lt;odd&gt;"><x>340</x><y>220</y></state>
<transition><from>0</from><to>1</to><read>a</read></transition>
<transition><from>1</from><to>0</to><read>a</read></transition>
</automaton></structure>`;

let editor;
let page;
let diagram;
const state = (name) => diagram.locator(`.node[data-name="${name}"]`);

async function shownText() {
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

/** The lines between the automaton's braces. A regex stands for a line whose numbers depend on the layout. */
async function assertBlock(...lines) {
  const source = (line) =>
    line instanceof RegExp ? line.source : line.replace(/[{}().*]/g, "\\$&");
  const expected = new RegExp(
    `dfa M \\{\\n${lines.map((line) => `  ${source(line)}\\n`).join("")}\\}`,
  );
  for (
    let tries = 0;
    tries < 150 && !expected.test(await shownText());
    tries++
  ) {
    await page.waitForTimeout(100);
  }
  assert.match(await shownText(), expected);
  await page.waitForTimeout(400);
}

async function circle(name) {
  // A picture that is replaced at that moment has no box.
  let box;
  while (!box) {
    box = await state(name).locator("circle").first().boundingBox();
  }
  const { x, y, width, height } = box;
  return { x: x + width / 2, y: y + height / 2, radius: width / 2 };
}

async function drag(from, to) {
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  await page.mouse.move(to.x, to.y, { steps: 6 });
  await page.mouse.up();
}

async function enter(text) {
  await diagram.locator("#typing:focus").waitFor();
  await page.keyboard.type(text);
  await page.keyboard.press("Enter");
}

async function connect(from, to, label) {
  const source = await circle(from);
  await drag(
    { x: source.x + source.radius - 1, y: source.y },
    await circle(to),
  );
  await enter(label);
}

before(async () => {
  editor = await startEditor("draw.fa", TEXT);
  page = editor.page;
  await page
    .locator(".codelens-decoration a", { hasText: "Show diagram" })
    .waitFor();
  await page.keyboard.press("Control+B");
  await page
    .locator(".codelens-decoration a", { hasText: "Show diagram" })
    .click();
  diagram = await panel(page, "diagram");
});
after(() => editor?.stop());

const HEAD = [
  "start q0 # here",
  "accept {}",
  "q0: a -> q0, b -> q1 # on we go",
];
const ANY_POSITIONS = /positions .*/;

test("a missing transition shows on its state", async () => {
  await state("q1").locator(".missing", { hasText: "no a, b" }).waitFor();
  assert.equal(await state("q0").locator(".missing").count(), 0);
  await picture(page, "missing");
});

test("a dragged state is written down, goes back on undo, and Tidy removes the line", async () => {
  const [first, second] = [await circle("q0"), await circle("q1")];
  await drag(second, { x: second.x + (second.x - first.x) / 2, y: second.y });
  await assertBlock(...HEAD, "positions q0 (0, 0), q1 (1.5, 0)");
  assert.ok(
    Math.abs((await circle("q0")).x - first.x) < 2,
    "the other state stays still",
  );
  await page.keyboard.press("Control+Z");
  await assertBlock(...HEAD);
  await diagram.locator('.node[data-name="q1"][data-x="1"]').waitFor();
  await page.keyboard.press("Control+Y");
  await assertBlock(...HEAD, "positions q0 (0, 0), q1 (1.5, 0)");
  await diagram.locator("#tidy").click();
  await assertBlock(...HEAD);
});

test("a double click adds a state, and a drag from a rim adds a move", async () => {
  const second = await circle("q1");
  await page.mouse.dblclick(second.x, second.y + 110);
  await assertBlock(
    "states q0, q1, q2",
    ...HEAD,
    /positions q0 \(0, 0\), q1 \(1, 0\), q2 \(1, [\d.]+\)/,
  );
  await connect("q1", "q2", "a, b");
  await assertBlock(
    "states q0, q1, q2",
    ...HEAD,
    "q1: a, b -> q2",
    ANY_POSITIONS,
  );
  await connect("q2", "q2", "x");
  await diagram.locator("#hint.error", { hasText: "alphabet" }).waitFor();
  await page.keyboard.press("Backspace");
  await enter("a,b");
  await assertBlock(
    "states q0, q1, q2",
    ...HEAD,
    "q1: a, b -> q2",
    "q2: a, b -> q2",
    ANY_POSITIONS,
  );
});

test("the menu makes a state accept, a double click renames it, and a ghost shows the repair", async () => {
  await state("q1").click({ button: "right" });
  await diagram.locator("#menu button", { hasText: "Accepting" }).click();
  await diagram.locator('.accepting[data-name="q1"]').waitFor();
  await state("q2").dblclick();
  await enter("dead");
  const head = ["states q0, q1, dead", HEAD[0], "accept q1", HEAD[2]];
  await assertBlock(
    ...head,
    "q1: a, b -> dead",
    "dead: a, b -> dead",
    ANY_POSITIONS,
  );
  await diagram
    .locator('#move-1-1[data-look="ghost"]')
    .waitFor({ state: "attached" });
  await picture(page, "ghost");
  await diagram.locator("#repair button").click();
  await assertBlock(
    ...head,
    "q1: a -> q1, b -> dead",
    "dead: a, b -> dead",
    ANY_POSITIONS,
  );
  await diagram.locator("#repair").waitFor({ state: "hidden" });
});

test("an arrow is relabelled and a state is deleted, with the comments kept", async () => {
  await diagram.locator("#move-0-1 text").dblclick();
  await enter("a, b");
  await assertBlock(
    "states q0, q1, dead",
    HEAD[0],
    "accept q1",
    "q0: a -> q1, b -> q1 # on we go",
    "q1: a -> q1, b -> dead",
    "dead: a, b -> dead",
    ANY_POSITIONS,
  );
  await state("dead").click();
  await page.keyboard.press("Delete");
  await assertBlock(
    "states q0, q1",
    HEAD[0],
    "accept q1",
    "q0: a -> q1, b -> q1 # on we go",
    "q1: a -> q1",
    "positions q0 (0, 0), q1 (1, 0)",
  );
});

test("the keys can do the same", async () => {
  for (const key of ["Escape", "n"]) {
    await page.keyboard.press(key);
  }
  await diagram.locator('.selected[data-name="q2"]').waitFor();
  for (const key of ["ArrowDown", "ArrowDown", "a", "s", "m", "Tab", "Enter"]) {
    await page.keyboard.press(key);
  }
  await enter("b");
  const rows = ["q0: a -> q1, b -> q1 # on we go", "q1: a -> q1"];
  await assertBlock(
    "states q0, q1, q2",
    "start q2 # here",
    "accept q1, q2",
    ...rows,
    "q2: b -> q0",
    "positions q0 (0, 0), q1 (1, 0), q2 (2, 1)",
  );
  await diagram.locator("#view:focus").waitFor();
  await page.keyboard.press("Tab");
  await page.keyboard.press("Delete");
  await assertBlock(
    "states q0, q1, q2",
    "start q2 # here",
    "accept q1, q2",
    /# on we go/,
    rows[1],
    "q2: b -> q0",
    ANY_POSITIONS,
  );
});

test("keys right after an undo stay in the panel, a click keeps a typed name, and Ctrl+S saves", async () => {
  const rows = [/# on we go/, "q1: a -> q1", "q2: b -> q0"];
  await state("q0").click();
  for (const key of ["a", "Control+Z", "n", "n"]) {
    await page.keyboard.press(key);
  }
  await assertBlock(
    "states q0, q1, q2, q3, q4",
    "start q2 # here",
    "accept q1, q2",
    ...rows,
    /positions .*, q3 \(2, 0\), q4 \(3, 0\)/,
  );
  await page.keyboard.press("F2");
  await diagram.locator("#typing:focus").waitFor();
  await page.keyboard.type("last");
  await state("q0").click();
  await assertBlock(
    "states q0, q1, q2, q3, last",
    "start q2 # here",
    "accept q1, q2",
    ...rows,
    ANY_POSITIONS,
  );
  await page.keyboard.press("Control+S");
  await page.locator(".tab.dirty").waitFor({ state: "detached" });
  assert.equal(
    readFileSync(join(editor.folder, "draw.fa"), "utf8"),
    await shownText(),
  );
});

test("an undo in the panel does not take back what was typed", async () => {
  await page.locator(".view-line", { hasText: "alphabet" }).click();
  await page.keyboard.press("End");
  await page.keyboard.type(" # typed");
  await state("q0").click();
  await page.keyboard.press("Control+Z");
  await diagram.locator("#hint.error", { hasText: "edited since" }).waitFor();
  assert.match(await shownText(), /# typed/);
});

test("a JFLAP file opens as its diagram and table, and converts with its positions", async () => {
  writeFileSync(join(editor.folder, "parity.jff"), JFLAP);
  await page.locator(".view-line", { hasText: "alphabet" }).click();
  await palette(page, "parity.jff", "parity.jff");
  const jflap = await panel(page, "jflap");
  await jflap.locator('.node[data-name="<odd>"]').waitFor();
  assert.match(await jflap.locator("#table").innerText(), /even\s+│\s+'<odd>'/);
  await diagram.locator("#message", { hasText: "Put the cursor" }).waitFor();
  await picture(page, "jflap");
  await jflap.locator("#convert").click();
  assert.match(
    String(await confirmSave(page, join(editor.folder, "parity.fa"))),
    /positions even \(0, 0\), '<odd>' \(2, 1\)/,
  );
  await diagram.locator('.node[data-name="even"]').waitFor();
});
