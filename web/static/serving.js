// Makes a worker hold one document.
import { load } from "./engine/load.js";
import { recall } from "./library.js";
import { read } from "./pieces.js";

/** @param {ArrayBuffer} [engine] The packed WebAssembly, where it cannot be fetched. */
export async function start(engine) {
  // The page learns of this worker's end from the lock's release.
  const lock = new Promise((held) => {
    const keep = () => new Promise(() => held(undefined));
    Promise.resolve(navigator.locks?.request(self.name, keep)).then(held, held);
  });
  const [{ serve }] = await Promise.all([load(engine && (async () => new Response(engine))), lock]);
  serve({ read, recall });
}
