// Starts the language server, and registers the commands and the views.
import * as vscode from "vscode";
import {
  CodeActionResolveRequest,
  ExecuteCommandRequest,
  LanguageClient,
  type Middleware,
} from "vscode-languageclient/node";
import {
  METHODS,
  askTarget,
  editorInUse,
  newFile,
  targetOf,
  warn,
} from "./commands";
import { showHeadlines } from "./headlines";
import { JFLAP_VIEW, JflapView } from "./jflap";
import type { Target } from "../../panel/messages";
import { DiagramPanel } from "./panel";
import { findServer } from "./server";
import { showSteps } from "./steps";

/** Milliseconds for which the cursor rests before the server hears of it. */
const CURSOR_PAUSE = 150;

let client: LanguageClient | undefined;
let cursorTimer: NodeJS.Timeout | undefined;

export async function activate(
  context: vscode.ExtensionContext,
): Promise<void> {
  const home = context.extensionUri;
  const panel = new DiagramPanel(home, () => client);

  const start = async (): Promise<LanguageClient | undefined> => {
    await deactivate();
    const command = findServer(context);
    client = command ? createClient(command, home, panel) : undefined;
    await client?.start();
    return client;
  };

  // A JFLAP view may open before the server runs, and waits for the latest
  // start.
  let started = start();
  const restart = async (): Promise<void> => {
    started = start();
    await started;
  };

  context.subscriptions.push(
    panel,
    showHeadlines(),
    vscode.window.registerCustomEditorProvider(
      JFLAP_VIEW,
      new JflapView(
        home,
        () => started,
        () => panel.clear(),
      ),
    ),
    vscode.commands.registerCommand("fa.openDiagram", () => panel.open()),
    vscode.commands.registerCommand("fa.newFile", () => newFile(home)),
    ...METHODS.map((method) =>
      vscode.commands.registerCommand(
        `fa.showSteps.${method}`,
        () =>
          client && execute(client, home, "fa.showSteps", undefined, method),
      ),
    ),
    vscode.window.onDidChangeTextEditorSelection(({ textEditor }) =>
      reportCursor(textEditor),
    ),
    vscode.window.onDidChangeVisibleTextEditors(offerCommands),
    vscode.workspace.onDidOpenTextDocument(offerCommands),
    vscode.commands.registerCommand("fa.restartServer", restart),
    vscode.workspace.onDidChangeConfiguration(
      (change) => change.affectsConfiguration("fa.server.path") && restart(),
    ),
  );
  offerCommands();
  vscode.window.visibleTextEditors.forEach(indentAsConfigured);
  await started;
}

/** Runs a command of the server. A lens or an action gives its target. */
async function execute(
  client: LanguageClient,
  home: vscode.Uri,
  command: string,
  given?: Target,
  method?: string,
): Promise<void> {
  try {
    const target = given ?? (await askTarget(client, command, method));
    if (target && command === "fa.showSteps") {
      await showSteps(client, home, target);
    } else if (target) {
      await client.sendRequest(ExecuteCommandRequest.type, {
        command,
        arguments: [target],
      });
    }
  } catch (error) {
    warn(error);
  }
}

/** The palette lists the constructions while a `.fa` file is in view. */
function offerCommands(): void {
  void vscode.commands.executeCommand(
    "setContext",
    "fa.isInView",
    editorInUse() !== undefined,
  );
}

/**
 * An empty file that was open before the extension's defaults were known has
 * missed them.
 */
function indentAsConfigured(editor: vscode.TextEditor): void {
  if (editor.document.languageId === "fa" && editor.document.getText() === "") {
    const tabSize = vscode.workspace
      .getConfiguration("editor", editor.document)
      .get<number>("tabSize");
    editor.options = { tabSize, indentSize: "tabSize" };
  }
}

/**
 * The server keeps quiet about an unfinished automaton until the cursor leaves
 * it.
 */
function reportCursor(editor: vscode.TextEditor): void {
  clearTimeout(cursorTimer);
  cursorTimer = setTimeout(() => {
    const target = targetOf(editor);
    if (target && client?.isRunning()) {
      void client.sendNotification("fa/cursor", target);
    }
  }, CURSOR_PAUSE);
}

export async function deactivate(): Promise<void> {
  await client?.dispose().catch(() => undefined);
  client = undefined;
}

function createClient(
  command: string,
  home: vscode.Uri,
  panel: DiagramPanel,
): LanguageClient {
  const middleware: Middleware = {
    executeCommand: (name, args: (Target | vscode.Uri | undefined)[]) => {
      // A lens or an action says what it is about. A menu passes the file, and
      // the palette nothing.
      const target = args[0] instanceof vscode.Uri ? undefined : args[0];
      // The server would draw a still picture, and here there is a live one.
      return name === "fa.showDiagram"
        ? panel.open(target)
        : execute(created, home, name, target);
    },
    // The library would report a refusal as a failed request, without its
    // reason.
    resolveCodeAction: async (action, token) => {
      try {
        const { code2ProtocolConverter, protocol2CodeConverter } = created;
        const asked = await code2ProtocolConverter.asCodeAction(action, token);
        const resolved = await created.sendRequest(
          CodeActionResolveRequest.type,
          asked,
          token,
        );
        return await protocol2CodeConverter.asCodeAction(resolved, token);
      } catch (error) {
        if (!token.isCancellationRequested) {
          warn(error);
        }
        return action;
      }
    },
    window: {
      showDocument: async ({ uri }) => {
        await vscode.window.showTextDocument(vscode.Uri.parse(uri), {
          viewColumn: vscode.ViewColumn.Beside,
          preview: true,
        });
        return { success: true };
      },
    },
  };

  const created: LanguageClient = new LanguageClient(
    "fa",
    "fa",
    { command, args: ["lsp"] },
    {
      // The old side of a diff view is left alone: its problems are not the
      // file's.
      documentSelector: ["file", "untitled"].map((scheme) => ({
        language: "fa",
        scheme,
      })),
      initializationOptions: () => vscode.workspace.getConfiguration("fa"),
      synchronize: { configurationSection: "fa" },
      middleware,
    },
  );
  return created;
}
