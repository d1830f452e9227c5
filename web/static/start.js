// Starts the editor. This is a file because the content security policy forbids inline scripts.
import init from "./armim-web.js";

await init();
