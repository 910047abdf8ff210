// Shows a JFLAP file as its diagram and table. It never changes the file.
import * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import { reason } from "../../panel/controller";
import { warn } from "./commands";
import type { FromJflap } from "../../panel/messages";
import type { Jflap, JflapParams } from "../../panel/wire";
import { escaped, page, webviewOptions } from "./page";
import { save } from "./save";

export const JFLAP_VIEW = "fa.jflap";

const OPEN_TEXT = '<button id="open-text">Open as XML</button>';

function body(
  { svg, message, table, doubts }: Jflap,
  readings: string[],
  reading: string,
): string {
  const choice = readings.length > 0 ? readingMenu(readings, reading) : "";
  const warnings = doubts.map(
    (doubt) => `<p class="warning">${escaped(doubt)}</p>`,
  );
  const picture = svg ?? escaped(message ?? "");

  return `
  <header><button id="convert" class="primary">Convert to .fa</button>${OPEN_TEXT}${choice}</header>
  ${warnings.join("")}
  <main id="view"><div id="picture">${picture}</div></main>
  <pre id="table">${escaped(table)}</pre>`;
}

function readingMenu(readings: string[], chosen: string): string {
  const options = readings.map((name) => {
    const selected = name === chosen ? " selected" : "";
    return `<option value="${name}"${selected}>Read with ${name}</option>`;
  });
  const usual = '<option value="">Read as JFLAP does</option>';
  return `<select id="reading" aria-label="How to read its labels">${usual}${options.join("")}</select>`;
}

export class JflapView implements vscode.CustomTextEditorProvider {
  constructor(
    private readonly home: vscode.Uri,
    private readonly client: () => Promise<LanguageClient | undefined>,
    private readonly onShown: () => void,
  ) {}

  async resolveCustomTextEditor(
    document: vscode.TextDocument,
    panel: vscode.WebviewPanel,
  ): Promise<void> {
    let shown: Jflap | undefined;
    let readings: string[] = [];
    let reading = "";

    const read = async (): Promise<string> => {
      const client = await this.client();
      if (!client) {
        throw new Error("the server is not running");
      }
      shown = await client.sendRequest<Jflap>("fa/jflap", {
        path: document.uri.path,
        text: document.getText(),
        reading,
      } satisfies JflapParams);

      // The menu keeps the choices that were found when none was made.
      if (!reading) {
        readings = shown.readings;
      }
      return body(shown, readings, reading);
    };

    const show = async (): Promise<void> => {
      const content = await read().catch(
        (error) =>
          `<header>${OPEN_TEXT}</header><p class="warning">This file cannot be shown: ${escaped(reason(error))}</p>`,
      );
      panel.webview.html = page(panel.webview, this.home, "jflap", content);
    };

    const receive = async (message: FromJflap): Promise<void> => {
      if (message.kind === "read") {
        reading = message.reading;
        await show();
      } else if (message.kind === "openText") {
        await vscode.commands.executeCommand(
          "vscode.openWith",
          document.uri,
          "default",
        );
      } else if (shown) {
        const name = document.uri.path
          .replace(/^.*\//, "")
          .replace(/\.jff$/i, "");
        const file = await save(document.uri, `${name}.fa`, shown.converted);
        if (file) {
          await vscode.window.showTextDocument(file, { preview: false });
        }
      }
    };

    panel.webview.options = webviewOptions(this.home);
    panel.webview.onDidReceiveMessage((message: FromJflap) =>
      receive(message).catch(warn),
    );
    panel.onDidChangeViewState(() => panel.active && this.onShown());

    const changes = vscode.workspace.onDidChangeTextDocument(
      (change) => change.document === document && show(),
    );
    panel.onDidDispose(() => changes.dispose());
    this.onShown();
    await show();
  }
}
