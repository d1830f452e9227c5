// The worker that holds one document.
import { start } from "./serving.js";

start().catch(reportError);
