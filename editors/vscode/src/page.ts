// The frame of each panel's page. No text of the user's is ever put into it as
// markup.
import * as vscode from "vscode";

export function escaped(text: string): string {
  return text
    .replaceAll("&", "&amp;")
    .replaceAll("<", "&lt;")
    .replaceAll('"', "&quot;");
}

export function webviewOptions(home: vscode.Uri): vscode.WebviewOptions {
  return {
    enableScripts: true,
    localResourceRoots: [vscode.Uri.joinPath(home, "dist")],
  };
}

/** `name` is that of its script, and the class of its body. */
export function page(
  webview: vscode.Webview,
  home: vscode.Uri,
  name: string,
  body: string,
): string {
  const file = (name: string): vscode.Uri =>
    webview.asWebviewUri(vscode.Uri.joinPath(home, "dist", name));
  const policy = `default-src 'none'; img-src data:; style-src ${webview.cspSource}; script-src ${webview.cspSource}`;
  return `<!DOCTYPE html>
<html lang="en">
<head>
  <meta charset="UTF-8">
  <meta http-equiv="Content-Security-Policy" content="${policy}">
  <link rel="stylesheet" href="${file("style.css")}">
</head>
<body class="panel ${name}">
${body}
  <script src="${file(`${name}.js`)}"></script>
</body>
</html>`;
}
