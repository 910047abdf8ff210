// Two tabs share one storage: nothing is stored or deleted but against the version that the user last saw.
// FA_SEEDS=10 tries ten times as many sequences.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import {
  choose,
  eventually,
  host,
  launch,
  sees,
  storedWorks,
  textOf,
  visit,
  withText,
} from "./page.mjs";
import { Model } from "./tabs-model.mjs";

const [site, browser] = [await host(), await launch()];
after(() => Promise.all([browser.close(), site.close()]));

const SEEDS = 8 * Number(process.env.FA_SEEDS ?? 1);
const STEPS = 50;
const WEIGHTS = {
  type: 16,
  undo: 4,
  menu: 8,
  choose: 4,
  askToDelete: 4,
  confirm: 3,
  back: 2,
  sleep: 2,
  wake: 2,
};

/** Both tabs show one stored text, and have somewhere to go back to. */
const START = [
  [0, "link", "# first"],
  [1, "link", "# second"],
  [0, "link", "# third"],
  [1, "link", "# fourth"],
  [0, "type", " a"],
  [1, "menu"],
  [1, "choose", 0],
];

/** As a browser does to a tab that it has frozen, or that it keeps for Back. */
function withholdEventsWhileAsleep() {
  addEventListener(
    "storage",
    (event) => window.isAsleep && event.stopImmediatePropagation(),
  );
}

async function append(page, text) {
  await page.locator(".cm-content").click();
  // A move of the cursor ends a step of undo.
  await page.keyboard.press("Control+Home");
  await page.keyboard.press("Control+End");
  await page.keyboard.insertText(text);
}

async function wake(page) {
  await page.evaluate(() => {
    window.isAsleep = false;
    document.dispatchEvent(new Event("visibilitychange"));
  });
}

const IN_THE_BROWSER = {
  type: append,
  rename: (page, name) => page.locator("#name").fill(name),
  undo: (page) => page.locator(".cm-content").press("Control+z"),
  fresh: (page) => choose(page, "#files", "New"),
  link: (page, text) => page.goto(withText(site.url, text)),
  back: (page) => page.goBack(),
  reload: (page) => page.reload(),
  menu: (page) => page.locator("#files").click(),
  choose: (page, index) =>
    page.locator(".menu section").nth(1).locator("button").nth(index).click(),
  askToDelete: (page) => choose(page, "#files", "Delete from"),
  confirm: (page) =>
    page.locator("dialog button", { hasText: "Delete it" }).click(),
  escape: (page) => page.keyboard.press("Escape"),
  sleep: (page) => page.evaluate(() => (window.isAsleep = true)),
  wake,
};

async function twoTabs(t) {
  const blank = await visit(t, browser, site.url);
  const context = blank.context();
  await blank.close();
  await context.addInitScript(withholdEventsWhileAsleep);
  return [await context.newPage(), await context.newPage()];
}

async function observed(page) {
  return {
    name: await page.locator("#name").inputValue(),
    text: await textOf(page),
    isKept:
      (await page.locator("#keeping").textContent()) === "Kept in this browser",
    hasDialog: (await page.locator("dialog").count()) > 0,
    stored: await storedWorks(page),
  };
}

function expected(model, { work, seen, dialog }) {
  const stored = model.stored.map(({ name, text }) => ({ name, text }));
  return {
    name: work.name,
    text: work.text,
    isKept: Boolean(seen),
    hasDialog: Boolean(dialog),
    stored,
  };
}

async function play(t, steps) {
  const pages = await twoTabs(t);
  const model = new Model();

  for (const [index, step] of steps.entries()) {
    const [number, action, argument] = step;
    model.act(step);
    await IN_THE_BROWSER[action](pages[number], argument);

    // The first step has opened only one tab.
    const tabs = index === 0 ? [number] : [0, 1];
    await eventually(
      async () => {
        for (const tab of tabs) {
          assert.deepEqual(
            await observed(pages[tab]),
            expected(model, model.tabs[tab]),
          );
        }
      },
      `after ${JSON.stringify(steps.slice(0, index + 1))}`,
    );
  }
}

/** Gives numbers below its argument. */
function seeded(seed) {
  let state = seed;
  return (bound) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * bound);
  };
}

function sequence(seed) {
  const below = seeded(seed);
  const model = new Model();
  const steps = [...START];
  steps.forEach((step) => model.act(step));

  while (steps.length < STEPS) {
    const number = below(2);
    const actions = model
      .possible(number)
      .flatMap((action) => Array(WEIGHTS[action] ?? 1).fill(action));
    const action = actions[below(actions.length)];

    // All the hard cases are about a work that both tabs have, so that is chosen most often.
    const ids = model.tabs[number].dialog?.ids ?? [];
    const theirs = ids.indexOf(model.tabs[1 - number].seen?.id);
    const chosen = theirs >= 0 && below(4) > 0 ? theirs : below(ids.length);

    const unique = steps.length;
    const argument = {
      type: ` #${unique}`,
      rename: `n${unique}.fa`,
      link: `# link ${unique}`,
      choose: chosen,
    }[action];

    steps.push([number, action, argument]);
    model.act(steps.at(-1));
  }
  return { steps, met: model.met };
}

const sequences = Array.from({ length: SEEDS }, (_, index) =>
  sequence(index + 1),
);

