// Starts the page of steps in a webview. The extension does its saving.
import type { StepsFormat } from "../../panel/wire";
import { startSteps } from "../../panel/steps";

declare function acquireVsCodeApi(): { postMessage(format: StepsFormat): void };

const extension = acquireVsCodeApi();
startSteps(document.body, (format) => extension.postMessage(format));
