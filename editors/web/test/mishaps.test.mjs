// No key or click changes a part of the text that it was not meant for, and no change goes unseen.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import {
  choose,
  eventually,
  host,
  launch,
  picture,
  sees,
  textOf,
  visit,
  withText,
} from "./page.mjs";

const [site, browser] = [await host(), await launch()];
after(() => Promise.all([browser.close(), site.close()]));

const WITH_TRAP =
  "alphabet {a, b}\ndfa M {\n  start p\n  accept p\n  p: a -> p, b -> t\n  t: a, b -> t\n}\n";

const state = (page, name) =>
  page.locator(`#picture .node[data-name="${name}"] text`).first();
const symbol = (page, name) =>
  page.locator("#symbols button", { hasText: name });

async function clickState(page, name, options) {
  const { x, y, width, height } = await state(page, name).boundingBox();
  await page.mouse.click(x + width / 2, y + height / 2, options);
}

async function addState(page, across = 60) {
  const count = await page.locator("#picture .node").count();
  const view = await page.locator("#view").boundingBox();
  await page.mouse.dblclick(view.x + across, view.y + 50);
  await page.locator("#picture .node").nth(count).waitFor();
}

async function addMove(page, from, to) {
  await clickState(page, from);
  await page.locator("#add-move").click();
  await clickState(page, to);
  await page.locator("#typing:focus").waitFor();
}

/** Goes back to the text without a click, which would move its cursor. */
async function assertKeyOnlyInserts(page) {
  const before = await textOf(page);
  await page.locator("#name").click();
  await page.keyboard.press("Enter");
  await page.keyboard.type("§");
  assert.equal((await textOf(page)).split("§").length, 2);
  assert.equal((await textOf(page)).replace("§", ""), before);
}

test("Tab on a new row leaves it in line with the others", async (t) => {
  const page = await visit(t, browser, site.url);
  await sees(page, "#problems .fix");
  const before = await textOf(page);
  await page.locator(".cm-line", { hasText: "s3: Σ" }).click();
  for (const key of ["End", "Enter", "Tab"]) {
    await page.keyboard.press(key);
  }
  await page.keyboard.type("s4: 0 -> s4");
  assert.equal(
    await textOf(page),
    before.replace("Σ -> s3\n", "Σ -> s3\n  s4: 0 -> s4\n"),
  );
});

test("Tab indents a selection and replaces none, Shift+Tab goes back, and Escape lets either leave", async (t) => {
  const page = await visit(t, browser, withText(site.url, "# a\n# b"));
  await page.locator(".cm-content").click();
  await page.keyboard.press("Tab");
  await page.keyboard.press("Control+a");
  await page.keyboard.press("Tab");
  assert.equal(await textOf(page), "  # a\n  # b  ");
  await page.keyboard.press("Shift+Tab");
  assert.equal(await textOf(page), "# a\n# b  ");

  for (const key of ["End", "Escape", "Shift+Tab"]) {
    await page.keyboard.press(key);
  }
  await page.locator("#actions:focus").waitFor();
  assert.equal(await textOf(page), "# a\n# b  ");
});

test("the place of a problem is marked, and not selected", async (t) => {
  const page = await visit(t, browser, site.url);
  await page.locator("#problems .place").click();
  await sees(page, ".revealed", "Mine");
  await assertKeyOnlyInserts(page);
});

const GESTURES = {
  "a click on a state": async () => {},
  "a new state": addState,
  "a rename": rename,
  "a rename that is undone": async (page) => {
    await rename(page);
    await page.keyboard.press("Control+z");
    await state(page, "s1").waitFor();
  },
  "a deletion": async (page) => {
    await page.keyboard.press("Delete");
    await state(page, "s1").waitFor({ state: "detached" });
  },
  "a selection of the user's, and a rename": async (page) => {
    await page.locator(".cm-line .state", { hasText: "s2" }).first().click();
    await page.keyboard.press("Shift+ArrowDown");
    await page.locator("#view").focus();
    await rename(page);
  },
};

async function rename(page) {
  await page.keyboard.press("F2");
  await page.keyboard.type("one\n");
  await state(page, "one").waitFor();
  await page.locator("#view:focus").waitFor();
}

for (const [title, gesture] of Object.entries(GESTURES)) {
  test(`after ${title}, a key in the text adds one character`, async (t) => {
    const page = await visit(t, browser, site.url);
    await clickState(page, "s1");
    await sees(page, ".revealed", "s1");
    await gesture(page);
    await assertKeyOnlyInserts(page);
  });
}

test("a symbol's button writes a label while the diagram is in use", async (t) => {
  const text = "nfa N {\n  start p\n  accept q\n  p: a -> q\n}\n";
  const page = await visit(t, browser, withText(site.url, text));
  await clickState(page, "p");
  await symbol(page, "ε").click();
  await sees(page, "#hint.error", "Add a move");

  await clickState(page, "q");
  await page.locator("#add-move").click();
  await symbol(page, "ε").click();
  await sees(page, "#hint", "A move from q on ε");
  assert.equal(await textOf(page), text);
  await clickState(page, "p");
  await picture(page, "label");
  await page.keyboard.press("Enter");
  await sees(page, "#move-1-0", "ε");

  await page.locator("#view:focus").waitFor();
  await addMove(page, "q", "q");
  await symbol(page, "ε").click();
  await page.keyboard.press("Enter");
  await sees(page, "#move-1-1", "ε");

  await page.locator("#move-0-1 text").click();
  await symbol(page, "ε").click();
  await page.keyboard.press("Enter");
  await sees(page, "#move-0-1", "a, ε");
  assert.match(
    await textOf(page),
    /^nfa N \{\n {2}start p\n {2}accept q\n {2}p: a, ε -> q\n {2}q: ε -> .*\n\}\n$/,
  );
});

