// Runs the engine, one request at a time.
import { Page, initSync } from "../generated/fa_web";
import type { Reply, Request } from "../src/protocol";

let page: Page | undefined;
/** What the engine has said as it panicked. */
let panic: string | undefined;

function reply(message: Reply): void {
  postMessage(message);
}

/** The engine refuses with a string. After anything else, its memory cannot be trusted. */
function failure(thrown: unknown): Reply {
  if (typeof thrown === "string") {
    return { kind: "refusal", message: thrown };
  }
  // A panic and a lack of memory throw the same error.
  return panic === undefined
    ? { kind: "crash", message: String(thrown) }
    : { kind: "bug", message: panic };
}

// The engine calls the first while it decides slow claims, and the second just before a panic stops it.
Object.assign(globalThis, {
  tellNews: (news: string) => reply({ kind: "news", value: JSON.parse(news) }),
  tellPanic: (message: string) => (panic = message.replaceAll("\n", " ")),
});

addEventListener(
  "message",
  ({ data: { module, text, method, params } }: MessageEvent<Request>) => {
    try {
      if (module) {
        initSync({ module });
      }
      page ??= new Page();
      if (text !== undefined) {
        page.set_text(text);
      }
      const answer =
        "bytes" in params
          ? Page.open(
              params.bytes as Uint8Array,
              JSON.stringify({ ...params, bytes: null }),
            )
          : page.ask(method, JSON.stringify(params));
      reply({ kind: "answer", value: JSON.parse(answer) });
    } catch (thrown) {
      reply(failure(thrown));
    }
  },
);
