// Defines <express-g> and <step-model>, and draws fenced code blocks of the language express-g.

import { ExpressG } from "./express-g.js";
import { drawFences } from "./fences.js";
import { StepModel } from "./step-model.js";

export { ExpressG, StepModel };

// A site generator may import this where there is no page, and a page may hold two copies.
if (globalThis.customElements && !customElements.get("express-g")) {
  customElements.define("express-g", ExpressG);
  customElements.define("step-model", StepModel);
  drawFences();
}
