// Work is never lost: reloads, links, files, no network, and work that is too hard.
import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { after, test } from "node:test";
import { gzipSync } from "node:zlib";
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

const HOPELESS = "alphabet {a, b}\nassert index(/Σ*aΣ^{40}/) == 1\n";

async function append(page, text) {
  await page.locator(".cm-content").click();
  await page.keyboard.press("Control+End");
  await page.keyboard.type(text);
}

test("all of it is under 2 MB with gzip", () => {
  assert.ok(
    readdirSync("dist").reduce(
      (sum, file) => sum + gzipSync(readFileSync(`dist/${file}`)).length,
      0,
    ) < 2e6,
  );
});

test("work survives a reload, a link and an example", async (t) => {
  const page = await visit(t, browser, site.url);
  await append(page, "# mine ε😀");
  const mine = await textOf(page);
  await page.reload();
  await sees(page, ".cm-content", "# mine");

  await page.locator("#share").click();
  const link = await page.locator("dialog input").inputValue();
  const friend = await visit(t, browser, link);
  await sees(friend, "#problems", "1110");
  assert.equal(await textOf(friend), mine);

  await page.keyboard.press("Escape");
  await page.goto(withText(site.url, "assert ε is empty"));
  await sees(page, "#problems", "not empty");
  await append(page, " # theirs");
  await page.reload();
  await sees(page, ".cm-content", "# theirs");
  await choose(page, "#examples", "Lexer");
  await choose(page, "#files", "welcome.fa");
  assert.equal(await textOf(page), mine);
});

test("a link that was answered leads back to the answer, and undo outlasts a switch", async (t) => {
  const [first, second] = ["# one\n", "# two\n"].map((text) =>
    withText(site.url, text),
  );
  const page = await visit(t, browser, first);
  await append(page, "let A = ε");
  await page.goto(second);
  await sees(page, ".cm-content", "# two");
  await page.goBack();
  await sees(page, ".cm-content", "let A");
  await page.goto(first);
  await page.locator("dialog button", { hasText: "mine" }).click();
  await sees(page, ".cm-content", "let A");
  await page.locator(".cm-content").press("Control+z");
  assert.doesNotMatch(await textOf(page), /ε/);
});

test("a run goes when its automaton does", async (t) => {
  const page = await visit(
    t,
    browser,
    withText(site.url, "alphabet {a, b}\nlet H = /Σ*a/"),
  );
  await sees(page, "#picture .node");
  await page.locator("#word").fill("a");
  await sees(page, "#verdict", "0 of 1");
  await append(page, " . /Σ^{40}/");
  await sees(page, "#message", "Working out");
  assert.equal(await page.locator("#verdict").isVisible(), false);
});

test("two tabs of one work keep each other's changes", async (t) => {
  const first = await visit(t, browser, site.url);
  await append(first, "# one");
  const second = await first.context().newPage();
  await second.goto(site.url);
  await append(second, " two");
  await sees(first, ".cm-content", "# one two");
});

test("a damaged link says so", async (t) => {
  for (const fragment of ["#z=eJxLLC4u", "#text=%E2%8"]) {
    const page = await visit(t, browser, site.url + fragment);
    await sees(page, "#notice", "damaged");
    await sees(page, "#problems", "1110");
  }
});

test("markup in a text stays text", async (t) => {
  const markup = "<img src=x onerror=document.title=1><i>";
  const text = `# ${markup}\nnfa M { start '${markup}'; accept q; '${markup}': '${markup}' -> q }\nassert M is empty\n`;
  const page = await visit(t, browser, withText(site.url, text));
  await sees(page, "#problems", "<img");
  await sees(page, "#picture", "<img");
  await page.locator(".cm-line .language").first().hover();
  await sees(page, ".facts", markup);
  assert.equal(await page.locator("img[src=x], i").count(), 0);
  await choose(page, "#actions", "Subset construction");
  await sees(page, ".steps main", "<img");
  assert.equal(await page.locator("img[src=x], i").count(), 0);
});

