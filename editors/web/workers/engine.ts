// Runs the engine, one request at a time.
import { Page, initSync } from "../generated/fa_web";
import type { Reply, Request } from "../src/protocol";

let page: Page | undefined;
/** What the engine has said as it panicked. */
let panic: string | undefined;

function reply(message: Reply): void {
  postMessage(message);
}

/**
 * The engine refuses with a string. After anything else, its memory cannot be
 * trusted.
 */
function failure(thrown: unknown): Reply {
  if (typeof thrown === "string") {
    return { kind: "refusal", message: thrown };
  }
  // A panic and a lack of memory throw the same error.
  return panic === undefined
    ? { kind: "crash", message: String(thrown) }
    : { kind: "bug", message: panic };
}

// The engine calls the first while it decides slow claims, and the second just
// before a panic stops it.
Object.assign(globalThis, {
  tellNews: (news: string) => reply({ kind: "news", value: JSON.parse(news) }),
  tellPanic: (message: string) => (panic = message.replaceAll("\n", " ")),
});

/** Gives the answer as JSON. */
function answer({ module, text, method, params }: Request): string {
  // The module comes only with the first request, and the text when it is new.
  if (module) {
    initSync({ module });
  }
  page ??= new Page();
  if (text !== undefined) {
    page.set_text(text);
  }

  // A file's bytes go beside the JSON, which cannot hold them as they are.
  if ("bytes" in params) {
    const rest = JSON.stringify({ ...params, bytes: null });
    return Page.open(params.bytes as Uint8Array, rest);
  }
  return page.ask(method, JSON.stringify(params));
}

addEventListener("message", ({ data }: MessageEvent<Request>) => {
  try {
    reply({ kind: "answer", value: JSON.parse(answer(data)) });
  } catch (thrown) {
    reply(failure(thrown));
  }
});
