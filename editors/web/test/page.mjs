// The built page in real Chromium, from a sub-folder of a plain static host. FA_SCREENSHOTS names a folder to keep pictures in.
import assert from "node:assert/strict";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { basename, delimiter, extname, join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import { chromium } from "playwright-core";

const PATIENCE = 20_000;
const FOLDER = "/course/fa/";
const TYPES = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

/** `workerPreamble` is a script that runs in each worker before the worker's own. */
export async function host(workerPreamble = "") {
  const packed = new Map();
  const server = createServer(({ url }, response) => {
    const file = join("dist", url.slice(FOLDER.length) || "index.html");
    if (!url.startsWith(FOLDER) || !existsSync(file)) {
      return response.writeHead(404).end();
    }
    const preamble = Buffer.from(
      basename(file).startsWith("worker-") ? workerPreamble : "",
    );
    packed.set(
      file,
      packed.get(file) ??
        gzipSync(Buffer.concat([preamble, readFileSync(file)])),
    );
    response
      .writeHead(200, {
        "Content-Type": TYPES[extname(file)] ?? "text/plain",
        "Content-Encoding": "gzip",
      })
      .end(packed.get(file));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const close = () => {
    server.close();
    server.closeAllConnections();
  };
  return { url: `http://127.0.0.1:${server.address().port}${FOLDER}`, close };
}

export function launch(...args) {
  const executablePath =
    process.env.FA_CHROMIUM ??
    process.env.PATH.split(delimiter)
      .map((folder) => join(folder, "chromium"))
      .find(existsSync);
  assert.ok(
    executablePath,
    "chromium is not on the PATH, and FA_CHROMIUM names no other",
  );
  return chromium.launch({ executablePath, args });
}

/** A new user, who has nothing kept. The test fails if the page throws, or asks another host for anything. */
export async function visit(test, browser, url, options = {}) {
  const context = await browser.newContext({
    viewport: { width: 1280, height: 760 },
    ...options,
  });
  const faults = [];
  context.on("weberror", (error) => faults.push(error.error().stack));
  context.on(
    "console",
    (message) =>
      message.text().includes("Content Security Policy") &&
      faults.push(message.text()),
  );
  context.on(
    "request",
    (request) =>
      new URL(request.url()).origin !== new URL(url).origin &&
      faults.push(request.url()),
  );
  context.setDefaultTimeout(PATIENCE);
  test.after(async () => {
    await context.close();
    assert.deepEqual(faults, []);
  });
  const page = await context.newPage();
  await page.goto(url);
  return page;
}

export function withText(url, text) {
  return `${url}#text=${encodeURIComponent(text)}`;
}

export function sees(page, selector, hasText) {
  return page.locator(selector, { hasText }).first().waitFor();
}

/** Tries the assertions of `check` until they pass, since tabs and workers answer when they can. */
export async function eventually(check, context = "") {
  const deadline = Date.now() + PATIENCE;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) {
        throw new Error(`${context}\n${error.message}`, { cause: error });
      }
      await setTimeout(25);
    }
  }
}

/** The name and the text of each, the newest first. */
export function storedWorks(page) {
  return page.evaluate(() => {
    const works = Object.entries(localStorage)
      .filter(([key]) => key.startsWith("fa.work."))
      .map(([, json]) => JSON.parse(json));
    return works
      .sort((a, b) => b.time - a.time)
      .map(({ name, text }) => ({ name, text }));
  });
}

export function textOf(page) {
  return page.locator(".cm-line").evaluateAll((lines) => {
    const copies = lines.map((line) => line.cloneNode(true));
    copies.forEach((copy) =>
      copy
        .querySelectorAll(".sign, .cm-placeholder")
        .forEach((part) => part.remove()),
    );
    return copies.map((copy) => copy.textContent).join("\n");
  });
}

/** The characters that take up room, in the order in which they are drawn. */
export function drawn(locator) {
  return locator.evaluate((element) => {
    const characters = [];
    const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
    while (walker.nextNode()) {
      const node = walker.currentNode;
      for (let at = 0; at < node.length; at++) {
        const range = new Range();
        range.setStart(node, at);
        range.setEnd(node, at + 1);
        const { width, left, top, bottom } = range.getBoundingClientRect();
        characters.push({
          character: node.data[at],
          width,
          left,
          middle: (top + bottom) / 2,
        });
      }
    }

    const inReadingOrder = (a, b) =>
      Math.abs(a.middle - b.middle) > 8 ? a.middle - b.middle : a.left - b.left;
    return characters
      .filter(({ width }) => width > 1)
      .sort(inReadingOrder)
      .map(({ character }) => character)
      .join("");
  });
}

export async function choose(page, menu, title) {
  await page.locator(menu).click();
  await page.locator(".menu button", { hasText: title }).first().click();
}

export async function downloaded(page, act) {
  const [download] = await Promise.all([page.waitForEvent("download"), act()]);
  return {
    name: download.suggestedFilename(),
    bytes: readFileSync(await download.path()),
  };
}

export async function picture(page, name) {
  if (process.env.FA_SCREENSHOTS) {
    await page.waitForTimeout(400);
    await page.screenshot({
      path: join(process.env.FA_SCREENSHOTS, `web-${name}.png`),
      fullPage: true,
    });
  }
}