test("a symbol's button does not write in the name of the file", async (t) => {
  const page = await visit(t, browser, withText(site.url, "let L = "));
  await page.locator(".cm-content").click();
  await page.locator("#name").click();
  await symbol(page, "∅").click();
  assert.equal(await page.locator("#name").inputValue(), "shared.fa");
  assert.equal(await textOf(page), "let L = ∅");
});

test('the green buttons lead from `bb not in w` to "does not contain"', async (t) => {
  const text =
    'let L = { w | bb not in w }\nassert L rejects "abb"\nassert L accepts "bab"\n';
  const page = await visit(t, browser, withText(site.url, text));
  for (const title of [
    "Declare the alphabet {a, b}",
    "Write w does not contain bb",
  ]) {
    await eventually(async () =>
      assert.deepEqual(await page.locator("#problems .fix").allInnerTexts(), [
        title,
      ]),
    );
    await page.locator("#problems .fix").click();
  }
  await sees(page, "#tally", /^2 claims hold$/);
  assert.match(await textOf(page), /let L = \{ w \| w does not contain bb \}/);
});

test("with no alphabet, a label that may be a word is refused with both its meanings", async (t) => {
  const text = "dfa M {\n  start p\n  accept q\n}\n";
  const page = await visit(t, browser, withText(site.url, text));
  await addMove(page, "p", "q");
  for (const [label, meanings] of [
    ["ab", "write a, b; or write 'ab'"],
    ["01", "write 0, 1; or write '01'"],
  ]) {
    await page.keyboard.type(`${label}\n`);
    await sees(page, "#hint.error", meanings);
    assert.equal(await textOf(page), text);
    await page.keyboard.press("Control+a");
  }
  await picture(page, "refusal");
  await page.keyboard.type("0, 1\n");
  await sees(page, ".cm-content", "p: 0, 1 -> q");
});

test("Hide trap hides no state that is being drawn, and ends with its text", async (t) => {
  const page = await visit(t, browser, withText(site.url, WITH_TRAP));
  await state(page, "t").waitFor();
  await page.locator("#hide-trap").check();
  await state(page, "t").waitFor({ state: "detached" });
  for (const across of [60, 300, 540]) {
    await addState(page, across);
  }
  assert.equal(await page.locator("#picture .node").count(), 4);
  assert.equal(await page.locator("#hide-trap").isChecked(), true);
  await picture(page, "hidden-trap");

  await choose(page, "#files", "New");
  assert.equal(await page.locator("#hide-trap").isChecked(), false);
  await page.keyboard.insertText(WITH_TRAP);
  await state(page, "t").waitFor();
});

test("a gesture that makes a trap, and an undo in one, take the tick away", async (t) => {
  const page = await visit(
    t,
    browser,
    withText(site.url, WITH_TRAP.replace("t: a, b", "t: a")),
  );
  await page.locator("#hide-trap").check();
  await addMove(page, "t", "t");
  await page.keyboard.type("b\n");
  await sees(page, "#move-1-1", "a, b");
  assert.equal(await page.locator("#hide-trap").isChecked(), false);

  await page.locator("#view:focus").waitFor();
  await page.keyboard.press("ArrowDown");
  await sees(page, ".cm-content", "positions");
  await page.locator("#hide-trap").check();
  await state(page, "t").waitFor({ state: "detached" });
  await page.keyboard.press("Control+z");
  await state(page, "t").waitFor();
  assert.equal(await textOf(page), WITH_TRAP);
});

test("undo and redo in the panel show the automaton that they change", async (t) => {
  const text =
    "dfa A { start p; accept p; p: a -> p }\ndfa B { start q; accept q; q: a -> q }\nlet R = /a/\n";
  const page = await visit(t, browser, withText(site.url, text));
  await state(page, "p").waitFor();
  await addState(page);

  for (const [other, key, states] of [
    ["B", "Control+z", 1],
    ["R", "Control+y", 2],
  ]) {
    await page.locator(".cm-line .language", { hasText: other }).click();
    await sees(page, "#diagram-name", other);
    await page.locator("#view").click({ position: { x: 20, y: 20 } });
    await page.keyboard.press(key);
    await sees(page, "#diagram-name", "A");
    await eventually(async () =>
      assert.equal(await page.locator("#picture .node").count(), states),
    );
    assert.equal((await textOf(page)) === text, states === 1);
  }
});

test("Ctrl+Z takes back the repair that Apply has made", async (t) => {
  const page = await visit(t, browser, site.url);
  await page.locator("#repair button").click();
  await sees(page, "#tally", /^2 claims hold$/);
  await page.keyboard.press("Control+z");
  await sees(page, "#tally", "1 claim fails");
});
