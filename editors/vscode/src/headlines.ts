// Shows the first line of an error or a warning at the end of its line of text.
// VS Code itself only underlines it.
import * as vscode from "vscode";
import { keepSpaces } from "./commands";

const COLOURS = new Map([
  [vscode.DiagnosticSeverity.Error, "editorError.foreground"],
  [vscode.DiagnosticSeverity.Warning, "editorWarning.foreground"],
]);

export function showHeadlines(): vscode.Disposable {
  const style = vscode.window.createTextEditorDecorationType({
    after: { margin: "0 0 0 3ch", fontStyle: "italic" },
  });
  const redraw = (): void => {
    for (const editor of vscode.window.visibleTextEditors) {
      editor.setDecorations(style, headlines(editor.document));
    }
  };

  redraw();
  return vscode.Disposable.from(
    style,
    vscode.languages.onDidChangeDiagnostics(redraw),
    vscode.window.onDidChangeVisibleTextEditors(redraw),
    vscode.workspace.onDidChangeConfiguration(
      (change) => change.affectsConfiguration("fa.diagnosticText") && redraw(),
    ),
  );
}

function headlines(document: vscode.TextDocument): vscode.DecorationOptions[] {
  if (
    document.languageId !== "fa" ||
    !vscode.workspace.getConfiguration("fa").get("diagnosticText", true)
  ) {
    return [];
  }

  const decorations: vscode.DecorationOptions[] = [];
  for (const [line, [worst, ...others]] of problemsByLine(document)) {
    if (!worst || line >= document.lineCount) {
      continue;
    }
    const [headline = ""] = worst.message.split("\n");
    const more = others.length > 0 ? ` (and ${others.length} more)` : "";
    const after = {
      contentText: keepSpaces(headline + more),
      color: new vscode.ThemeColor(COLOURS.get(worst.severity) ?? ""),
    };
    const { end } = document.lineAt(line).range;
    decorations.push({
      range: new vscode.Range(end, end),
      renderOptions: { after },
    });
  }
  return decorations;
}

/**
 * On each line errors come before warnings, and then they are in the order of
 * the text.
 */
function problemsByLine(
  document: vscode.TextDocument,
): Map<number, vscode.Diagnostic[]> {
  const problems = vscode.languages
    .getDiagnostics(document.uri)
    .filter(({ source, severity }) => source === "fa" && COLOURS.has(severity));
  problems.sort(
    (left, right) =>
      left.severity - right.severity ||
      left.range.start.compareTo(right.range.start),
  );

  const lines = new Map<number, vscode.Diagnostic[]>();
  for (const problem of problems) {
    const { line } = problem.range.start;
    lines.set(line, [...(lines.get(line) ?? []), problem]);
  }
  return lines;
}
