// A witness on the screen is the engine's, character for character. The engine here is the binary, which FA names.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import {
  drawn,
  eventually,
  host,
  launch,
  picture,
  sees,
  visit,
  withText,
} from "./page.mjs";

const [site, browser] = [await host(), await launch()];
after(() => Promise.all([browser.close(), site.close()]));

const chain = (...symbols) =>
  `{ start q0; accept q${symbols.length}; ${symbols.map((symbol, at) => `q${at}: ${symbol} -> q${at + 1}`).join("; ")} }`;

/** In each, one claim fails. `marks` counts the spaces that could be overlooked, and `option` is the word in the menu. */
const CASES = [
  {
    text: "let L = python`\\w+ \\w+`\nassert L == python`\\w+ +\\w+`",
    marks: 2,
    option: '"a␣␣a"',
  },
  {
    text: "let L = python` a b   `\nassert L is empty",
    marks: 4,
    option: '"␣a b␣␣␣"',
  },
  { text: "let L = python` `\nassert L is empty", marks: 1, option: '"␣"' },
  {
    text: "let L = python`\\x60a\\x60 \\x60b\\x60`\nassert L is empty",
    marks: 0,
    option: '"`a` `b`"',
  },
  {
    text: 'let L = python`" \\x60a\\x60 "`\nassert L is empty',
    marks: 0,
    option: '"\\" `a` \\""',
  },
  {
    text: "let L = python`it's  \\t\\n\\xa0<b>&lt;\\*\\*`\nassert L is empty",
    marks: 2,
    option: '"it\'s␣␣\\t\\n\\u{a0}<b>&lt;**"',
  },
  { text: "let L = python`אב1`\nassert L is empty", marks: 0 },
  {
    text: `nfa L ${chain("' '", "' '", "'`'", "'x  y'", "'`'")}\nassert L is empty`,
    marks: 4,
    option: "\"␣␣'`''x␣␣y''`'\"",
  },
  // The space is no symbol of L, where it would only separate.
  {
    text: `nfa L ${chain("a", "a")}\nassert L == /aa|a' '' 'a/`,
    marks: 2,
    option: '"a␣␣a"',
  },
];

function fa(words, input) {
  const ran = spawnSync(process.env.FA ?? "../../target/release/fa", words, {
    input,
    encoding: "utf8",
  });
  assert.ifError(ran.error);
  return JSON.parse(ran.stdout);
}

function fromTheEngine(text) {
  const [{ diagnostics, claims }] = fa(
    ["check", "--format", "json", "-"],
    text,
  ).files;
  const lines = diagnostics
    .find(({ code }) => code === "claim-failed")
    .message.split("\n");
  return {
    headline: lines[0],
    lines,
    word: /^".*"(?= is in )/.exec(lines[0])[0],
    symbols: claims[0].witness,
  };
}

/** How many spaces have ink. */
function marks(locator) {
  return locator.locator(".space").evaluateAll((spaces) => {
    const styles = spaces.map((space) => getComputedStyle(space, "::after"));
    return styles.filter(
      (style) =>
        parseFloat(style.borderBottomWidth) > 0 && parseFloat(style.width) > 2,
    ).length;
  });
}

function unquoted(symbol) {
  const escapes = { n: "\n", t: "\t" };
  const plain = (_, code, letter) =>
    code
      ? String.fromCodePoint(parseInt(code, 16))
      : (escapes[letter] ?? letter);
  return symbol.startsWith("'")
    ? symbol.slice(1, -1).replace(/\\(?:u\{(\w+)\}|(.))/g, plain)
    : symbol;
}

