// Packs fa.vsix with the server inside. Arguments: a server that is built already, and its VS Code target.
import { createVSIX } from "@vscode/vsce";
import { build } from "esbuild";
import { execFileSync } from "node:child_process";
import { copyFileSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import {
  bundledPackages,
  linkedCrates,
  notices,
} from "../../../packaging/notices.mjs";

/** @returns {string} the path of a release build of the server */
function buildServer() {
  const options = {
    cwd: "../..",
    encoding: "utf8",
    stdio: ["ignore", "pipe", "inherit"],
    maxBuffer: 1 << 28,
  };
  const log = execFileSync(
    "cargo",
    [
      "build",
      "--release",
      "--locked",
      "--message-format=json-render-diagnostics",
    ],
    options,
  );
  return log
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line).executable)
    .findLast(Boolean);
}

const [given, target = `${process.platform}-${process.arch}`] =
  process.argv.slice(2);
const server = given
  ? resolve(process.env.INIT_CWD ?? ".", given)
  : buildServer();
rmSync("server", { recursive: true, force: true });
mkdirSync("server");
copyFileSync(server, join("server", basename(server)));
copyFileSync("../../LICENSE", "LICENSE");

const common = {
  bundle: true,
  minify: true,
  target: "chrome120",
  outdir: "dist",
  metafile: true,
};
const extension = await build({
  ...common,
  entryPoints: ["src/extension.ts"],
  platform: "node",
  external: ["vscode"],
});
const webviews = await build({
  ...common,
  entryPoints: [
    "webview/diagram.ts",
    "webview/steps.ts",
    "webview/jflap.ts",
    "webview/style.css",
  ],
});

const triple = execFileSync("rustc", ["--print", "host-tuple"], {
  encoding: "utf8",
}).trim();
const inputs = Object.keys({
  ...extension.metafile.inputs,
  ...webviews.metafile.inputs,
});
writeFileSync(
  "LICENSES.txt",
  notices([...linkedCrates("fa-cli", triple), ...bundledPackages(inputs)]),
);

await createVSIX({
  packagePath: "fa.vsix",
  target,
  dependencies: false,
  allowMissingRepository: true,
});
