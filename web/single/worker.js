// The worker of the single-file editor. Its first message is the engine.
import { start } from "./serving.js";

self.addEventListener("message", ({ data }) => start(data).catch(reportError), { once: true });
