// Types into an empty file in real VS Code, key by key, slowly enough for the completion list to open.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { startEditor } from "./code-server.mjs";
import { act, hover, palette, picture } from "./gestures.mjs";

const BETWEEN_KEYS = 70;
const BEFORE_ENTER_OR_TAB = 450;
const TUTORIAL = [
  ...readFileSync("../../docs/tutorial.md", "utf8").matchAll(
    /```fa\n([^]*?)```/g,
  ),
].map((block) => block[1]);

let editor;
let page;
const line = (text) => page.locator(".view-line", { hasText: text }).first();
const loud = () => page.locator(".squiggly-error, .squiggly-warning");
const suggestion = (text) =>
  page.locator(".suggest-widget.visible .monaco-list-row.focused", {
    hasText: text,
  });

/** `\n` is Enter, and `\t` is Tab. */
async function type(keys) {
  for (const key of keys) {
    if (key === "\n" || key === "\t") {
      await page.waitForTimeout(BEFORE_ENTER_OR_TAB);
      await page.keyboard.press(key === "\n" ? "Enter" : "Tab");
    } else {
      await page.keyboard.type(key);
    }
    await page.waitForTimeout(BETWEEN_KEYS);
  }
}

async function press(...keys) {
  for (const key of keys) {
    await page.keyboard.press(key);
    await page.waitForTimeout(BETWEEN_KEYS);
  }
}

/** Types a name, waits until the list offers `label`, and takes it. */
async function complete(keys, label) {
  await type(keys);
  await suggestion(label).waitFor();
  await press("Tab");
}

async function assertSaved(expected) {
  await press("Control+S");
  const saved = () => readFileSync(join(editor.folder, "hw.fa"), "utf8");
  for (let tries = 0; tries < 100 && saved() !== expected; tries++) {
    await page.waitForTimeout(100);
  }
  assert.equal(saved(), expected);
}

async function assertProblems(errors, warnings) {
  await page
    .locator("#status\\.problems", {
      hasText: new RegExp(`^\\s*${errors}\\s+${warnings}\\s*$`),
    })
    .waitFor();
}

async function startAfresh() {
  await line(/\S/).click();
  await press("Escape", "Control+A", "Delete");
}

before(async () => {
  editor = await startEditor("hw.fa", "");
  page = editor.page;
  await page.locator(".view-lines").click();
  // The list has the snippets once the server runs.
  await page.locator(".editor-actions .codicon-type-hierarchy").waitFor();
  for (
    let tries = 0;
    tries < 60 && !(await suggestion("dfa").isVisible());
    tries++
  ) {
    await press("Escape", "Control+Space");
    await page.waitForTimeout(1000);
  }
  await press("Escape");
});
after(() => editor?.stop());

test("the tutorial's DFA is typed with no red until its gap", async () => {
  await type(
    "# hw.fa\nalphabet {0, 1}\n\ndfa Mine {\nstart s0\naccept s3\ns0: 0 -> s0, 1 -> s1\ns1: 0 -> s0, 1 -> s2",
  );
  await page.locator(".squiggly-hint").nth(1).waitFor();
  await picture(page, "typing");
  await page.waitForTimeout(2000);
  assert.equal(await loud().count(), 0);
  await type("\ns2: 0 -> s3, 1 -> s0\ns3: 0 -> s3");
  await press("Escape", "Control+End", "Enter");
  await assertSaved(TUTORIAL[0]);
  await assertProblems(1, 0);
});

test("its claims are typed, and the false one is mended", async () => {
  await press("ArrowUp", "ArrowUp", "End", ...Array(7).fill("Backspace"));
  await complete("Sig", "Σ");
  await type(" -> s3");
  await press("Escape", "Control+End");
  await type(
    '\nassert Mine accepts "110", "01101"\nassert Mine == { w | w contains 110 }\n',
  );
  await assertSaved(TUTORIAL[1]);
  await assertProblems(1, 0);
  await press("ArrowUp", "End", "ArrowLeft");
  await hover(page, "the claim holds if s2 goes to s2 on 1");
  await press("Escape");
  await act(page, "Send s2 to s2 on 1");
  await line(/1\s->\ss2/).waitFor();
  await assertProblems(0, 0);
  await press("ArrowUp", "Control+Shift+K", "Control+End");
  await type("assert Mine is minimal\n");
  await assertSaved(TUTORIAL[2]);
  await line(/minimal.*✓/).waitFor();
  await assertProblems(0, 0);
  await picture(page, "tutorial");
});

