// Starts the editor from what scripts/single-file.js packed into the page.
import init from "./armim-web.js";
import { unpack } from "./engine/unpack.js";
import { useWorkers } from "./host.js";

/**
 * @param {string} id The element that holds it, gzipped and in Base64.
 * @returns {Promise<ArrayBuffer>}
 */
function embedded(id) {
  const text = atob(document.getElementById(id)?.textContent ?? "");
  const packed = new Blob([Uint8Array.from(text, (character) => character.charCodeAt(0))]);
  return new Response(packed.stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
}

const [page, engine, script] = await Promise.all(["page", "engine", "worker"].map(embedded));
const address = URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
useWorkers((name) => {
  // A page from disk cannot start a worker that is a module.
  const worker = new Worker(address, { name });
  // Add-ons are decoded only when the worker asks for one, by its id and with a port for the answer.
  const { port1: here, port2: there } = new MessageChannel();
  here.onmessage = async ({ data: id, ports: [answer] }) => answer.postMessage(await embedded(id));
  worker.postMessage(engine, [there]);
  return worker;
});
await init({ module_or_path: await unpack(new Response(page)) });
