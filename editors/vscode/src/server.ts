// Finds the server: by setting, then inside the extension, then on the PATH.
import { spawnSync } from "node:child_process";
import { chmodSync, existsSync } from "node:fs";
import { homedir } from "node:os";
import * as vscode from "vscode";

function runs(program: string): boolean {
  return (
    spawnSync(program, ["--version"], {
      timeout: 10_000,
      encoding: "utf8",
    }).stdout?.startsWith("fa ") ?? false
  );
}

function bundled(context: vscode.ExtensionContext): string[] {
  const program = context.asAbsolutePath(
    process.platform === "win32" ? "server/fa.exe" : "server/fa",
  );
  if (!existsSync(program)) {
    return [];
  }
  try {
    // Unpacking can lose the right to run it.
    chmodSync(program, 0o755);
  } catch {
    // In a read-only install it has the rights that it has.
  }
  return [program];
}

/** Tells the user what to do if there is none. */
export function findServer(
  context: vscode.ExtensionContext,
): string | undefined {
  const chosen = vscode.workspace
    .getConfiguration("fa")
    .get("server.path", "")
    .replace(/^~(?=[\\/])/, homedir());
  const found = (chosen ? [chosen] : [...bundled(context), "fa"]).find(runs);
  if (!found) {
    const message = chosen
      ? `fa cannot run "${chosen}". Correct the setting fa.server.path, or clear it to use the server inside the extension.`
      : "fa has no server that runs here. Install the VSIX for this system, or put fa on the PATH, or set fa.server.path.";
    void vscode.window
      .showErrorMessage(message, "Open Settings")
      .then((choice) => {
        return (
          choice &&
          vscode.commands.executeCommand(
            "workbench.action.openSettings",
            "fa.server.path",
          )
        );
      });
  }
  return found;
}