test("Minimize says that the DFA is minimal", async () => {
  await palette(page, ">fa: Minimize", "Minimize");
  await page
    .locator(".notification-toast", {
      hasText: "Mine is already minimal, with 4 states",
    })
    .waitFor();
});

test("Tab moves through a snippet, and Enter keeps a new state's name", async () => {
  await startAfresh();
  await complete("dfa", "dfa");
  await type("Parity\teven\te\t");
  await type("a -> e\ne: a -> even");
  await assertSaved(
    "dfa Parity {\n  start even\n  accept e\n  even: a -> e\n  e: a -> even\n}",
  );
  await assertProblems(0, 0);
});

test("a state without a row is offered one", async () => {
  await press("Backspace", "Backspace", "Backspace", "Backspace");
  await type("done");
  await press("Escape");
  await page.locator(".squiggly-hint").waitFor();
  await act(page, "Add a row for done");
  await line(/done:\sa\s->\sdone/).waitFor();
});

test("a description is typed over two lines, and no list takes a key", async () => {
  await startAfresh();
  await type(
    "alphabet {a, b}\nlet Wanted = { w | #a(w) is even and\nw ends with ab",
  );
  await page.waitForTimeout(BEFORE_ENTER_OR_TAB);
  assert.equal(await page.locator(".suggest-widget.visible").count(), 0);
  await type(" and ");
  await complete("ev", "every");
  await type(" run r of w: |r| < 3 ");
  await press("End");
  await type(
    '\nlet Equal = { a^n b^n | n >= 1 }\nassert Wanted accepts "aab"\n',
  );
  await assertSaved(
    "alphabet {a, b}\nlet Wanted = { w | #a(w) is even and\nw ends with ab and every run r of w: |r| < 3 }\n" +
      'let Equal = { a^n b^n | n >= 1 }\nassert Wanted accepts "aab"\n',
  );
  await line(/accepts.*✓/).waitFor();
  await assertProblems(0, 0);
  await picture(page, "description");
});

test("an NFA and a regex with Σ and ε are typed, and the NFA is converted from the context menu", async () => {
  await startAfresh();
  await type(
    "alphabet {a, b}\nnfa N {\nstart p\naccept r\np: a -> {p, q}, b -> p\nq: b -> r, ",
  );
  await complete("eps", "ε");
  await type(" -> r");
  await press("Escape", "Control+End");
  await type("\nregex R = /");
  await complete("\\Sig", "Σ");
  await complete("*a(b|eps", "ε");
  await type(")/\nassert N == R\n");
  await assertSaved(
    "alphabet {a, b}\nnfa N {\n  start p\n  accept r\n  p: a -> {p, q}, b -> p\n  q: b -> r, ε -> r\n}\n" +
      "regex R = /Σ*a(b|ε)/\nassert N == R\n",
  );
  await line(/N\s==\sR.*✓/).waitFor();
  await assertProblems(0, 0);
  await page
    .locator(".codelens-decoration a", { hasText: "Convert to DFA" })
    .nth(1)
    .waitFor();
  await line("start").click({ button: "right" });
  await page.getByRole("menuitem", { name: "fa", exact: true }).hover();
  await page.getByRole("menuitem", { name: "Convert to DFA" }).hover();
  await picture(page, "menu");
  await page.waitForTimeout(500);
  await page.getByRole("menuitem", { name: "Convert to DFA" }).click();
  await line(/dfa\sNDfa/).waitFor();
});

test("the palette asks for the language and offers the steps that fit it", async () => {
  await press("Control+Home");
  await palette(page, ">fa: Show Steps…", "Show Steps…");
  for (const [prompt, choice] of [
    ["Which language?", "R"],
    ["Which steps for R?", "Thompson"],
  ]) {
    await page.getByPlaceholder(prompt).fill(choice);
    await press("Enter");
  }
  await page.locator(".tab", { hasText: "Steps: R, thompson" }).waitFor();
});

test("a new file starts from a template whose claims hold, and there is a walkthrough", async () => {
  await page.locator(".view-lines").first().click();
  await palette(page, ">fa: New .fa File", "New .fa File");
  await line(/EndsInA\s==.*✓/).waitFor();
  await palette(page, ">Welcome: Open Walkthrough", "Open Walkthrough");
  await page
    .locator(".quick-input-list .monaco-list-row", {
      hasText: "Get started with fa",
    })
    .click();
  await page.getByText("Say what it should do").first().waitFor();
  await picture(page, "walkthrough");
});
