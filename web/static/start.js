// Starts the editor. This is a file because the content security policy forbids inline scripts.
import init from "./armim-web.js";
import { unpack } from "./engine/unpack.js";

try {
  await init({ module_or_path: await unpack(await fetch("armim-web_bg.wasm.xz")) });
} catch (error) {
  document.body.textContent = `Armim could not start. Reload to try again. ${error}`;
  throw error;
}
