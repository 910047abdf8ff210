// What a person does in VS Code. FA_SCREENSHOTS names a folder to keep pictures in.
import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";

export async function picture(page, name) {
  if (process.env.FA_SCREENSHOTS) {
    await page.waitForTimeout(700);
    await page.screenshot({
      path: join(process.env.FA_SCREENSHOTS, `${name}.png`),
    });
  }
}

export async function palette(page, text, choice) {
  await page.keyboard.press("F1");
  await page.locator(".quick-input-box input").fill(text);
  await page
    .locator(".quick-input-list .monaco-list-row", { hasText: choice })
    .first()
    .waitFor();
  await page.keyboard.press("Enter");
}

/** The editor closes a menu or a hover whenever new diagnostics come, so a user, too, may have to ask again. */
export async function insist(page, attempt) {
  for (let tries = 1; ; tries++) {
    try {
      return await attempt({ timeout: 6000 });
    } catch (error) {
      if (tries === 10) {
        throw error;
      }
      await page.keyboard.press("Escape");
    }
  }
}

export async function act(page, title) {
  await insist(page, async (soon) => {
    await page.waitForTimeout(500);
    await page.keyboard.press("Control+.");
    const focused = page.locator(".action-widget .monaco-list-row.focused");
    for (
      let rows = 0;
      !(await focused.innerText(soon)).includes(title);
      rows++
    ) {
      assert.ok(rows < 30, `there is no action "${title}"`);
      await page.keyboard.press("ArrowDown");
    }
  });
  await page.keyboard.press("Enter");
}

export async function hover(page, text) {
  await insist(page, async (soon) => {
    await palette(page, ">Show or Focus Hover", "Show or Focus Hover");
    await page
      .locator(".monaco-hover:not(.hidden)", { hasText: text })
      .first()
      .waitFor(soon);
  });
}

/** The page inside a panel, by the class of its body. */
export async function panel(page, name) {
  for (let tries = 0; tries < 600; tries++) {
    for (const frame of page.frames()) {
      if (
        await frame
          .locator(`body.${name}`)
          .isVisible()
          .catch(() => false)
      ) {
        return frame;
      }
    }
    await page.waitForTimeout(100);
  }
  assert.fail(`no ${name} panel has opened`);
}

/** Takes what a save dialog suggests, and gives the bytes of that file. */
export async function confirmSave(page, file) {
  await page.locator(".quick-input-widget", { hasText: "OK" }).waitFor();
  await page.waitForTimeout(700);
  await page.keyboard.press("Enter");
  for (let tries = 0; tries < 300 && !existsSync(file); tries++) {
    await page.waitForTimeout(100);
  }
  await page.waitForTimeout(300);
  return readFileSync(file);
}
