// The npm package's API, which index.d.ts describes.
import initDrawing, { Sources } from "./embed/armim_embed.js";
import { loadAddOn } from "./engine/add-ons.js";
import { load } from "./engine/load.js";

/** @import * as api from "./index.js" */

/** How many losses the error of a refused export names. */
const NAMED_LOSSES = 10;

/** @type {Promise<unknown> | undefined} */
let drawing;

/** @type {typeof api.open} */
export async function open(input) {
  const { Model } = await load(get);
  const model = input === undefined ? new Model() : Model.open(bytesOf(input));
  return {
    model: () => model.model(),
    edit: (change) => model.edit(change),
    undo: () => model.undo(),
    redo: () => model.redo(),
    check: ({ schemas = [] } = {}) => model.check(schemas.map((text, index) => ({ name: `schemas[${index}]`, text }))),
    save: () => model.save(),
    convert: ({ to, allowLoss }) => allowing(model.export(String(to)), allowLoss),
    importCatalogue: async (input, { name = "", encoding, sheets = [], columns = {}, assembly } = {}) => {
      const options = { name, encoding, sheets, columns: Object.entries(columns), assembly };
      return /** @type {api.Import} */ (model.importCatalogue(await loadAddOn("formats", get), bytesOf(input), options));
    },
    exportCatalogue: async ({ to }) =>
      /** @type {api.CatalogueExport} */ (model.exportCatalogue(await loadAddOn("formats", get), String(to))),
    diagram: ({ view = "objects" } = {}) => model.diagram({ view }),
    close: () => model.free(),
  };
}

/** @type {typeof api.diagram} */
export async function diagram(options) {
  drawing ??= get(new URL("./embed/armim_embed_bg.wasm", import.meta.url))
    .then((response) => response.arrayBuffer())
    .then((bytes) => initDrawing({ module_or_path: bytes }));
  await drawing.catch((error) => {
    drawing = undefined;
    throw error;
  });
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
 * Like `fetch`, which in Node cannot read a file.
 * @param {URL} address
 */
async function get(address) {
  if (address.protocol !== "file:") return fetch(address);
  // The name is in a variable, so that bundlers for browsers leave it alone.
  const files = "node:fs/promises";
  return new Response(await (await import(/* @vite-ignore */ /* webpackIgnore: true */ files)).readFile(address));
}
