// Draws pictures with WebAssembly, which is fetched when it is first needed.

/**
 * @typedef {object} File
 * @property {string} id Equal for equal contents.
 * @property {string} name What messages call it.
 * @property {Uint8Array} bytes
 *
 * @typedef {object} SchemaRequest
 * @property {"schema"} kind
 * @property {File[]} files
 * @property {string} module The number of a built-in module, or "".
 * @property {boolean} mim
 * @property {string} schema A schema's name, or "" for the main one.
 * @property {boolean} schemaLevel
 * @property {string} entity The middle of a partial view, or "" for the complete diagram.
 * @property {number} depth
 * @property {number} page
 *
 * @typedef {{kind: "model", files: [File], view: string}} ModelRequest
 * @typedef {SchemaRequest | ModelRequest} Request
 * @typedef {{svg: string, page: number, pages: number, problems: string}} Picture
 */

/** How many compiled schemas and opened models stay in memory. */
const KEPT = 6;

/**
 * The most recently used comes last.
 * @type {Map<string, {free(): void}>}
 */
const kept = new Map();

/**
 * @param {Request} request
 * @returns {Promise<Picture>}
 */
export function draw(request) {
  return request.kind === "schema" ? drawSchema(request) : drawModel(request);
}

/** @param {SchemaRequest} request */
async function drawSchema({ files, module, mim, schema, schemaLevel, entity, depth, page }) {
  const { Sources } = await start("armim_embed.js", async (bindings) => (await bindings.default(), bindings));
  const diagrams = remember(JSON.stringify([module, mim, files.map((file) => file.id)]), () => {
    const sources = new Sources();
    if (module) sources.addModule(module, mim);
    for (const file of files) sources.add(file.name, file.bytes);
    return sources.compile();
  });
  const single = { page: 1, pages: 1, problems: diagrams.problems() };
  if (schemaLevel) return { ...single, svg: diagrams.schemaLevel(schema) };
  if (entity) return { ...single, svg: diagrams.around(schema, entity, depth) };
  return { ...single, svg: diagrams.page(schema, page), page, pages: diagrams.pageCount(schema) };
}

/** @param {ModelRequest} request */
async function drawModel({ files: [file], view }) {
  const { Model } = await start("../engine/load.js", (engine) => engine.load());
  const model = remember(file.id, () => Model.open(file.bytes));
  return { svg: model.diagram({ view }), page: 1, pages: 1, problems: "" };
}

/**
 * Imports and initialises a wasm-bindgen module. Both steps happen only once.
 * @param {string} path
 * @param {(module: any) => Promise<any>} initialise Gives the bindings.
 */
async function start(path, initialise) {
  const address = new URL(path, import.meta.url).href;
  try {
    return await initialise(await import(address));
  } catch (cause) {
    throw new Error(`${address} could not be started: ${cause}`, { cause });
  }
}

/**
 * @template {{free(): void}} Value
 * @param {string} key
 * @param {() => Value} make
 * @returns {Value}
 */
function remember(key, make) {
  const value = /** @type {Value | undefined} */ (kept.get(key)) ?? make();
  kept.delete(key);
  kept.set(key, value);
  for (const [oldKey, old] of [...kept].slice(0, -KEPT)) {
    kept.delete(oldKey);
    old.free();
  }
  return value;
}
