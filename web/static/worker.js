// The worker that holds one document.
import init, { serve } from "./engine/armim_wasm.js";

await init();
serve();
