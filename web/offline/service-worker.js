// Serves one release of the site from a cache. scripts/offline.js puts the release's facts in front.

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
/** @type {{version: string, files: string[], addOns: string[]}} */
const release = Reflect.get(worker, "RELEASE");
/** Several copies of the site may share an origin. */
const PREFIX = `armim ${worker.registration.scope} `;
const CACHE = PREFIX + release.version;

/** @type {Promise<void> | undefined} */
let completing;

/** @param {string[]} files */
async function keep(files) {
  await (await caches.open(CACHE)).addAll(files.map((file) => new Request(file, { cache: "no-cache" })));
}

/** Fetches the add-ons that the cache lacks. What fails is tried again with the page's next request. */
function complete() {
  const fetchMissing = async () => {
    const kept = await Promise.all(release.addOns.map((file) => caches.match(file, { cacheName: CACHE })));
    await keep(release.addOns.filter((_, index) => !kept[index]));
  };
  return (completing ??= fetchMissing().catch(() => (completing = undefined)));
}

// A first visit does not wait for the add-ons. An update does, so that what worked offline still does.
worker.addEventListener("install", (event) => {
  event.waitUntil(keep([...release.files, ...(worker.registration.active ? release.addOns : [])]));
});

// A release waits until the user asks for it, so that an open page never meets another release's engine.
worker.addEventListener("message", () => worker.skipWaiting());

worker.addEventListener("activate", (event) => {
  const tidy = async () => {
    const former = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== CACHE);
    await Promise.all(former.map((name) => caches.delete(name)));
    await worker.clients.claim();
    complete();
  };
  event.waitUntil(tidy());
});

worker.addEventListener("fetch", (event) => {
  const address = event.request.url.replace(/\/index\.html(?=$|[?#])/, "/");
  const cached = caches.match(address, { cacheName: CACHE, ignoreSearch: true, ignoreVary: true });
  event.respondWith(cached.then((response) => response ?? fetch(event.request)));
  event.waitUntil(complete());
});