test("the sequences meet every hard case", () => {
  assert.deepEqual(
    [...new Set(sequences.flatMap(({ met }) => [...met]))].sort(),
    [
      "Back with Delete open",
      "a change to a version that is no longer stored",
      "a changed work chosen from the menu",
      "a changed work confirmed for deletion",
      "a deleted work chosen from the menu",
      "undo after the other tab's change",
    ],
  );
});

for (const [index, { steps }] of sequences.entries()) {
  test(`two tabs follow the model, from seed ${index + 1}`, (t) =>
    play(t, steps));
}

const STORIES = {
  "a menu that was left open gives the newer text": [
    [0, "menu"],
    [1, "type", " b"],
    [0, "choose", 0],
    [0, "type", " c"],
  ],
  "Back takes the question of Delete away": [
    [0, "link", "# other"],
    [0, "type", " b"],
    [0, "askToDelete"],
    [0, "back"],
  ],
  "Delete spares a text that has changed since it asked": [
    [0, "askToDelete"],
    [1, "type", " b"],
    [0, "confirm"],
  ],
  "undo leaves the other tab's work": [
    [1, "type", " b"],
    [0, "undo"],
    [0, "type", " c"],
    [0, "undo"],
    [0, "undo"],
  ],
  "a tab that has heard nothing stores a copy": [
    [0, "sleep"],
    [1, "type", " b"],
    [0, "type", " c"],
    [0, "wake"],
  ],
};

for (const [title, steps] of Object.entries(STORIES)) {
  test(title, (t) => play(t, [...START, ...steps]));
}

/** The first has stored the text, and the second has opened it. */
async function sharing(t, text) {
  const [first, second] = await twoTabs(t);
  await first.goto(withText(site.url, text));
  await append(first, "# mine");
  await second.goto(site.url);
  await sees(second, ".cm-content", "# mine");
  return [first, second];
}

async function prepend(page, text) {
  await page.locator(".cm-content").press("Control+Home");
  await page.keyboard.insertText(text);
}

test("a fix or a rename that was offered for an older text is not made", async (t) => {
  const text = "dfa M { start p; accept p; p: a -> p, b -> q; q: a -> q }\n";
  const [first, second] = await sharing(t, text);
  await sees(first, "#problems .fix");

  await first.locator(".cm-line .state", { hasText: "q" }).last().click();
  await first.locator("#actions").click();
  await sees(first, ".menu h2", "Fix");
  await prepend(second, "# one\n");
  await sees(first, ".cm-content", "# one");
  await first.locator(".menu button").first().click();
  await sees(first, "#notice", "nothing was done");

  await first.locator(".cm-line .state", { hasText: "q" }).last().click();
  await first.keyboard.press("F2");
  await first.locator("dialog input").fill("r");
  await prepend(second, "# two two\n");
  await sees(first, ".cm-content", "# two");
  await first.keyboard.press("Enter");
  await first.locator("dialog").waitFor({ state: "detached" });
  await sees(first, "#notice", "nothing was done");
  assert.equal(await textOf(first), `# two two\n# one\n${text}# mine`);
});

test("a label that was being typed does not replace the other tab's", async (t) => {
  const [first, second] = await sharing(
    t,
    "nfa M { start p; accept q; p: a -> q }\n",
  );
  await first.locator("#move-0-1 text").dblclick();
  await first.keyboard.type("c");

  await second.locator("#move-0-1 text").dblclick();
  await second.keyboard.type("a, b\n");
  await sees(first, ".cm-content", "a, b -> q");
  assert.equal(await first.locator("#typing").isVisible(), false);
  assert.match(await textOf(first), /p: a, b -> q/);
});

test("of two tabs that write at one moment, neither loses its text", async (t) => {
  const [first, second] = await sharing(t, "");

  // Each tab has a copy of the storage, which follows the other's writes a moment late. Here that moment lasts.
  await second.evaluate(() => {
    const copy = { ...localStorage };
    const { getItem } = Storage.prototype;
    window.isAsleep = true;
    Storage.prototype.getItem = function (key) {
      return window.isAsleep ? copy[key] : getItem.call(this, key);
    };
  });
  await append(first, " one");
  await eventually(async () =>
    assert.equal(
      await second.evaluate(() =>
        Object.values(localStorage).join().includes("one"),
      ),
      true,
    ),
  );
  await append(second, " two");

  await sees(first, "#notice", "Both versions are kept");
  assert.deepEqual((await storedWorks(first)).map(({ text }) => text).sort(), [
    "# mine one",
    "# mine two",
  ]);
});

test("a change that the browser has refused outlasts the other tab's", async (t) => {
  const [first, second] = await sharing(t, "");
  await first.evaluate(() => {
    const { setItem } = Storage.prototype;
    window.isFull = true;
    Storage.prototype.setItem = function (...pair) {
      if (window.isFull) {
        throw new DOMException("full", "QuotaExceededError");
      }
      setItem.apply(this, pair);
    };
  });
  await append(first, " one");
  await sees(first, "#keeping", "cannot keep");

  await append(second, " two");
  await eventually(async () =>
    assert.equal((await storedWorks(first))[0].text, "# mine two"),
  );
  await first.evaluate(() => (window.isFull = false));
  await append(first, "!");
  assert.deepEqual(
    (await storedWorks(first)).map(({ text }) => text),
    ["# mine one!", "# mine two"],
  );
});
