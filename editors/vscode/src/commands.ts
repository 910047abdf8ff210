// The commands of the palette and the context menu: each works out what it is
// about, and passes that to the server.
import * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import { reason } from "../../panel/controller";
import type { Target } from "../../panel/messages";
import type { Method, Subject } from "../../panel/wire";

/**
 * Each has a command of its own, so that the palette finds a construction by
 * its name.
 */
export const METHODS = [
  "subset",
  "thompson",
  "eliminate",
  "kleene",
  "equations",
  "minimize",
  "table-filling",
  "nerode",
  "nonregular",
  "product",
  "pump",
];

export function targetOf(
  editor: vscode.TextEditor | undefined,
): Target | undefined {
  if (editor?.document.languageId !== "fa") {
    return undefined;
  }
  const { line, character } = editor.selection.active;
  return {
    textDocument: { uri: editor.document.uri.toString() },
    position: { line, character },
  };
}

/**
 * The editor that a command is meant for. While the diagram or the steps have
 * the focus, it is the one beside them.
 */
export function editorInUse(): vscode.TextEditor | undefined {
  const editors = [
    vscode.window.activeTextEditor,
    ...vscode.window.visibleTextEditors,
  ];
  return editors.find((editor) => editor?.document.languageId === "fa");
}

/**
 * VS Code shows a run of plain spaces as one, and a witness may differ from
 * another word in just that.
 */
export function keepSpaces(text: string): string {
  return text.replace(/ {2,}/g, (run) => "\u00a0".repeat(run.length));
}

export function warn(error: unknown): void {
  void vscode.window.showWarningMessage(`fa: ${keepSpaces(reason(error))}`);
}

/**
 * What a command is about: the language at the cursor, or one that the user
 * picks. Nothing if the user backs out.
 */
export async function askTarget(
  client: LanguageClient,
  command: string,
  method?: string,
): Promise<Target | undefined> {
  const target = targetOf(editorInUse());
  if (!target) {
    throw new Error("open a .fa file first");
  }

  let subject = await client.sendRequest<Subject>("fa/subject", target);
  if (subject.languages.length === 0) {
    throw new Error("this file has no automaton or regex yet");
  }

  // The cursor is on no language, so the user picks one.
  if (!subject.name) {
    target.name = await vscode.window.showQuickPick(subject.languages, {
      placeHolder: "Which language?",
    });
    if (!target.name) {
      return undefined;
    }
    subject = await client.sendRequest<Subject>("fa/subject", target);
  }

  // Only steps need more than a language: a method, and perhaps its argument.
  if (command !== "fa.showSteps") {
    return target;
  }

  const chosen = method
    ? methodNamed(method, subject)
    : await pickMethod(subject);
  if (!chosen) {
    return undefined;
  }

  const argument = await askArgument(chosen, subject);
  if (argument === undefined) {
    return undefined;
  }
  return { ...target, method: chosen.name, argument };
}

/**
 * One that is not offered for this subject is left for the server to refuse.
 */
function methodNamed(name: string, subject: Subject): Method {
  const offered = subject.methods.find((method) => method.name === name);
  return offered ?? { name, title: name, needs: null };
}

async function pickMethod(subject: Subject): Promise<Method | undefined> {
  const items = subject.methods.map((method) => ({
    label: method.title,
    method,
  }));
  const picked = await vscode.window.showQuickPick(items, {
    placeHolder: `Which steps for ${subject.name}?`,
  });
  return picked?.method;
}

/** Empty if the method needs none, and nothing if the user backs out. */
async function askArgument(
  method: Method,
  subject: Subject,
): Promise<string | undefined> {
  if (method.needs === "language") {
    const others = subject.languages.filter((name) => name !== subject.name);
    return vscode.window.showQuickPick(others, {
      placeHolder: `The product of ${subject.name} and which language?`,
    });
  }
  if (method.needs === "word") {
    return vscode.window.showInputBox({
      prompt: `A word of ${subject.name} to pump`,
    });
  }
  return "";
}

export async function newFile(home: vscode.Uri): Promise<void> {
  const template = await vscode.workspace.fs.readFile(
    vscode.Uri.joinPath(home, "media", "template.fa"),
  );
  const content = new TextDecoder().decode(template);
  await vscode.window.showTextDocument(
    await vscode.workspace.openTextDocument({ language: "fa", content }),
  );
}
