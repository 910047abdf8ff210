// One student's session in real VS Code.
import assert from "node:assert/strict";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { startEditor } from "./code-server.mjs";
import {
  act,
  confirmSave,
  hover,
  palette,
  panel,
  picture,
} from "./gestures.mjs";

const HOMEWORK = `alphabet {0, 1}

# The words that contain 1101.
dfa Mine {
  start s0
  accept s4
  s0: 0 -> s0, 1 -> s1
  s1: 0 -> s0, 1 -> s2
  s2: 0 -> s3, 1 -> s0
  s3: 0 -> s0, 1 -> s4
  s4: 0 -> s4
}

assert Mine accepts "1101", "011010"
assert Mine == /Σ*1101Σ*/
`;

let editor;
let page;
const diagram = () =>
  page.frameLocator("iframe.webview").first().frameLocator("#active-frame");
const line = (text) => page.locator(".view-line", { hasText: text }).first();

async function goTo(row, column) {
  await page.keyboard.press("Escape");
  await line("alphabet").click();
  await palette(page, `:${row}:${column}`, "line");
}

before(async () => {
  editor = await startEditor("homework.fa", HOMEWORK);
  page = editor.page;
});
after(() => editor?.stop());

test("a missing transition is underlined, and its quick fix mends it", async () => {
  await page.locator(".squiggly-error").nth(1).waitFor();
  await page.keyboard.press("Control+B");
  await goTo(11, 4);
  await hover(page, "s4 has no move on 1");
  await goTo(11, 4);
  await act(page, "Loop at s4 on 1");
  await line(/s4:\s0\s->\ss4,\s1\s->\ss4/).waitFor();
});

test("hover shows the table, and a claim that holds has a tick", async () => {
  await goTo(4, 6);
  await hover(page, /s2\s+│\s+s3\s+s0/);
  await picture(page, "hover");
  await line(/011010.*✓/).waitFor();
});

test("the diagram steps through the witness of a failed claim", async () => {
  await page.keyboard.press("Escape");
  await page
    .locator(".codelens-decoration a", { hasText: "Show diagram" })
    .click();
  await diagram().locator("#move-2-0").waitFor({ state: "attached" });
  await diagram().locator("#witnesses").selectOption('"11101"');
  for (const state of [0, 1, 2]) {
    await diagram().locator(`#state-${state}.active`).waitFor();
    await diagram().locator("#step").click();
  }
  await diagram().locator("#move-2-0.active").waitFor({ state: "attached" });
  await diagram().locator("#tape span:last-child").click();
  await diagram()
    .locator("#verdict.wrong", {
      hasText: "rejected, but should be accepted (line 15)",
    })
    .waitFor();
  await diagram()
    .locator('#move-2-2[data-look="ghost"]')
    .waitFor({ state: "attached" });
  await goTo(15, 14);
  await hover(page, '"11101" is in /Σ*1101Σ*/ but not in Mine');
  await page.keyboard.press("Escape");
  await page.keyboard.press("Control+Shift+M");
  await picture(page, "vscode");
  await page.keyboard.press("Control+J");
  await diagram().locator("#word").fill("1101");
  await diagram().locator("#tape span:nth-child(4):last-child").click();
  await diagram().locator("#verdict.accepted:not(.wrong)").waitFor();
});

test("clicking a state goes to its row, and an edit there redraws the diagram", async () => {
  await diagram().locator("#state-2").click();
  await page.locator(".active-line-number", { hasText: /^9$/ }).waitFor();
  const cells = () =>
    diagram()
      .locator(".node")
      .evaluateAll((nodes) =>
        nodes.map(({ dataset }) => [dataset.name, dataset.x, dataset.y]),
      );
  const before = await cells();
  await line(/s2:\s0/).click();
  await page.keyboard.press("End");
  await page.keyboard.press("Backspace");
  await page.keyboard.type("2 ");
  await diagram()
    .locator("#move-2-2:not([data-look])")
    .waitFor({ state: "attached" });
  assert.deepEqual(await cells(), before);
  await page.locator(".squiggly-error").waitFor({ state: "detached" });
});

test("Convert to regex adds the regex and its claim", async () => {
  await goTo(5, 4);
  await act(page, "Convert to regex");
  await line(/regex\sMineRegex\s=\s\/Σ\*1101Σ\*\//).waitFor();
  await line(/assert\sMine\s==\sMineRegex/).waitFor();
});

test("the diagram is exported, and follows a dark theme", async () => {
  const files = [
    ["svg", "Mine.svg", /^<svg[^]*>s4</],
    ["png", "Mine.png", /^\x89PNG[^]{5000}/],
    ["tikz", "Mine.tex", /\\node\[state, accepting\]/],
  ];
  for (const [format, name, content] of files) {
    await diagram().locator("#export").selectOption(format);
    assert.match(
      (await confirmSave(page, join(editor.folder, name))).toString("latin1"),
      content,
    );
  }
  await line("alphabet").click();
  await palette(page, ">Toggle between Light/Dark", "Toggle between");
  await diagram().locator("body.vscode-dark").waitFor();
  await picture(page, "dark");
});

test("an automaton too large to draw says so", async () => {
  await goTo(2, 1);
  await page.keyboard.insertText("regex Big = /Σ*1Σ^8/");
  await diagram()
    .locator("#message", { hasText: "too large to draw: it has 512 states" })
    .waitFor();
  assert.equal(
    await diagram().locator("#word").inputValue(),
    "",
    "the word was for another automaton",
  );
});

test("Show steps opens a page to step through, which is saved as LaTeX", async () => {
  await goTo(5, 4);
  await act(page, "Show steps: state elimination");
  const steps = await panel(page, "steps");
  const states = steps.locator("section:visible .node:visible");
  await steps.locator("#count", { hasText: "1 of 7" }).waitFor();
  assert.equal(await states.count(), 7);
  await steps.locator("#next").click();
  await page.keyboard.press("ArrowRight");
  await steps.locator("#count", { hasText: "3 of 7" }).waitFor();
  assert.equal(await states.count(), 5);
  await picture(page, "steps");
  await steps.locator("#save").selectOption("latex");
  assert.match(
    String(await confirmSave(page, join(editor.folder, "Mine-eliminate.tex"))),
    /Remove[^]*tikzpicture/,
  );
});

test("a server path that does not run gets a helpful message", async () => {
  await palette(
    page,
    ">Open User Settings (JSON)",
    "Open User Settings (JSON)",
  );
  await line("telemetry").click();
  await page.keyboard.press("Control+Home");
  await page.keyboard.press("ArrowRight");
  await page.keyboard.insertText('"fa.server.path": "no-such-fa",');
  await page.keyboard.press("Control+S");
  await page
    .locator(".notification-toast", { hasText: 'cannot run "no-such-fa"' })
    .waitFor();
});
