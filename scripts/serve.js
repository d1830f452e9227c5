// A static file server on this machine's loopback address. `node scripts/serve.js FOLDER` runs it.
import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import { createServer } from "node:http";
import path from "node:path";
import { fileURLToPath } from "node:url";

const DEFAULT_PORT = 8080;

/** @type {Record<string, string>} */
const MEDIA_TYPES = {
  ".css": "text/css",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".json": "application/json",
  ".png": "image/png",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
  ".webmanifest": "application/manifest+json",
};

/**
 * Serves a folder.
 *
 * @param {string} folder
 * @param {{port?: number, base?: string, headers?: Record<string, string>}} [options] `base` is the sub-path.
 * @returns {Promise<{url: string, close: () => void}>}
 */
export async function serve(folder, { port = 0, base = "/", headers = {} } = {}) {
  const server = createServer(async (request, response) => {
    const file = await locate(path.resolve(folder), base, request.url ?? "/");
    if (file === undefined) {
      response.writeHead(404).end("Not found");
      return;
    }
    const type = MEDIA_TYPES[path.extname(file)] ?? "application/octet-stream";
    const { size, mtimeMs } = await stat(file);
    const tag = `"${size}-${mtimeMs}"`;
    const isKnown = request.headers["if-none-match"] === tag;
    response.writeHead(isKnown ? 304 : 200, { "Content-Type": type, "Cache-Control": "no-cache", ETag: tag, ...headers });
    if (isKnown) {
      response.end();
      return;
    }
    createReadStream(file)
      .on("error", () => response.destroy())
      .pipe(response);
  });
  await new Promise((resolve, reject) => server.once("error", reject).listen(port, "127.0.0.1", () => resolve(undefined)));
  const address = /** @type {import("node:net").AddressInfo} */ (server.address());
  return {
    url: `http://127.0.0.1:${address.port}${base}`,
    close: () => server.close().closeAllConnections(),
  };
}

/**
 * The file that an address names, if it is inside the folder.
 *
 * @param {string} folder
 * @param {string} base
 * @param {string} address
 * @returns {Promise<string | undefined>}
 */
async function locate(folder, base, address) {
  try {
    const name = decodeURIComponent(new URL(address, "http://127.0.0.1").pathname);
    const file = path.join(folder, name.slice(base.length), name.endsWith("/") ? "index.html" : "");
    return name.startsWith(base) && file.startsWith(folder + path.sep) && (await stat(file)).isFile() ? file : undefined;
  } catch {
    return undefined;
  }
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const folder = process.argv[2] ?? ".";
  // Where the usual port is taken, any will do.
  const { url } = await serve(folder, { port: Number(process.env.PORT ?? DEFAULT_PORT) }).catch(() => serve(folder));
  console.log(`Armim is at ${url} (Ctrl+C stops it)`);
}
