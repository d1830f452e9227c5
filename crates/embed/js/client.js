// Fetches files, and has pictures drawn: in a worker where the page allows one, and otherwise in the page.

/** @import { File, Picture, Request } from "./drawing.js" */

/** A file of this many bytes would hold up the page noticeably. */
const LARGE = 300_000;
const WORKER = new URL("worker.js", import.meta.url);

/** @type {Map<string, Promise<File>>} */
const files = new Map();
/**
 * Resolves to nothing if no worker could be started.
 * @type {Promise<Worker | undefined> | undefined}
 */
let worker;
/** @type {Promise<unknown>} */
let queue = Promise.resolve();

/**
 * Fetches a file, once for all elements.
 * @param {string} src
 * @returns {Promise<File>}
 */
export function load(src) {
  const address = new URL(src, document.baseURI).href;
  const file = files.get(address) ?? fetchFile(address, src);
  files.set(address, file);
  file.catch(() => files.delete(address));
  return file;
}

/**
 * @param {string} id
 * @param {string} name
 * @returns {Promise<File>}
 */
async function fetchFile(id, name) {
  const response = await fetch(id).catch(() => {
    throw new Error(`${name} could not be fetched. Check its address, and that this page may read it.`);
  });
  if (!response.ok) throw new Error(`${name} could not be fetched: the server answered ${response.status}.`);
  return { id, name, bytes: new Uint8Array(await response.arrayBuffer()) };
}

/**
 * Draws one picture at a time, in the order asked.
 * @param {Request} request
 * @returns {Promise<Picture>}
 */
export function draw(request) {
  const picture = queue.then(async () => {
    // From another origin a worker needs a blob, which a strict policy refuses and reports.
    if (WORKER.origin === location.origin || request.files.some((file) => file.bytes.length > LARGE)) {
      worker ??= startWorker().catch(() => undefined);
    }
    const running = await worker;
    if (running) return ask(running, request);
    await new Promise((resume) => setTimeout(resume));
    return (await import("./drawing.js")).draw(request);
  });
  queue = picture.catch(() => {});
  return picture;
}

/** @returns {Promise<Worker>} */
function startWorker() {
  return new Promise((resolve, reject) => {
    const relay = () => new Blob([`import ${JSON.stringify(WORKER.href)};`], { type: "text/javascript" });
    const address = WORKER.origin === location.origin ? WORKER : URL.createObjectURL(relay());
    const started = new Worker(address, { type: "module" });
    started.onmessage = () => resolve(started);
    started.onerror = reject;
  });
}

/**
 * @param {Worker} running
 * @param {Request} request
 * @returns {Promise<Picture>}
 */
function ask(running, request) {
  return new Promise((resolve, reject) => {
    running.onmessage = ({ data }) => (data.picture ? resolve(data.picture) : reject(new Error(data.error)));
    running.onerror = () => reject(new Error("The picture could not be drawn."));
    running.postMessage(request);
  });
}
