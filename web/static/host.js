// What the page needs of the browser around it: workers, updates, and files that the system hands over.
import { token } from "./documents.js";

/** @type {(name: string) => Worker} */
let createWorker = (name) => new Worker("worker.js", { type: "module", name });

/**
 * The single-file editor has no worker.js beside it.
 * @param {(name: string) => Worker} create
 */
export function useWorkers(create) {
  createWorker = create;
}

/** Starts an engine. It has an error event if it ends in any way. */
export function spawn() {
  const name = `armim-engine-${token()}`;
  const worker = createWorker(name);
  // A worker that is killed has no event, but it lets go of its lock.
  const watch = async () => {
    const { held } = await navigator.locks.query();
    if (held?.some((lock) => lock.name === name)) await navigator.locks.request(name, () => worker.dispatchEvent(new Event("error")));
  };
  // Without TLS there are no locks, and only errors are noticed.
  worker.addEventListener("message", () => watch().catch(() => {}), { once: true });
  return worker;
}

/**
 * Makes the site work offline, and looks for a newer release of it.
 * @param {(update: () => void) => void} onWaiting Gets what lets the waiting release take over.
 * @param {() => void} onUpdated Called in every tab once it has.
 */
export async function keepOffline(onWaiting, onUpdated) {
  if (!document.querySelector("link[rel=manifest]")) return;
  try {
    const workers = navigator.serviceWorker;
    let isControlled = workers.controller !== null;
    workers.addEventListener("controllerchange", () => (isControlled ? onUpdated() : (isControlled = true)));
    const registration = await workers.register("service-worker.js");
    const offer = () => workers.controller && registration.waiting && onWaiting(() => registration.waiting?.postMessage("take over"));
    const follow = () => registration.installing?.addEventListener("statechange", offer);
    registration.addEventListener("updatefound", follow);
    follow();
    offer();
    // Looking fails while offline, and is tried again the next time.
    document.addEventListener("visibilitychange", () => document.hidden || registration.update().catch(() => {}));
  } catch {
    // Without TLS, or in a private window, the site works online only.
  }
}

/**
 * Copies an element's text. Gives whether that worked; the text stays selected, for the user's own Ctrl+C.
 * @param {Element} element
 */
export function copyText(element) {
  getSelection()?.selectAllChildren(element);
  // `navigator.clipboard` is missing where the site is served without TLS.
  return document.execCommand("copy");
}

/**
 * Takes the files that the system opens with the installed app.
 * @param {(file: File) => void} receive
 */
export function acceptLaunches(receive) {
  /** @param {{files: FileSystemFileHandle[]}} launch */
  const consume = async ({ files }) => files.length > 0 && receive(await files[0].getFile());
  Reflect.get(window, "launchQueue")?.setConsumer(consume);
}
