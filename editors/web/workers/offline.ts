// The service worker, which keeps the page's files so that it works offline.

declare const FILES: string[];
declare const VERSION: string;

const worker = self as unknown as ServiceWorkerGlobalScope;
/** Other copies of the page may be in other folders of this host. */
const FAMILY = `fa ${worker.registration.scope} `;
const CACHE = FAMILY + VERSION;

async function keepFiles(): Promise<void> {
  const cache = await caches.open(CACHE);
  await cache.addAll(
    FILES.map((file) => new Request(file, { cache: "no-cache" })),
  );
}

async function dropOldFiles(): Promise<void> {
  const old = (await caches.keys()).filter(
    (name) => name.startsWith(FAMILY) && name !== CACHE,
  );
  await Promise.all(old.map((name) => caches.delete(name)));
  await worker.clients.claim();
}

async function answer(request: Request): Promise<Response> {
  const isFolder =
    request.url.replace(/[?#].*/, "") === worker.registration.scope;
  const kept = await caches.match(isFolder ? "index.html" : request, {
    cacheName: CACHE,
    ignoreSearch: true,
    ignoreVary: true,
  });
  // A browser refuses a page that came by a redirect, as `index.html` does on
  // some hosts.
  return kept ? new Response(kept.body, kept) : fetch(request);
}

// A new version waits until every tab of the old one is closed, since those
// still need their own files.
worker.addEventListener("install", (event) => event.waitUntil(keepFiles()));
worker.addEventListener("activate", (event) => event.waitUntil(dropOldFiles()));
worker.addEventListener("fetch", (event) =>
  event.respondWith(answer(event.request)),
);
