// The page of a JFLAP file. If the file cannot be read, it has only the button
// that opens its text.
import type { FromJflap } from "../../panel/messages";
import { element } from "../../panel/dom";
import { Viewport } from "../../panel/viewport";

declare function acquireVsCodeApi(): { postMessage(message: FromJflap): void };

const extension = acquireVsCodeApi();
const reading = document.querySelector("select");
element("open-text").addEventListener("click", () =>
  extension.postMessage({ kind: "openText" }),
);
reading?.addEventListener("change", () =>
  extension.postMessage({ kind: "read", reading: reading.value }),
);
if (document.querySelector("#view")) {
  element("convert").addEventListener("click", () =>
    extension.postMessage({ kind: "convert" }),
  );
  new Viewport(element("view"), element("picture")).fit();
}