test("files are opened, dropped and saved", async (t) => {
  const page = await visit(t, browser, site.url);
  await sees(page, "#problems", "1110");
  await page.setInputFiles("#chooser", {
    name: "hw.fa",
    mimeType: "text/plain",
    buffer: Buffer.from("\ufeffassert ε is finite", "utf16le"),
  });
  await sees(page, "#tally", /^1 claim holds$/);
  const saved = await downloaded(page, () => page.keyboard.press("Control+s"));
  assert.deepEqual(
    [saved.name, String(saved.bytes)],
    ["hw.fa", "assert ε is finite"],
  );

  const drop = async (name, content) => {
    const dataTransfer = await page.evaluateHandle(
      ([name, content]) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([content], name));
        return transfer;
      },
      [name, content],
    );
    await page.dispatchEvent(".cm-content", "drop", { dataTransfer });
  };
  await drop("pda.jff", "<structure><type>pda</type></structure>");
  await sees(page, "#notice", "pushdown");
  assert.equal(await textOf(page), "assert ε is finite");
  await drop(
    "old.jff",
    readFileSync("../../examples/grading/class/dev/q1.jff", "utf8").replace(
      /<read>0</,
      "<read>0,1<",
    ),
  );
  await sees(page, "dialog", "How should old.jff be read?");
  await picture(page, "reading");
  await page.locator("dialog button", { hasText: "lists" }).click();
  await sees(page, ".cm-content", "positions");
  await sees(page, "#picture .node");
  assert.equal(await page.locator("#name").inputValue(), "old.fa");
});

test("it works with its host gone, after one visit", async (t) => {
  const own = await host();
  const page = await visit(t, browser, own.url);
  await page.evaluate(() => navigator.serviceWorker.ready);
  own.close();
  await page.goto("about:blank");
  await page.goto(withText(own.url, "assert /a*/ is finite"));
  await sees(page, "#tally", "1 claim fails");
});

test("typing is answered while a hopeless claim and a hopeless diagram run", async (t) => {
  const page = await visit(
    t,
    browser,
    withText(site.url, `${HOPELESS}let Huge = /Σ*aΣ^{40}/\n`),
  );
  await sees(page, "#tally", "being decided");
  await append(
    page,
    "nfa N { start p; accept q; p: a -> q }\nassert N is empty",
  );
  await sees(page, "#tally", /1 claim fails.*being decided/);
  await sees(page, "#picture .node", "q");
  await sees(page, "#tally", "1 claim is undecided");
});

test("a worker that runs out of memory is replaced, and the text stays", async (t) => {
  const small = await launch("--js-flags=--wasm-max-mem-pages=1024");
  const page = await visit(t, small, withText(site.url, HOPELESS));
  t.after(() => small.close());
  await sees(page, "#problems", "more memory than the browser gives");
  assert.equal(await textOf(page), HOPELESS);
  await page
    .locator(".cm-content")
    .fill("alphabet {a, b}\nassert index(/Σ*aΣ^{16}/) == 2^17");
  await sees(page, "#tally", /^1 claim holds$/);
});

test("a panic is called a bug, with its message, and the text stays", async (t) => {
  // No text is known to make the engine panic, but its clock does in a browser that has none.
  const clockless = await host(
    'Object.defineProperty(globalThis, "performance", { value: undefined });',
  );
  t.after(() => clockless.close());
  const text = "assert /a*/ is finite";
  const page = await visit(t, browser, withText(clockless.url, text));
  await sees(page, "#tally", /this is a bug in fa .*Performance.* not found/);
  assert.equal(await textOf(page), text);
});

test("the deepest nesting that a text may have fits the stack", async (t) => {
  const nested = (open, inner, close) =>
    open.repeat(450) + inner + close.repeat(450);
  const page = await visit(
    t,
    browser,
    withText(
      site.url,
      `alphabet {a}\nassert ${nested("~(", "/a/", ")")} == /${nested("(", "a", ")?")}a/ - "aa"`,
    ),
  );
  await sees(page, "#tally", /^1 claim holds$/);
});
