// Opens the steps of a construction as a page beside the file.
import * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import { STEPS_ENDINGS, stepsBody } from "../../panel/markup";
import { warn } from "./commands";
import type { Target } from "../../panel/messages";
import type { Steps, StepsFormat } from "../../panel/wire";
import { page, webviewOptions } from "./page";
import { save } from "./save";

export async function showSteps(
  client: LanguageClient,
  home: vscode.Uri,
  target: Target,
): Promise<void> {
  const ask = (params: Partial<Target>): Promise<Steps> =>
    client.sendRequest("fa/steps", { ...target, ...params });
  const { name, text } = await ask({});

  const options = {
    ...webviewOptions(home),
    retainContextWhenHidden: true,
    enableFindWidget: true,
  };
  const panel = vscode.window.createWebviewPanel(
    "fa.steps",
    `Steps: ${name}, ${target.method}`,
    vscode.ViewColumn.Beside,
    options,
  );
  panel.webview.html = page(panel.webview, home, "steps", stepsBody(text));

  // The page's only message is the format in which to save it.
  const saveAs = async (format: StepsFormat): Promise<void> => {
    const answer = await ask({ name, format });
    const source = vscode.Uri.parse(target.textDocument.uri);
    const file = `${name}-${target.method}.${STEPS_ENDINGS[format]}`;
    await save(source, file, answer.text);
  };
  panel.webview.onDidReceiveMessage((format: StepsFormat) =>
    saveAs(format).catch(warn),
  );
}
