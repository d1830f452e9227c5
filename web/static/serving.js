// Makes a worker hold one document.
import init, { serve } from "./engine/armim_wasm.js";
import { recall, remember } from "./library.js";

/** @param {BufferSource} [engine] The WebAssembly, where it cannot be fetched. */
export async function start(engine) {
  // The page learns of this worker's end from the lock's release.
  const lock = new Promise((held) => {
    const keep = () => new Promise(() => held(undefined));
    Promise.resolve(navigator.locks?.request(self.name, keep)).then(held, held);
  });
  await Promise.all([init(engine && { module_or_path: engine }), lock]);
  serve({ recall, remember });
}
