// The service worker. It answers from one whole build, and takes up a newer one only when it has
// every file of that. Files are kept under their stamps, so what has not changed is not fetched.

/** @typedef {import("../site/hosts.js").Build} Build */
/** @typedef {Event & { waitUntil(work: Promise<unknown>): void }} LastingEvent */
/** @typedef {LastingEvent & { request: Request, respondWith(answer: Promise<Response>): void }} FetchEvent */

const worker = /** @type {any} */ (self); // the project is checked with a page's types
/** @type {string} */
const scope = worker.registration.scope;
const NAME = `arma-lab-site ${scope}`;
/** The list of builds, from the newest. An older one stays for as long as a tab shows it. */
const BUILDS = `${scope}kept/builds`;
/** How long a navigation waits for the host to answer, and then for a new build to arrive. */
const [ASKING_MS, FETCHING_MS] = [1000, 5000];
/** @type {Record<string, string>} */
const TYPES = {
  css: "text/css",
  html: "text/html; charset=utf-8",
  js: "text/javascript",
  json: "application/json",
  svg: "image/svg+xml",
  wasm: "application/wasm",
};

/** @type {Promise<Build[]> | undefined} */
let known;

/** @returns {Promise<Build[]>} */
const builds = () =>
  (known ??= caches.match(BUILDS, { cacheName: NAME }).then((kept) => kept?.json() ?? []));
/** @type {(build: Build, name: string) => string} */
const keyOf = (build, name) => `${scope}kept/${build.files[name].stamp}`;
/** @type {<T>(work: Promise<T>, milliseconds: number) => Promise<T | void>} */
const within = (work, milliseconds) =>
  Promise.race([work.catch(() => {}), new Promise((end) => setTimeout(end, milliseconds))]);

/** @type {(content: ArrayBuffer, name: string, stamp: string) => Promise<boolean>} */
async function isGenuine(content, name, stamp) {
  if (name.endsWith(".html")) {
    const text = new TextDecoder().decode(content);
    return text.includes(stamp) && text.includes("</html>");
  }
  const hash = new Uint8Array(await crypto.subtle.digest("SHA-256", content));
  return Array.from(hash, (byte) => byte.toString(16).padStart(2, "0"))
    .join("")
    .startsWith(stamp);
}

/**
 * Rejects if the host has another file or part of one, as it does during an upload.
 * @type {(build: Build, name: string) => Promise<Response>}
 */
async function file(build, name) {
  const [store, key] = [await caches.open(NAME), keyOf(build, name)];
  const kept = await store.match(key);
  if (kept) return kept;
  // The copy that the page has just fetched will usually do.
  const sources = [
    () => store.match(`${scope}handed/${name.split("/").at(-1)}`),
    () => fetch(scope + name, { cache: "force-cache" }),
    () => fetch(scope + name, { cache: "reload" }),
  ];
  for (const source of sources) {
    const content = await (await source())?.arrayBuffer();
    if (!content || !(await isGenuine(content, name, build.files[name].stamp))) continue;
    // A response of our own has the right type, and no trace of a redirect.
    const type = TYPES[name.slice(name.lastIndexOf(".") + 1)] ?? "application/octet-stream";
    const response = new Response(content, { headers: { "Content-Type": type } });
    await store.put(key, response.clone());
    return response;
  }
  throw new Error(`${name} is not of the build ${build.version}`);
}

/** @returns {Promise<Build>} */
const published = async () => (await fetch(`${scope}build.json`, { cache: "no-cache" })).json();

/** @param {Build} build */
const takeUp = (build) =>
  navigator.locks.request(NAME, async () => {
    known = undefined; // a second service worker may have written it
    const [store, earlier] = [await caches.open(NAME), await builds()];
    if (earlier[0]?.version === build.version) return;
    const wanted = new Set(Object.keys(build.files));
    for (const [bundle, name] of Object.entries(build.bundles)) {
      const before = earlier[0]?.bundles[bundle];
      if (!before || !(await store.match(keyOf(earlier[0], before)))) wanted.delete(name);
    }
    // All are waited for, so that the next try has only the rest to fetch.
    const results = await Promise.allSettled([...wanted].map((name) => file(build, name)));
    for (const result of results) if (result.status === "rejected") throw result.reason;

    const { held = [] } = await navigator.locks.query();
    /** @type {(old: Build, place: number) => boolean} A page that is still loading has no lock yet. */
    const isShown = (old, place) =>
      !place || held.some(({ name }) => name === `${NAME} ${old.version}`);
    const all = [build, ...earlier.filter(isShown)];
    await store.put(BUILDS, new Response(JSON.stringify(all)));
    known = Promise.resolve(all);
    const keys = new Set(all.flatMap((own) => Object.keys(own.files).map((n) => keyOf(own, n))));
    for (const { url } of await store.keys())
      if (url !== BUILDS && !keys.has(url)) await store.delete(url);
  });

/** A slow or absent host delays a navigation only a little. @param {LastingEvent} event */
async function catchUp(event) {
  const asking = published();
  const fetching = asking.then(takeUp);
  event.waitUntil(fetching.catch(() => {}));
  const newest = await within(asking, ASKING_MS);
  if (newest && newest.version !== (await builds())[0]?.version)
    await within(fetching, FETCHING_MS);
}

/** @param {FetchEvent} event */
async function answer(event) {
  const { request } = event;
  const url = new URL(request.url);
  const path = (url.origin + url.pathname).slice(scope.length);
  const name = path.replace(/(^|\/)$/, "$1index.html");
  if (request.mode === "navigate") await catchUp(event);
  // This is how an open page asks whether there is a newer build.
  if (name === "build.json" && request.cache === "reload")
    await published()
      .then(takeUp)
      .catch(() => {});
  const all = await builds();
  const [current] = all;
  if (!current) return fetch(request);
  if (name === "build.json") return Response.json(current);
  if (request.mode === "navigate" && `${path}/index.html` in current.files)
    return Response.redirect(`${scope}${path}/${url.search}`);
  const build = (name.startsWith("assets/") ? all : [current]).find(({ files }) =>
    Object.hasOwn(files, name),
  );
  return build ? file(build, name).catch(() => fetch(request)) : fetch(request);
}

/** The first release kept each build in a cache of its own. */
async function takeOver() {
  for (const name of await caches.keys())
    if (name.startsWith(`arma-lab ${scope} `)) await caches.delete(name);
  await worker.clients.claim();
}

worker.oninstall = (/** @type {LastingEvent} */ event) =>
  event.waitUntil(
    published()
      .then(takeUp)
      .then(() => worker.skipWaiting()),
  );
worker.onactivate = (/** @type {LastingEvent} */ event) => event.waitUntil(takeOver());
worker.onfetch = (/** @type {FetchEvent} */ event) => {
  if (event.request.method === "GET" && event.request.url.startsWith(scope))
    event.respondWith(answer(event));
};
// A page names the bundles that it wants kept, since it may have fetched them before we ran.
worker.onmessage = (/** @type {LastingEvent & { data: { keep: string[] } }} */ event) =>
  event.waitUntil(
    builds().then(([build]) =>
      Promise.allSettled(event.data.keep.map((bundle) => file(build, build.bundles[bundle]))),
    ),
  );
