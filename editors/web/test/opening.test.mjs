// Other tools' files, through the File menu. Where one can be read in several ways, the user chooses.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { choose, host, launch, picture, sees, textOf, visit } from "./page.mjs";

const [site, browser] = [await host(), await launch()];
after(() => Promise.all([browser.close(), site.close()]));

const dot = (rest) => `digraph { s [shape=point]; s -> p; ${rest} }`;

/** `answers` are the buttons of the question, of which the first is pressed. */
const CASES = [
  {
    name: "door.aut",
    content: 'des (0, 2, 2)\n(0, "open", 1)\n(1, "close", 0)\n',
    row: /0: open +-> 1/,
  },
  {
    name: "hidden.aut",
    content: "des (0, 2, 2)\n(0, open, 1)\n(1, i, 0)\n",
    answers: ["Read it as said above", "Keep the labels as they are"],
    row: /1: ε +-> 0/,
  },
  {
    name: "list.dot",
    content: dot('p [shape=doublecircle]; p -> p [label="a, b"]'),
    answers: ["Read the labels as lists", "Keep the labels as they are"],
    row: /p: a, b -> p/,
  },
  {
    name: "logic.dot",
    content: dot('p [shape=doublecircle]; p -> p [label="a & b"]'),
    answers: ["Read the labels as formulas", "Keep the labels as they are"],
    row: /p: 'a&b' -> p/,
  },
  {
    name: "mealy.dot",
    content: dot('p -> p [label="a / x"]'),
    answers: ["Read its runs, with their outputs"],
    row: /p: 'a\/x' -> p/,
  },
  {
    name: "zero.att",
    content: "0\t1\t0\n1\t1\ta\n1\n",
    answers: ["Read 0 as ε", "Read 0 as a symbol"],
    row: /0: ε +-> 1/,
  },
];

for (const { name, content, answers, row } of CASES) {
  test(`${name} opens as a .fa text`, async (t) => {
    const page = await visit(t, browser, site.url);
    const [chooser] = await Promise.all([
      page.waitForEvent("filechooser"),
      choose(page, "#files", "Open a file"),
    ]);
    await chooser.setFiles({
      name,
      mimeType: "text/plain",
      buffer: Buffer.from(content),
    });

    if (answers) {
      await sees(page, "dialog", `How should ${name} be read?`);
      assert.deepEqual(
        await page.locator("dialog form button").allInnerTexts(),
        answers,
      );
      assert.doesNotMatch(await page.locator("dialog").innerText(), /--with/);
      await picture(page, `open-${name}`);
      await page.keyboard.press("Enter");
    }

    await sees(page, "#diagram-name", name.replace(/\..*/, ""));
    await sees(page, "#tally", "No errors");
    assert.match(await textOf(page), row);
    assert.equal(
      await page.locator("#name").inputValue(),
      name.replace(/\..*/, ".fa"),
    );
  });
}
