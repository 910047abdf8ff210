import * as vscode from "vscode";
import { LanguageClient, type Middleware } from "vscode-languageclient/node";
import type { Place } from "./messages";
import { DiagramPanel } from "./panel";
import { findServer } from "./server";

let client: LanguageClient | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const panel = new DiagramPanel(context.extensionUri, () => client);
  const restart = async (): Promise<void> => {
    await deactivate();
    const command = findServer(context);
    client = command ? createClient(command, panel) : undefined;
    await client?.start();
  };
  context.subscriptions.push(
    panel,
    vscode.commands.registerCommand("fa.openDiagram", () => panel.open()),
    vscode.commands.registerCommand("fa.restartServer", restart),
    vscode.workspace.onDidChangeConfiguration((change) => change.affectsConfiguration("fa.server.path") && restart()),
  );
  await restart();
}

export async function deactivate(): Promise<void> {
  await client?.dispose().catch(() => undefined);
  client = undefined;
}

function createClient(command: string, panel: DiagramPanel): LanguageClient {
  const middleware: Middleware = {
    // The server would draw a still picture, and here there is a live one.
    executeCommand: (name, args: { textDocument: { uri: string }; position: Place }[], next) => {
      if (name === "fa.showDiagram") {
        return panel.open(args[0] && { uri: args[0].textDocument.uri, position: args[0].position });
      }
      return next(name, args);
    },
    window: {
      showDocument: async ({ uri }) => {
        const file = vscode.Uri.parse(uri);
        if (file.path.endsWith(".md")) {
          await vscode.commands.executeCommand("markdown.showPreviewToSide", file);
        } else {
          await vscode.window.showTextDocument(file, { viewColumn: vscode.ViewColumn.Beside, preview: true });
        }
        return { success: true };
      },
    },
  };
  return new LanguageClient("fa", "fa", { command, args: ["lsp"] }, {
    documentSelector: [{ language: "fa" }],
    initializationOptions: () => vscode.workspace.getConfiguration("fa"),
    synchronize: { configurationSection: "fa" },
    middleware,
  });
}
