// Starts the engine.
import * as bindings from "./armim_wasm.js";
import { unpack } from "./unpack.js";

/** @type {Promise<typeof bindings> | undefined} */
let loading;

/**
 * Gives the engine's bindings. It is loaded once, and again after a failure.
 * @param {(address: URL) => Promise<Response>} [get] Stands in for `fetch`, where that cannot reach the file.
 */
export function load(get = fetch) {
  loading ??= start(get).catch((error) => {
    loading = undefined;
    throw error;
  });
  return loading;
}

/** @param {(address: URL) => Promise<Response>} get */
async function start(get) {
  const response = await get(new URL("armim_wasm_bg.wasm.xz", import.meta.url));
  await bindings.default({ module_or_path: await unpack(response) });
  return bindings;
}
