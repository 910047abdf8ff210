// What a new user reads in real VS Code without scrolling or opening a panel.
import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { startEditor } from "./code-server.mjs";
import { act, hover, insist, palette, picture } from "./gestures.mjs";

const GAP = `dfa M {
  start p
  accept q
  p: a -> q, b -> p
  q: a -> q
}
`;
const WHOLE = GAP.replace("q: a -> q\n", "q: a -> q, b -> p\n");

const EVENTS = Array.from({ length: 20 }, (_, number) => `event_${number}`);
const PROTOCOL = `partial dfa P {
  alphabet {${EVENTS.join(", ")}}
  start s0
  accept s0
${[0, 1, 2, 3, 4, 5, 6, 7, 8, 9].map((state) => `  s${state}: event_${state} -> s${(state + 1) % 10}, event_${state + 10} -> s0`).join("\n")}
}
assert P accepts "event_0 event_11"
`;

let editor;
let page;
const line = (text) => page.locator(".view-line", { hasText: text }).first();
const shownHover = () => page.locator(".monaco-hover:not(.hidden)").first();

async function replaceText(text) {
  await page.keyboard.press("Escape");
  await page.locator(".tab.active").click();
  await page.keyboard.press("Control+A");
  await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
  await page.keyboard.press("Control+V");
  await page.keyboard.press("Control+S");
}

async function goTo(row, column) {
  await page.keyboard.press("Escape");
  await palette(page, `:${row}:${column}`, "line");
}

/** Waits until the texts after the lines are these. They are generated content, which no locator finds. */
async function assertHeadlines(expected) {
  const read = () =>
    page.locator(".view-line span[class*=ced-]").evaluateAll((spans) => {
      const contents = spans
        .map((span) => globalThis.getComputedStyle(span, "::after").content)
        .filter((content) => content.startsWith('"'));
      return contents.map((content) => JSON.parse(content));
    });

  // A line has none for a moment while it is redrawn, so one look is not enough.
  const looks = [];
  const isSteady = () =>
    looks.length >= 3 &&
    looks.slice(-3).every((look) => String(look) === String(expected));
  while (looks.length < 300 && !isSteady()) {
    await page.waitForTimeout(200);
    looks.push(await read());
  }
  assert.ok(isSteady(), `the headlines are ${JSON.stringify(looks.at(-1))}`);
}

/** The titles in the light bulb's menu, from the top. */
async function actions() {
  const rows = page.locator(".action-widget .monaco-list-row.action .title");
  await insist(page, async (soon) => {
    await page.waitForTimeout(500);
    await page.keyboard.press("Control+.");
    await rows.first().waitFor(soon);
  });
  return rows.allInnerTexts();
}

before(async () => {
  editor = await startEditor("main.fa", GAP);
  page = editor.page;
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
});
after(() => editor?.stop());

test("a missing transition is readable on its line until it is mended", async () => {
  await assertHeadlines(["q has no move on b"]);
  await picture(page, "headline");
  await line(/q:\sa/).click();
  await page.keyboard.press("End");
  await page.keyboard.type(", b -> p");
  await assertHeadlines([]);
});

test("a row has a few actions, and a name in a claim has those of its language", async () => {
  await replaceText(`${WHOLE}assert M is infinite\n`);
  await line(/infinite.*✓/).waitFor();
  await goTo(4, 8);
  assert.deepEqual(await actions(), ["Convert to regex", "Minimize"]);
  await goTo(7, 8);
  assert.deepEqual((await actions()).slice(0, 4), [
    "Convert to regex",
    "Minimize",
    "Show table",
    "Show diagram",
  ]);
  await picture(page, "actions");
});

test("a regex that went stale is updated from its failed claim", async () => {
  await replaceText(WHOLE);
  await goTo(1, 5);
  await act(page, "Convert to regex");
  await line(/assert\sM\s==\sMRegex.*✓/).waitFor();
  await goTo(3, 11);
  await page.keyboard.type(", p ");
  await page
    .locator(".codelens-decoration a", { hasText: "Update MRegex from M" })
    .first()
    .waitFor();
  await page.locator(".squiggly-error").waitFor();

  await goTo(9, 1);
  assert.equal((await actions())[0], "Update MRegex from M");
  await picture(page, "update");
  await page.keyboard.press("Enter");
  await line(/regex\sMRegex\s=\s\/\(a\|b\)\*\//).waitFor();
  await line(/assert\sM\s==\sMRegex.*✓/).waitFor();
});

test("a protocol's hover starts with its moves, and a word's shows its run", async () => {
  await replaceText(PROTOCOL);
  await line(/event_11".*✓/).waitFor();
  await goTo(1, 13);
  await hover(page, /^→\*\ss0\s│\sevent_0\s->\ss1,\sevent_10\s->\ss0/);
  await picture(page, "protocol");
  await goTo(16, 22);
  await hover(page, "s0 -event_0-> s1 -event_11-> s0, and s0 accepts");
  await picture(page, "run");
});

test("a witness keeps its spaces and backticks", async () => {
  await replaceText(
    'assert python`a b` == python`a  ?b`\nassert python``[*` ]+a`` accepts "*  `*a"\n',
  );
  await assertHeadlines([
    '"a\u00a0\u00a0b" is in python`a\u00a0\u00a0?b` but not in python`a b`',
  ]);
  await goTo(2, 36);
  await hover(page, "accepts");
  assert.ok(
    (await shownHover().innerText())
      .replaceAll("\u00a0", " ")
      .includes('accepts "*  `*a"'),
  );
  await page.keyboard.press("Escape");
  await goTo(1, 20);
  await hover(page, "but not in");
  assert.ok((await shownHover().innerText()).includes('"a  b" is in'));
  await page.keyboard.press("Control+Shift+M");
  await picture(page, "witness");
  await page.keyboard.press("Control+J");
});

test("the user's setting turns the headlines off", async () => {
  await replaceText(GAP);
  await assertHeadlines(["q has no move on b"]);
  await palette(
    page,
    ">Open User Settings (JSON)",
    "Open User Settings (JSON)",
  );
  await line("telemetry").click();
  await page.keyboard.press("Control+Home");
  await page.keyboard.press("ArrowRight");
  await page.keyboard.insertText('"fa.diagnosticText": false,');
  await page.keyboard.press("Control+S");

  // The settings open over the file, which stays in view.
  await assertHeadlines([]);
  await line(/q:\sa/).waitFor();
});
