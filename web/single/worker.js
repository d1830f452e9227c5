// The worker of the single-file editor. Its first message is the engine, with a port that gives the add-ons.
import { start } from "./serving.js";

/**
 * Stands in for `fetch`, with what the page has under a file's path.
 * @param {MessagePort} page
 * @param {URL} address
 * @returns {Promise<Response>}
 */
function ask(page, address) {
  return new Promise((resolve) => {
    const { port1: here, port2: there } = new MessageChannel();
    here.onmessage = ({ data }) => resolve(new Response(data));
    page.postMessage(address.pathname.slice(1), [there]);
  });
}

self.addEventListener(
  "message",
  ({ data, ports: [page] }) => start(data, (address) => ask(page, address)).catch(reportError),
  { once: true },
);
