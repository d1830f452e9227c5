// The worker that holds one document.
import init, { serve } from "./engine/armim_wasm.js";
import { recall, remember } from "./library.js";

await init();
serve({ recall, remember });
