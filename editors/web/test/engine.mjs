// The page's engine with no page around it.
import { readFileSync } from "node:fs";

const glue = await import(
  `data:text/javascript,${encodeURIComponent(readFileSync("generated/fa_web.js", "utf8"))}`
);
glue.initSync({ module: readFileSync("generated/fa_web_bg.wasm") });
globalThis.tellNews = globalThis.tellPanic = () => {};

export function askEngine(text, method, params = {}) {
  const page = new glue.Page();
  page.set_text(text);
  return JSON.parse(page.ask(method, JSON.stringify(params)));
}
