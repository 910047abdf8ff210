// A hover shows what the engine's Markdown says, character for character.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { askEngine } from "./engine.mjs";
import {
  drawn,
  host,
  launch,
  picture,
  sees,
  visit,
  withText,
} from "./page.mjs";

const [site, browser] = [await host(), await launch()];
after(() => Promise.all([browser.close(), site.close()]));

const EVENTS = Array.from({ length: 20 }, (_, number) => `event_${number}`);
const DFA =
  "alphabet {a, ' '}\ndfa M { start p; accept '<b>'; p: a -> '<b>', ' ' -> p; '<b>': Σ -> p }";

/** The pointer goes to the last `at`. */
const CASES = {
  "an automaton": { text: `# Like a*b*\n${DFA}`, at: "M {" },
  "a state": { text: DFA, at: "'<b>'" },
  "a protocol": {
    text: `partial dfa P {\n  start s0\n  accept s0\n${EVENTS.map((event, at) => `  s${at % 4}: ${event} -> s${(at + 1) % 4}\n`).join("")}}`,
    at: "P {",
  },
  "a word in a claim": { text: `${DFA}\nassert M accepts "  a"`, at: '"  a"' },
  "a word beside a pattern": {
    text: 'assert python`[*| \\x60]+a` accepts "*  ```|*a"',
    at: "|*a",
  },
};

async function pointAt(page, part) {
  const { x, y, height } = await page
    .locator(".cm-line", { hasText: part })
    .last()
    .evaluate((line, part) => {
      // Colours cut a line into many nodes.
      const walker = document.createTreeWalker(line, NodeFilter.SHOW_TEXT);
      let offset = line.textContent.lastIndexOf(part);
      while (offset >= walker.nextNode().length) {
        offset -= walker.currentNode.length;
      }

      const range = new Range();
      range.setStart(walker.currentNode, offset);
      range.setEnd(walker.currentNode, offset + 1);
      return range.getBoundingClientRect().toJSON();
    }, part);
  await page.mouse.move(x + 2, y + height / 2);
}

function fencedBlocks(markdown) {
  return [...markdown.matchAll(/^(`{3,})\w*\n(.*?)\n\1$/gms)].map(
    ([, , block]) => block,
  );
}

for (const [title, { text, at }] of Object.entries(CASES)) {
  test(`the hover of ${title} has the engine's blocks, in their order`, async (t) => {
    const blocks = fencedBlocks(
      askEngine(text, "hover", { position: text.lastIndexOf(at) }).markdown,
    );
    assert.ok(blocks.length > 0);

    const page = await visit(t, browser, withText(site.url, text));
    await sees(page, ".cm-line .keyword");
    await pointAt(page, at);
    await sees(page, ".facts pre");
    const shown = await page.locator(".facts pre").all();
    assert.deepEqual(
      await Promise.all(shown.map(drawn)),
      blocks.map((block) => block.replaceAll("\n", "")),
    );
    assert.deepEqual(await page.locator(".facts pre").allInnerTexts(), blocks);
    await picture(page, `hover-${title.replaceAll(" ", "-")}`);
  });
}

test("a hover shows words and patterns exactly", async (t) => {
  const page = await visit(
    t,
    browser,
    withText(
      site.url,
      "# a*b*  `c`\nlet L = python`\\x60\\x60\\x60a  \\*b\\*`",
    ),
  );
  await page.locator(".cm-line .language").hover();
  await sees(page, ".facts", "let L");
  const shown = await drawn(page.locator(".facts"));
  assert.ok(
    shown.includes('"```a  *b*"') && shown.includes("a*b*  `c`"),
    shown,
  );
});

test("a hover may be any Markdown, and none of it becomes markup", async (t) => {
  const markdown = [
    "| state | `a\\|b` |\n|---|---|\n| → p | `` ` `` |",
    '- **p**: `"a  b"` → q\n- a\\*b\\* &lt;i&gt; <img src=x> [here](https://example.edu)',
    "````text\n```\n  p │ q\n````",
  ].join("\n\n");
  const page = await visit(t, browser, withText(site.url, "let L = ε"));
  await page.addInitScript((markdown) => {
    window.Worker = class extends Worker {
      constructor(url) {
        super(url);
        this.addEventListener(
          "message",
          ({ data }) =>
            data.value?.markdown && Object.assign(data.value, { markdown }),
        );
      }
    };
  }, markdown);
  await page.reload();
  await page.locator(".cm-line .language").hover();
  await sees(page, ".facts", "state");

  const all = async (selector) =>
    Promise.all((await page.locator(`.facts ${selector}`).all()).map(drawn));
  assert.deepEqual(await all(":is(th, td)"), ["state", "a|b", "→ p", "`"]);
  assert.deepEqual(await all("li"), [
    'p: "a  b" → q',
    "a*b* <i> <img src=x> here",
  ]);
  assert.equal(await page.locator(".facts pre").innerText(), "```\n  p │ q");
  assert.equal(await page.locator(".facts :is(img, i, a)").count(), 0);
  await picture(page, "markdown");
});
