// Builds dist/. With --no-engine, it takes the WebAssembly that was built last.
import { build } from "esbuild";
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import {
  mkdirSync,
  readFileSync,
  readdirSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { gzipSync } from "node:zlib";
import {
  bundledPackages,
  linkedCrates,
  notices,
} from "../../../packaging/notices.mjs";

const TARGET = "wasm32-unknown-unknown";
const BROWSERS = ["chrome123", "firefox120", "safari17.5"];

/** Gives its output. If it fails, it has said why. */
function cargo(words, env = process.env) {
  const { status, stdout, error } = spawnSync(
    "cargo",
    [words[0], "--locked", ...words.slice(1)],
    {
      env,
      encoding: "utf8",
      stdio: ["ignore", "pipe", "inherit"],
      maxBuffer: 1 << 28,
    },
  );
  if (status !== 0) {
    console.error(
      error?.message ??
        `The page needs Rust with the target ${TARGET}: rustup target add ${TARGET}`,
    );
    process.exit(1);
  }
  return stdout;
}

function buildEngine() {
  // FA_WASM_RUSTC names another compiler for this step, where rustup cannot add the target.
  const env = {
    ...process.env,
    ...(process.env.FA_WASM_RUSTC && { RUSTC: process.env.FA_WASM_RUSTC }),
  };
  const log = cargo(
    [
      "build",
      "--package",
      "fa-web",
      "--profile",
      "web",
      "--target",
      TARGET,
      "--message-format=json-render-diagnostics",
    ],
    env,
  );
  const made = log
    .trim()
    .split("\n")
    .flatMap((line) => JSON.parse(line).filenames ?? []);
  cargo([
    "run",
    "--package",
    "fa-web-bind",
    "--example",
    "bind",
    made.findLast((file) => file.endsWith(".wasm")),
    "generated",
  ]);
}

function examples() {
  const folder = "../../examples";
  const titled = (name) =>
    name
      .replace(/^\d+-|\.fa$/g, "")
      .replaceAll("-", " ")
      .replace(/\bdfa\b/, "DFA")
      .replace(/^./, (first) => first.toUpperCase());
  const numbered = readdirSync(folder)
    .filter((name) => name.endsWith(".fa"))
    .sort();
  const welcome = {
    title: "A DFA with a mistake",
    name: "welcome.fa",
    text: readFileSync("src/welcome.fa", "utf8"),
  };
  return [
    welcome,
    ...numbered.map((name) => ({
      title: titled(name),
      name,
      text: readFileSync(join(folder, name), "utf8"),
    })),
  ];
}

function entries() {
  const found = readFileSync("../../docs/diagnostics.md", "utf8").matchAll(
    /^### `(.*?)`\n(.*?)(?=^##)/gms,
  );
  return Object.fromEntries(
    [...found].map(([, code, entry]) => [code, entry.trim()]),
  );
}

function digest(content) {
  return createHash("sha256").update(content).digest("hex").slice(0, 10);
}

/** Its name changes with its content, so no cache can mix two versions. */
function emit(name, content) {
  const unique = name.replace(".", `-${digest(content)}.`);
  writeFileSync(join("dist", unique), content);
  return unique;
}

async function bundled(entry, constants = {}) {
  const define = Object.fromEntries(
    Object.entries(constants).map(([name, value]) => [
      name,
      JSON.stringify(value),
    ]),
  );
  const logOverride = { "empty-import-meta": "silent" };
  const result = await build({
    entryPoints: [entry],
    bundle: true,
    minify: true,
    write: false,
    charset: "utf8",
    target: BROWSERS,
    define,
    logOverride,
    metafile: true,
  });
  inputs.push(...Object.keys(result.metafile.inputs));
  return result.outputFiles[0].text;
}

process.chdir(join(dirname(process.argv[1]), ".."));
if (!process.argv.includes("--no-engine")) {
  buildEngine();
}
rmSync("dist", { recursive: true, force: true });
mkdirSync("dist");

const inputs = [];
const engine = emit("fa.wasm", readFileSync("generated/fa_web_bg.wasm"));
const worker = emit("worker.js", await bundled("workers/engine.ts"));
const parts = {
  engine,
  icon: emit("icon.svg", readFileSync("../vscode/media/icon.svg")),
  style: emit("page.css", await bundled("src/page.css")),
  script: emit(
    "page.js",
    await bundled("src/main.ts", {
      ENGINE_URL: engine,
      WORKER_URL: worker,
      EXAMPLES: examples(),
      ENTRIES: entries(),
    }),
  ),
};
const page = readFileSync("src/index.html", "utf8").replace(
  /\{\{(\w+)\}\}/g,
  (_, name) => parts[name],
);
writeFileSync("dist/index.html", page);
writeFileSync(
  "dist/offline.js",
  await bundled("workers/offline.ts", {
    FILES: readdirSync("dist"),
    VERSION: digest(page),
  }),
);

const others = notices([
  ...linkedCrates("fa-web", TARGET),
  ...bundledPackages(inputs),
]);
writeFileSync(
  "dist/LICENSES.txt",
  `${readFileSync("../../LICENSE", "utf8")}\n${others}`,
);

const compressed = readdirSync("dist").reduce(
  (sum, file) => sum + gzipSync(readFileSync(join("dist", file))).length,
  0,
);
console.log(
  `${join("editors", basename(process.cwd()), "dist")}: ${(compressed / 1e6).toFixed(2)} MB with gzip`,
);