for (const [index, { text, option, ...wanted }] of CASES.entries()) {
  test(`the witness of ${text.split("\n")[0]} is shown exactly`, async (t) => {
    const engine = fromTheEngine(text);
    const page = await visit(t, browser, withText(site.url, text), {
      permissions: ["clipboard-read"],
      viewport: { width: 1700, height: 800 },
    });

    const headline = page.locator("#problems .error .headline");
    assert.equal(await drawn(headline), engine.headline);
    assert.equal(await marks(headline), wanted.marks);
    const notes = await page.locator("#problems .error .note").all();
    assert.deepEqual(
      await Promise.all(notes.map(drawn)),
      engine.lines.slice(1).map((line) => line.replace(/^note: /, "")),
    );

    const box = await headline.boundingBox();
    await page.mouse.move(box.x + box.width - 1, box.y + box.height / 2);
    await page.mouse.down();
    await page.mouse.move(box.x - 3, box.y + box.height / 2, { steps: 3 });
    await page.mouse.up();
    await page.keyboard.press("Control+c");
    assert.equal(
      (await page.evaluate(() => navigator.clipboard.readText())).trimEnd(),
      engine.headline,
    );

    // `label` is what a menu shows.
    await sees(page, "#witnesses", "line 2");
    assert.equal(
      await page
        .locator("#witnesses option")
        .last()
        .evaluate(({ label }) => label),
      `${option ?? engine.word}, line 2`,
    );
    await page.locator("#witnesses").press("ArrowDown");
    await sees(page, "#verdict", "0 of");
    const cells = await page.locator("#tape > span").all();
    assert.deepEqual(
      (await Promise.all(cells.map(drawn))).map(unquoted),
      engine.symbols,
    );
    await cells.at(-1).click();
    await sees(page, "#verdict", "but should be");

    const tooltip = page.locator(".cm-tooltip .headline");
    await page.locator(".cm-lintRange-error").last().hover();
    await eventually(async () =>
      assert.equal(await drawn(tooltip), engine.headline),
    );
    assert.equal(await marks(tooltip), wanted.marks);
    await picture(page, `witness-${index}`);
  });
}

test("a student's page and the teacher's show the witness exactly", async (t) => {
  const folder = mkdtempSync(join(tmpdir(), "fa-feedback-"));
  t.after(() => rmSync(folder, { recursive: true }));
  const answers = [
    { symbols: ["a", "' '", "' '", "a"], marks: 2 },
    { symbols: ["' '", "a", "' '"], marks: 2 },
    { symbols: ["'`'", "a", "'`'", "' '", "'`'", "'<'", "'`'"], marks: 0 },
    { symbols: ["'\"'", "' '", "'`'", "a", "'`'", "' '", "'\"'"], marks: 0 },
  ];
  mkdirSync(join(folder, "class"));
  writeFileSync(
    join(folder, "sheet.fa"),
    "alphabet {a, ' ', '`', '\"', '<'}\nexercise Q\nassert Q is empty\n",
  );
  answers.forEach(({ symbols }, index) =>
    writeFileSync(
      join(folder, `class/s${index}.fa`),
      `nfa Q ${chain(...symbols)}\n`,
    ),
  );
  const { students } = fa([
    "grade",
    join(folder, "sheet.fa"),
    join(folder, "class"),
    "--format",
    "json",
    "--feedback",
    join(folder, "pages"),
  ]);

  const page = await browser.newPage();
  t.after(() => page.close());
  for (const [index, answer] of answers.entries()) {
    const { reason } = students[index].exercises[0];
    const sentence = `I${reason.slice(1)}.`;
    await page.goto(pathToFileURL(join(folder, `pages/s${index}.html`)).href);
    assert.equal(await drawn(page.locator(".answer p").first()), sentence);
    assert.equal(await marks(page.locator(".answer p").first()), answer.marks);
    assert.equal(
      await drawn(page.locator("figcaption code").first()),
      /".*"/.exec(reason)[0],
    );
    await picture(page, `feedback-${index}`);

    await page.goto(pathToFileURL(join(folder, "pages/index.html")).href);
    assert.ok(
      (await drawn(page.locator(".mistake p:first-child").nth(index))).endsWith(
        sentence,
      ),
      sentence,
    );
  }
});
