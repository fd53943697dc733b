/**
 * Keeps the site for use offline. The build writes it to sw.js, after a constant `BUILD`.
 *
 * Only the pages and `ocr-pad.js` keep their names from one deploy to the next. They are asked of
 * the network first, and name all else by its hash, so a visit is one deploy, never a mixture. They
 * are also stored last, so the stored ones never name a file that is not stored.
 *
 * Installing is the whole of an update, as the worker of any deploy serves the stored files of any
 * other. So there is no `skipWaiting`, which can stall in Chromium while the old worker is in use.
 */

/** How long a poor connection is waited for, when there is a stored copy to fall back on. */
const PATIENCE_MS = 3000;
const HASHED_FOLDER = /^(assets-\w+|runtime|models|extras)\//;

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const { scope } = worker.registration;
const absolute = (/** @type {string} */ path) => new URL(path, scope).href;
/** One for each site, as all of a user's GitHub Pages share an origin. */
const openCache = () => caches.open(`ocrcore ${scope}`);

const entries = BUILD.entries.map(absolute);
const optional = BUILD.optional.map(absolute);
const integrities = new Map(
  Object.entries(BUILD.hashed).map(([path, integrity]) => [absolute(path), integrity]),
);

/** @param {string} url of a hashed file */
async function keep(url) {
  const cache = await openCache();
  if (await cache.match(url)) return;
  const integrity = integrities.get(url);
  await cache.add(new Request(url, { cache: "force-cache", integrity }));
}

/** @param {string} url of a page, which must be this deploy's */
async function fetchEntry(url) {
  const response = await fetch(url, { cache: "no-cache" });
  const text = await response.text();
  if (!response.ok || !text.includes(BUILD.assets)) throw new Error(`${url} is another deploy's.`);
  // A copy, as browsers refuse to navigate to a stored response that was redirected.
  const headers = { "Content-Type": response.headers.get("Content-Type") ?? "" };
  return { url, response: new Response(text, { headers }) };
}

async function install() {
  const cache = await openCache();
  const unhashed = (/** @type {string} */ url) => url.replace(/-\w+(?=\.\w+$)/, "");
  const used = (await cache.keys()).map((request) => unhashed(request.url));
  const needed = (/** @type {string} */ url) =>
    !optional.includes(url) || used.includes(unhashed(url));
  await Promise.all([...integrities.keys()].filter(needed).map(keep));
  const pages = await Promise.all(entries.map(fetchEntry));
  await Promise.all(pages.map(({ url, response }) => cache.put(url, response)));
  for (const { url } of await cache.keys()) {
    if (!integrities.has(url) && !entries.includes(url)) await cache.delete(url);
  }
}

/** @param {string} url */
async function stored(url) {
  // Storage can be taken away at any time; the network still serves.
  return openCache()
    .then((cache) => cache.match(url))
    .catch(() => undefined);
}

/**
 * @param {Request} request
 * @param {string} url under which it is stored
 */
async function networkFirst(request, url) {
  const fresh = fetch(request, { cache: "no-cache" });
  const late = new Promise((resolve) => setTimeout(resolve, PATIENCE_MS));
  const response = await Promise.race([fresh.catch(() => undefined), late]);
  if (response && response.status < 500) return response;
  return (await stored(url)) ?? fresh;
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(worker.clients.claim()));

worker.addEventListener("message", (event) => {
  event.waitUntil(Promise.all(optional.filter((url) => event.data.includes(url)).map(keep)));
});

worker.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method !== "GET") return;
  const { origin, pathname } = new URL(request.url);
  const url = origin + pathname.replace(/\/$/, "/index.html");
  // Some hosts serve form.html as form.
  const entry = entries.find((known) => known === url || known === `${url}.html`);
  if (entry) event.respondWith(networkFirst(request, entry));
  else if (url.startsWith(scope) && HASHED_FOLDER.test(url.slice(scope.length))) {
    event.respondWith(stored(url).then((hit) => hit ?? fetch(request)));
  }
});
