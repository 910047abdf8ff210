// Prints how long a first visit takes, for docs/performance.md.
import { host, launch, sees } from "../test/page.mjs";

const VISITS = 9;

const [site, browser] = [await host(), await launch()];
const times = { "the first diagnostic": [], "the diagram": [] };
// The first visit has the host compress its files, and is not counted.
for (let visit = 0; visit <= VISITS; visit++) {
  const page = await browser.newPage();
  await page.addInitScript(`new MutationObserver(() => {
    if (document.querySelector("#problems li")) window.diagnostic ??= performance.now();
    if (document.querySelector("#picture .node")) window.drawn ??= performance.now();
  }).observe(document, { childList: true, subtree: true })`);
  await page.goto(site.url);
  await sees(page, "#problems li");
  await sees(page, "#picture .node");
  const found = await page.evaluate("[window.diagnostic, window.drawn]");
  Object.values(times).forEach(
    (list, index) => visit > 0 && list.push(Math.round(found[index])),
  );
  await page.close();
}
console.log(
  "\n| from asking for the page to | median ms | slowest ms |\n|---|--:|--:|",
);
for (const [name, list] of Object.entries(times)) {
  list.sort((a, b) => a - b);
  console.log(`| ${name} | ${list[VISITS >> 1]} | ${list.at(-1)} |`);
}
await browser.close();
site.close();
