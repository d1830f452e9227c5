// The <step-model> element.

import { draw, load } from "./client.js";
import { Figure } from "./figure.js";

const VIEWS = ["structure", "classes", "interfaces", "slots", "options", "rationale"];

export class StepModel extends Figure {
  static observedAttributes = ["src", "view", "link"];

  attributeChangedCallback() {
    this.redraw();
  }

  /**
   * @protected
   * @override
   */
  async picture() {
    const view = this.choice("view", VIEWS);
    if (!this.setting("src")) throw new Error("Give <step-model> the src of a STEP file to draw.");
    return draw({ kind: "model", view, files: [await load(this.setting("src"))] });
  }
}
