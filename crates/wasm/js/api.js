// The npm package's API, which index.d.ts describes.
import initDrawing, { Sources } from "./embed/armim_embed.js";
import initEngine, { Model } from "./engine/armim_wasm.js";

/** @import * as api from "./index.js" */

/** How many losses the error of a refused export names. */
const NAMED_LOSSES = 10;

const loadEngine = loader(initEngine, () => new URL("./engine/armim_wasm_bg.wasm", import.meta.url));
const loadDrawing = loader(initDrawing, () => new URL("./embed/armim_embed_bg.wasm", import.meta.url));

/** @type {typeof api.open} */
export async function open(input) {
  await loadEngine();
  const model = input === undefined ? new Model() : Model.open(bytesOf(input));
  return {
    model: () => model.model(),
    edit: (change) => model.edit(change),
    undo: () => model.undo(),
    redo: () => model.redo(),
    check: ({ schemas = [] } = {}) => model.check(schemas.map((text, index) => ({ name: `schemas[${index}]`, text }))),
    save: () => model.save(),
    convert: ({ to, allowLoss }) => allowing(model.export(String(to)), allowLoss),
    diagram: ({ view = "objects" } = {}) => model.diagram({ view }),
    close: () => model.free(),
  };
}

/** @type {typeof api.diagram} */
export async function diagram(options) {
  await loadDrawing();
  try {
    const sources = new Sources();
    if ("express" in options) sources.add("express", bytesOf(options.express));
    else sources.addModule(String(options.module), options.level === "mim");
    const diagrams = sources.compile();
    if (options.entity) return [diagrams.around("", options.entity, options.depth ?? 1)];
    return Array.from({ length: diagrams.pageCount("") }, (_, page) => diagrams.page("", page + 1));
  } catch (error) {
    throw error instanceof Error ? error : new Error(String(error));
  }
}

/**
 * @param {api.Export} exported
 * @param {boolean | undefined} allowLoss
 */
function allowing(exported, allowLoss) {
  const { losses } = exported;
  if (allowLoss || losses.length === 0) return exported;
  const lines = losses.slice(0, NAMED_LOSSES).map(({ subject, reason }) => `${subject}: ${reason}`);
  const message = ["The target cannot hold everything. Set allowLoss to export the rest.", ...lines].join("\n");
  throw Object.assign(new Error(message), { losses });
}

/** @param {Uint8Array | ArrayBuffer | string} input */
function bytesOf(input) {
  if (typeof input === "string") return new TextEncoder().encode(input);
  if (ArrayBuffer.isView(input)) return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  if (input instanceof ArrayBuffer) return new Uint8Array(input);
  throw new TypeError("The input must be a string, a Uint8Array or an ArrayBuffer.");
}

/**
 * Loads a WebAssembly module at its first use, and again after a failure.
 * @param {(options: {module_or_path: URL | BufferSource}) => Promise<unknown>} init
 * @param {() => URL} locate
 */
function loader(init, locate) {
  /** @type {Promise<unknown> | undefined} */
  let loading;
  const load = async () => {
    // Node cannot fetch a file. The name is in a variable, so that bundlers for browsers leave it alone.
    const [address, files] = [locate(), "node:fs/promises"];
    const read = async () => (await import(/* @vite-ignore */ /* webpackIgnore: true */ files)).readFile(address);
    return init({ module_or_path: address.protocol === "file:" ? await read() : address });
  };
  return () =>
    (loading ??= load().catch((error) => {
      loading = undefined;
      throw error;
    }));
}
