// Starts the diagram panel in a webview, and connects it to the extension.
import { startDiagram } from "../../panel/diagram";
import type { FromPanel, ToPanel } from "../../panel/messages";

declare function acquireVsCodeApi(): { postMessage(message: FromPanel): void };

const extension = acquireVsCodeApi();
const { receive } = startDiagram(document.body, (message) =>
  extension.postMessage(message),
);
window.addEventListener("message", ({ data }: MessageEvent<ToPanel>) =>
  receive(data),
);
