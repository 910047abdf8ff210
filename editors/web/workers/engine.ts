// Runs the engine, one request at a time.
import { Page, initSync } from "../generated/fa_web";
import type { Reply, Request } from "../src/protocol";

let page: Page | undefined;

function reply(message: Reply): void {
  postMessage(message);
}

// The engine calls this while it decides slow claims.
Object.assign(globalThis, { tellNews: (news: string) => reply({ kind: "news", value: JSON.parse(news) }) });

addEventListener("message", ({ data: { module, text, method, params } }: MessageEvent<Request>) => {
  try {
    if (module) {
      initSync({ module });
    }
    page ??= new Page();
    if (text !== undefined) {
      page.set_text(text);
    }
    const answer = "bytes" in params ? Page.open(params.bytes as Uint8Array, JSON.stringify({ ...params, bytes: null })) : page.ask(method, JSON.stringify(params));
    reply({ kind: "answer", value: JSON.parse(answer) });
  } catch (thrown) {
    // The engine refuses with a string. After anything else, its memory cannot be trusted.
    reply({ kind: typeof thrown === "string" ? "refusal" : "crash", message: String(thrown) });
  }
});
