// Makes a worker hold one document.
import { loadAddOn } from "./engine/add-ons.js";
import { load } from "./engine/load.js";
import { recall } from "./library.js";
import { read } from "./pieces.js";

/**
 * @param {ArrayBuffer} [engine] The packed WebAssembly, where it cannot be fetched.
 * @param {(address: URL) => Promise<Response>} [getAddOn] Stands in for `fetch` there.
 */
export async function start(engine, getAddOn) {
  // The page learns of this worker's end from the lock's release.
  const lock = new Promise((held) => {
    const keep = () => new Promise(() => held(undefined));
    Promise.resolve(navigator.locks?.request(self.name, keep)).then(held, held);
  });
  const [{ serve }] = await Promise.all([load(engine && (async () => new Response(engine))), lock]);
  /** @type {(name: Parameters<typeof loadAddOn>[0], receive: (loaded: unknown) => void) => void} */
  const loadAndGive = (name, receive) => void loadAddOn(name, getAddOn).then(receive, receive);
  serve({ read, recall, loadAddOn: loadAndGive });
}
