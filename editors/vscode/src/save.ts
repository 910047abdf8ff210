// Saves what a panel has made as a file.
import * as vscode from "vscode";

/**
 * Asks where, and suggests `name` beside `source`. Gives nothing if the user
 * backs out.
 */
export async function save(
  source: vscode.Uri,
  name: string,
  content: string | Uint8Array,
): Promise<vscode.Uri | undefined> {
  // A text that was never saved has no folder of its own.
  const folder =
    source.scheme === "untitled"
      ? vscode.workspace.workspaceFolders?.[0]?.uri
      : vscode.Uri.joinPath(source, "..");
  const defaultUri = folder && vscode.Uri.joinPath(folder, name);

  const ending = name.slice(name.lastIndexOf(".") + 1);
  const filters = { [`.${ending}`]: [ending] };
  const file = await vscode.window.showSaveDialog({ defaultUri, filters });
  if (!file) {
    return undefined;
  }

  const bytes =
    typeof content === "string" ? new TextEncoder().encode(content) : content;
  await vscode.workspace.fs.writeFile(file, bytes);
  return file;
}
