// Add-ons: WebAssembly for what few need, loaded on first use. Each is one function from bytes to bytes.
import { unpack } from "./unpack.js";

/** @typedef {(request: Uint8Array) => Uint8Array} Call */

/** The bindings of each crate `add-on-NAME`. The addresses are written out, so that bundlers find them. */
const ADD_ONS = {
  formats: {
    bindings: () => import("./add-ons/armim_add_on_formats.js"),
    address: new URL("add-ons/armim_add_on_formats_bg.wasm.xz", import.meta.url),
  },
};

/** @type {Map<string, Promise<Call>>} */
const loading = new Map();

/**
 * Gives an add-on's function. It is loaded once, and again after a failure.
 * @param {keyof typeof ADD_ONS} name
 * @param {(address: URL) => Promise<Response>} [get] Stands in for `fetch`, where that cannot reach the file.
 */
export function loadAddOn(name, get = fetch) {
  const call = loading.get(name) ?? start(name, get);
  loading.set(name, call);
  call.catch(() => loading.delete(name));
  return call;
}

/**
 * @param {keyof typeof ADD_ONS} name
 * @param {(address: URL) => Promise<Response>} get
 * @returns {Promise<Call>}
 */
async function start(name, get) {
  const { bindings, address } = ADD_ONS[name];
  // The bindings are asked for last, since a browser remembers an import that failed.
  const code = await unpack(await get(address));
  const { default: instantiate, call } = await bindings();
  await instantiate({ module_or_path: code });
  return call;
}
