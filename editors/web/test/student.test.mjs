// What a student does, with real keys and a real mouse.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, test } from "node:test";
import {
  choose,
  downloaded,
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

const ENDS_IN_A =
  "dfa M {\n  start p\n  accept q\n  p: a -> q, b -> p\n  q: a -> q, b -> p\n}\n";

test("it opens on a failed claim with its witness and its diagram, and a fix mends it", async (t) => {
  const page = await visit(t, browser, site.url);
  await sees(page, "#problems", '"1110" is in');
  await sees(page, "#picture .node", "s3");
  await picture(page, "welcome");
  await page.locator("#problems .code").click();
  await sees(
    page,
    "dialog",
    /witness.*This gets it.*assert.*This does not.*assert/s,
  );
  await page.keyboard.press("Escape");
  await page.locator("#problems .fix").click();
  await sees(page, "#tally", /^2 claims hold$/);
  assert.match(await textOf(page), /s2: 0 -> s3, 1 -> s2/);
});

test("the tutorial is typed from an empty file", async (t) => {
  const blocks = [
    ...readFileSync("../../docs/tutorial.md", "utf8").matchAll(
      /```fa\n(# hw\.fa\n.*?)```/gs,
    ),
  ].map((found) => found[1].trimEnd());
  const page = await visit(t, browser, site.url);
  await choose(page, "#files", "New");
  const type = async (text) => {
    for (const [index, line] of text.split("\n").entries()) {
      await (index > 0 && page.keyboard.press("Enter"));
      await page.keyboard.type(line.trimStart(), { delay: 8 });
      // Long enough for a list of suggestions to open.
      await page.waitForTimeout(200);
    }
  };
  await type(blocks[0]);
  assert.equal(await textOf(page), blocks[0]);
  await sees(page, "#problems .error", "s3 has no move on 1");
  await page.keyboard.press("ArrowUp");
  await page.keyboard.press("End");
  await page.keyboard.press("Shift+Home");
  await page.keyboard.type("s3: Sig", { delay: 30 });
  await sees(page, ".cm-tooltip-autocomplete", "Σ");
  await picture(page, "completion");
  await page.waitForTimeout(200);
  await page.keyboard.press("Tab");
  await page.keyboard.type(" -> s3");
  await page.keyboard.press("Control+End");
  await type(blocks[1].slice(blocks[1].indexOf("\n}") + 2));
  assert.equal(await textOf(page), blocks[1]);
  await sees(page, "#tally", "1 claim fails");
  await page.keyboard.press("Control+.");
  await sees(page, ".menu", "Convert to regex");
  await picture(page, "actions");
  await page.keyboard.press("Enter");
  await sees(page, "#tally", /^2 claims hold$/);
});

test("a snippet has fields, and the buttons insert symbols", async (t) => {
  const page = await visit(t, browser, withText(site.url, "alphabet {a}\n"));
  // Its colours show that the link has been read, and the engine has started.
  await sees(page, ".cm-line .keyword", "alphabet");
  await page.locator(".cm-content").click();
  await page.keyboard.type("nf");
  await sees(page, ".cm-tooltip-autocomplete", "nfa");
  await page.waitForTimeout(200);
  // A list that is open must not take the Tab that leaves a field.
  for (const field of ["A", "s", "t", "a -> t"]) {
    await page.keyboard.press("Tab");
    await page.keyboard.type(field);
    await page.waitForTimeout(250);
  }
  assert.equal(
    await textOf(page),
    "alphabet {a}\nnfa A {\n  start s\n  accept t\n  s: a -> t\n}",
  );
  await page.keyboard.press("Control+End");
  await page.keyboard.type("\nlet L = ");
  for (const symbol of ["ε", "∅", "Σ"]) {
    await page.locator("#symbols button", { hasText: symbol }).click();
  }
  assert.match(await textOf(page), /let L = ε∅Σ$/);
});

test("hover, conversion, renaming, steps and exports", async (t) => {
  const page = await visit(t, browser, withText(site.url, ENDS_IN_A));
  await page.locator(".cm-line .language").hover();
  await sees(page, ".facts", /│.*Regex:/s);
  await picture(page, "hover");
  await choose(page, "#actions", "Convert to regex");
  await sees(page, "#tally", "1 claim holds");
  assert.match(await textOf(page), /^regex \w+ = \//m);

  await page.locator(".cm-line .state", { hasText: "q" }).first().click();
  await page.keyboard.press("F2");
  await page.locator("dialog input").fill("yes");
  await page.keyboard.press("Enter");
  await sees(page, "#picture .node", "yes");

  await choose(page, "#actions", "State elimination");
  await sees(page, "#count", /^1 of/);
  await page.keyboard.press("ArrowRight");
  await sees(page, "#count", /^2 of/);
  await picture(page, "steps");
  assert.match(
    String(
      (await downloaded(page, () => page.selectOption("#save", "latex"))).bytes,
    ),
    /\\documentclass/,
  );
  await page.keyboard.press("Escape");
  for (const [format, start] of [
    ["svg", /^<svg/],
    ["png", /^.PNG/],
    ["tikz", /tikzpicture/],
  ]) {
    assert.match(
      (
        await downloaded(page, () => page.selectOption("#export", format))
      ).bytes.toString("latin1"),
      start,
    );
  }
  assert.match(
    String(
      (await downloaded(page, () => choose(page, "#actions", "JFLAP"))).bytes,
    ),
    /<structure>/,
  );
});

test("a language that is not regular gets its proof", async (t) => {
  const page = await visit(
    t,
    browser,
    withText(
      site.url,
      "alphabet {a, b}\nlet L = { a^n b^n }\nassert L is not regular\n",
    ),
  );
  await sees(page, "#tally", "1 claim holds");
  await choose(page, "#actions", "Proof that it is not regular");
  await sees(page, ".steps main", "not regular");
});

test("the mouse drags a state and adds one, and Ctrl+Z takes that back", async (t) => {
  const page = await visit(t, browser, withText(site.url, ENDS_IN_A));
  const box = await page
    .locator('.node[data-name="q"] circle')
    .first()
    .boundingBox();
  const [x, y] = [box.x + box.width / 2, box.y + box.height / 2];
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x, y + 130, { steps: 5 });
  await page.mouse.up();
  await sees(page, ".cm-content", /positions p \(0, 0\), q \(1, [\d.]+\)/);
  const view = await page.locator("#view").boundingBox();
  await page.mouse.dblclick(view.x + 60, view.y + 60);
  await page.locator("#picture .node").nth(2).waitFor();
  await page.keyboard.press("Control+z");
  await page.keyboard.press("Control+z");
  await page
    .locator(".cm-line", { hasText: "positions" })
    .waitFor({ state: "detached" });
  assert.equal(await textOf(page), ENDS_IN_A);
});

test("the keyboard alone reaches the fix and edits the diagram", async (t) => {
  const page = await visit(t, browser, site.url);
  await sees(page, "#problems .fix");
  const tabTo = async (selector) => {
    for (
      let presses = 0;
      !(await page.evaluate(
        (wanted) => document.activeElement.matches(wanted),
        selector,
      ));
      presses++
    ) {
      assert.ok(presses < 40, `Tab does not reach ${selector}`);
      await page.keyboard.press("Tab");
    }
  };
  await tabTo("#problems .fix");
  await page.keyboard.press("Enter");
  await sees(page, "#tally", "2 claims hold");
  await tabTo("#view");
  await page.keyboard.press("Tab");
  await page.keyboard.press("a");
  await sees(page, ".cm-content", /accept s3, s0|accept s0, s3/);
});

test("it fits a phone, in dark and light", async (t) => {
  const page = await visit(t, browser, site.url, {
    viewport: { width: 360, height: 720 },
    hasTouch: true,
    isMobile: true,
    colorScheme: "dark",
  });
  await sees(page, "#picture .node");
  await sees(page, "#problems .fix");
  assert.equal(
    await page.evaluate(() => document.documentElement.scrollWidth),
    360,
  );
  const paper = () =>
    page.evaluate(
      () => getComputedStyle(document.documentElement).backgroundColor,
    );
  assert.notEqual(await paper(), "rgb(255, 255, 255)");
  await picture(page, "phone");
  await page.locator("#theme").tap();
  await page.reload();
  assert.equal(await paper(), "rgb(255, 255, 255)");
});

test("every example opens, and only the first has a fault", async (t) => {
  const page = await visit(t, browser, site.url, { colorScheme: "dark" });
  await page.locator("#examples").click();
  const titles = await page.locator(".menu button").allInnerTexts();
  await page.keyboard.press("Escape");
  assert.ok(titles.length > 5);
  for (const title of titles.slice(1)) {
    await choose(page, "#examples", titles[0]);
    await sees(page, "#tally", "fails");
    await choose(page, "#examples", title);
    await sees(page, "#tally", /^\d+ claims hold$/);
    await picture(page, `example-${titles.indexOf(title)}`);
  }
});
