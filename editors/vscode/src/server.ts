// Finds the server: by setting, then inside the extension, then on the PATH.
import { spawnSync } from "node:child_process";
import { chmodSync, existsSync } from "node:fs";
import { homedir } from "node:os";
import * as vscode from "vscode";

/** Whether it starts, and is `fa` and not another program of that name. */
function runs(program: string): boolean {
  const { stdout } = spawnSync(program, ["--version"], {
    timeout: 10_000,
    encoding: "utf8",
  });
  return stdout?.startsWith("fa ") ?? false;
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

async function offerSettings(message: string): Promise<void> {
  const choice = await vscode.window.showErrorMessage(message, "Open Settings");
  if (choice) {
    await vscode.commands.executeCommand(
      "workbench.action.openSettings",
      "fa.server.path",
    );
  }
}

/** Tells the user what to do if there is none. */
export function findServer(
  context: vscode.ExtensionContext,
): string | undefined {
  const setting = vscode.workspace
    .getConfiguration("fa")
    .get("server.path", "");
  const chosen = setting.replace(/^~(?=[\\/])/, homedir());

  // A setting that is wrong is reported, and no other server takes its place.
  const candidates = chosen ? [chosen] : [...bundled(context), "fa"];
  const found = candidates.find(runs);
  if (!found) {
    const message = chosen
      ? `fa cannot run "${chosen}". Correct the setting fa.server.path, or clear it to use the server inside the extension.`
      : "fa has no server that runs here. Install the VSIX for this system, or put fa on the PATH, or set fa.server.path.";
    void offerSettings(message);
  }
  return found;
}
