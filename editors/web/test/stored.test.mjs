// Texts and links that an earlier page has stored open whole for ever.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, test } from "node:test";
import {
  downloaded,
  eventually,
  host,
  launch,
  sees,
  storedWorks,
  visit,
} from "./page.mjs";

const [site, browser] = [await host(), await launch()];
after(() => Promise.all([browser.close(), site.close()]));

const FROZEN = JSON.parse(readFileSync("test/stored-1.json", "utf8"));

/** The editor draws only the lines that are in view. */
async function wholeText(page) {
  await page.locator(".cm-content[aria-label]").waitFor();
  return String(
    (await downloaded(page, () => page.keyboard.press("Control+s"))).bytes,
  );
}

function returningUser(t, fragment = "") {
  const localStorage = Object.entries(FROZEN.localStorage).map(
    ([name, value]) => ({ name, value }),
  );
  const storageState = {
    cookies: [],
    origins: [{ origin: new URL(site.url).origin, localStorage }],
  };
  return visit(t, browser, site.url + fragment, { storageState });
}

function listedWorks(page) {
  return page.locator(".menu section").nth(1).locator("button");
}

test("every stored text is listed and opens whole, and opening changes none", async (t) => {
  const page = await returningUser(t);
  assert.equal(await wholeText(page), FROZEN.works[0].text);
  assert.equal(await page.locator("html").getAttribute("data-theme"), "dark");

  for (const [index, { name, text }] of FROZEN.works.entries()) {
    await page.locator("#files").click();
    assert.equal(await listedWorks(page).count(), FROZEN.works.length);
    await listedWorks(page).nth(index).click();
    assert.equal(await page.locator("#name").inputValue(), name);
    assert.equal(await wholeText(page), text);
  }
  assert.deepEqual(
    await page.evaluate(() => ({ ...localStorage })),
    FROZEN.localStorage,
  );
});

test("a change to a stored text takes its place, and leaves the others", async (t) => {
  const page = await returningUser(t);
  const [newest, ...others] = FROZEN.works;
  await page.locator(".cm-content[aria-label]").press("Control+End");
  await page.keyboard.type("#");
  assert.deepEqual(await storedWorks(page), [
    { ...newest, text: `${newest.text}#` },
    ...others,
  ]);
});

test("a tab that is reloaded comes back to its text", async (t) => {
  for (const tab of FROZEN.tabs) {
    const page = await returningUser(t);
    await wholeText(page);
    await page.evaluate(
      (entries) => Object.assign(sessionStorage, entries),
      tab.sessionStorage,
    );
    await page.reload();
    assert.equal(await wholeText(page), tab.text);
  }
});

test("Back leads to a stored text", async (t) => {
  const [tab] = FROZEN.tabs;
  const page = await returningUser(t);
  await wholeText(page);
  await page.evaluate((state) => {
    history.replaceState(state, "");
    history.pushState(null, "");
  }, tab.historyState);
  await page.goBack();
  await eventually(async () => assert.equal(await wholeText(page), tab.text));
});

test("every link opens whole", async (t) => {
  for (const { fragment, text } of FROZEN.links) {
    const page = await visit(t, browser, site.url + fragment);
    assert.equal(await wholeText(page), text);
    assert.equal(await page.locator("#name").inputValue(), "shared.fa");
    await page.close();
  }
});

test("a link still leads to the answer that was stored for it", async (t) => {
  const page = await returningUser(
    t,
    FROZEN.links.find(({ fragment }) => fragment.startsWith("#text=")).fragment,
  );
  await page.locator("dialog button", { hasText: "mine" }).click();
  await sees(page, ".cm-content", "let L");
  assert.equal(
    await wholeText(page),
    FROZEN.works.find(({ name }) => name === "shared.fa").text,
  );
});
