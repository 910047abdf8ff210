// Shows the diagram panel in a webview, and does in VS Code what its controller
// asks for.
import * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import { Controller, type Cursor, type Host } from "../../panel/controller";
import { DIAGRAM_BODY } from "../../panel/markup";
import type { FromPanel, Span, Target, ToPanel } from "../../panel/messages";
import type { Edits } from "../../panel/wire";
import { editorInUse, targetOf, warn } from "./commands";
import { page, webviewOptions } from "./page";
import { save } from "./save";

function rangeOf({ start, end }: Span): vscode.Range {
  return new vscode.Range(start.line, start.character, end.line, end.character);
}

function cursorOf(target: Target | undefined): Cursor | undefined {
  return (
    target && {
      uri: target.textDocument.uri,
      position: target.position,
      name: target.name,
    }
  );
}

function documentOf(uri: string): Thenable<vscode.TextDocument> {
  return vscode.workspace.openTextDocument(vscode.Uri.parse(uri));
}

/**
 * An edit stretches a selection over what it writes, and the next key in the
 * text would replace all that.
 */
function dropSelections(document: vscode.TextDocument): void {
  for (const editor of vscode.window.visibleTextEditors) {
    if (
      editor.document === document &&
      editor.selections.some(({ isEmpty }) => !isEmpty)
    ) {
      editor.selection = new vscode.Selection(
        editor.selection.active,
        editor.selection.active,
      );
    }
  }
}

async function applyTo(
  document: vscode.TextDocument,
  version: number | undefined,
  edits: vscode.TextEdit[],
): Promise<void> {
  const edit = new vscode.WorkspaceEdit();
  edit.set(document.uri, edits);
  if (
    document.version !== version ||
    !(await vscode.workspace.applyEdit(edit))
  ) {
    throw new Error("the text has changed meanwhile, or is read-only");
  }
  dropSelections(document);
}

export class DiagramPanel implements vscode.Disposable, Host<Span> {
  private panel?: vscode.WebviewPanel;
  private readonly controller = new Controller(this);
  private readonly listeners: vscode.Disposable[];

  constructor(
    private readonly home: vscode.Uri,
    private readonly client: () => LanguageClient | undefined,
  ) {
    const { controller } = this;
    this.listeners = [
      vscode.window.onDidChangeTextEditorSelection(({ textEditor }) =>
        controller.follow(cursorOf(targetOf(textEditor))),
      ),
      vscode.window.onDidChangeActiveTextEditor((editor) =>
        controller.follow(cursorOf(targetOf(editor))),
      ),
      vscode.workspace.onDidChangeTextDocument(
        ({ document }) => document.languageId === "fa" && controller.follow(),
      ),
      vscode.languages.onDidChangeDiagnostics(() => controller.follow()),
      vscode.workspace.onDidCloseTextDocument(({ uri }) =>
        controller.forget(uri.toString()),
      ),
    ];
  }

  dispose(): void {
    this.listeners.forEach((listener) => listener.dispose());
    this.panel?.dispose();
  }

  open(target = targetOf(editorInUse())): void {
    this.panel ??= this.create();
    this.panel.reveal(undefined, true);
    this.controller.follow(cursorOf(target));
  }

  private create(): vscode.WebviewPanel {
    const place = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true };
    const options = {
      ...webviewOptions(this.home),
      retainContextWhenHidden: true,
    };
    const panel = vscode.window.createWebviewPanel(
      "fa.diagram",
      "Diagram",
      place,
      options,
    );
    panel.webview.html = page(
      panel.webview,
      this.home,
      "diagram",
      DIAGRAM_BODY,
    );

    panel.webview.onDidReceiveMessage((message: FromPanel) =>
      this.controller.receive(message).catch(warn),
    );
    panel.onDidDispose(() => {
      this.panel = undefined;
      this.clear();
    });
    return panel;
  }

  clear(): void {
    this.controller.clear();
  }

  isOpen(): boolean {
    return this.panel !== undefined;
  }

  async ask<T>(method: string, uri: string, params: object): Promise<T> {
    const client = this.client();
    if (!client) {
      throw new Error("the server is not running");
    }
    return client.sendRequest<T>(method, { textDocument: { uri }, ...params });
  }

  post(message: ToPanel): void {
    void this.panel?.webview.postMessage(message);
  }

  entitle(name: string | undefined): void {
    if (this.panel) {
      this.panel.title = name === undefined ? "Diagram" : `Diagram: ${name}`;
    }
  }

  async reveal(uri: string, range: Span): Promise<void> {
    const editor = vscode.window.visibleTextEditors.find(
      ({ document }) => document.uri.toString() === uri,
    );

    // If the text is not in view, it must not open on top of the panel.
    const elsewhere =
      this.panel?.viewColumn === vscode.ViewColumn.One
        ? vscode.ViewColumn.Two
        : vscode.ViewColumn.One;

    const { start } = rangeOf(range);
    const options = {
      selection: new vscode.Range(start, start),
      preserveFocus: true,
      viewColumn: editor?.viewColumn ?? elsewhere,
    };
    await vscode.window.showTextDocument(vscode.Uri.parse(uri), options);
  }

  async text(uri: string): Promise<string> {
    return (await documentOf(uri)).getText();
  }

  async apply(uri: string, { version, edits }: Edits<Span>): Promise<void> {
    const document = await documentOf(uri);
    const replacements = edits.map(({ range, newText }) =>
      vscode.TextEdit.replace(rangeOf(range), newText),
    );
    await applyTo(document, version, replacements);
  }

  async rewrite(uri: string, change: (text: string) => string): Promise<void> {
    const document = await documentOf(uri);
    const whole = new vscode.Range(0, 0, document.lineCount, 0);
    await applyTo(document, document.version, [
      vscode.TextEdit.replace(whole, change(document.getText())),
    ]);
  }

  async save(uri: string): Promise<void> {
    const document = await documentOf(uri);
    await document.save();
  }

  async export(
    uri: string,
    name: string,
    content: string | Uint8Array,
  ): Promise<void> {
    await save(vscode.Uri.parse(uri), name, content);
  }
}
