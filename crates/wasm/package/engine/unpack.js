// The larger WebAssembly modules come packed with xz, which makes them a fifth to a quarter smaller than gzip does.
import { XzReadableStream } from "xz-decompress";

/**
 * The content of an .xz file.
 * @param {Response} response
 * @returns {Promise<ArrayBuffer>}
 */
export async function unpack(response) {
  if (!response.ok || !response.body) throw new Error(`${response.url} could not be fetched: ${response.status}`);
  return new Response(new XzReadableStream(response.body)).arrayBuffer();
}
