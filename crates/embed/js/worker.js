// Draws off the page's thread. The first message says that it is ready; each later one answers a request.

import { draw } from "./drawing.js";

self.onmessage = async ({ data }) => {
  try {
    self.postMessage({ picture: await draw(data) });
  } catch (error) {
    self.postMessage({ error: error instanceof Error ? error.message : String(error) });
  }
};
self.postMessage({});
