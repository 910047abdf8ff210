import * as vscode from "vscode";

/** Asks where, and suggests `name` beside `source`. Gives nothing if the user backs out. */
export async function save(
  source: vscode.Uri,
  name: string,
  content: string | Uint8Array,
): Promise<vscode.Uri | undefined> {
  const folder =
    source.scheme === "untitled"
      ? vscode.workspace.workspaceFolders?.[0]?.uri
      : vscode.Uri.joinPath(source, "..");
  const ending = name.slice(name.lastIndexOf(".") + 1);
  const defaultUri = folder && vscode.Uri.joinPath(folder, name);
  const file = await vscode.window.showSaveDialog({
    defaultUri,
    filters: { [`.${ending}`]: [ending] },
  });
  if (file) {
    await vscode.workspace.fs.writeFile(
      file,
      typeof content === "string" ? new TextEncoder().encode(content) : content,
    );
  }
  return file;
}
