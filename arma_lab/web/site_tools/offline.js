// The service worker. It keeps one whole build, which the line above names, and no part of another.

const { scope } = self.registration;
const FAMILY = `arma-lab ${scope} `;
const NAME = FAMILY + self.BUILD.version;

async function keepEverything() {
  const cache = await caches.open(NAME);
  // An asset's address changes with its content, so the copy that the page has just fetched will do.
  const request = (file) =>
    new Request(new URL(file.replace(/index\.html$/, ""), scope), {
      cache: file.startsWith("assets/") ? "force-cache" : "reload",
    });
  await cache.addAll(self.BUILD.files.map(request));
  await self.skipWaiting();
}

async function dropOlderBuilds() {
  const older = (await caches.keys()).filter((name) => name.startsWith(FAMILY) && name !== NAME);
  await Promise.all(older.map((name) => caches.delete(name)));
  await self.clients.claim();
}

async function answer(request) {
  const [cache, url] = [await caches.open(NAME), new URL(request.url)];
  const place = url.origin + url.pathname.replace(/index\.html$/, "");
  const kept = await cache.match(place, { ignoreVary: true });
  if (kept) return kept;
  const isPage =
    request.mode === "navigate" && (await cache.match(`${place}/`, { ignoreVary: true }));
  return isPage ? Response.redirect(`${place}/${url.search}`) : fetch(request);
}

addEventListener("install", (event) => event.waitUntil(keepEverything()));
addEventListener("activate", (event) => event.waitUntil(dropOlderBuilds()));
addEventListener(
  "fetch",
  (event) => event.request.method === "GET" && event.respondWith(answer(event.request)),
);
