// The <express-g> element.

import { draw, load } from "./client.js";
import { create, Figure } from "./figure.js";

/** @import { Picture, SchemaRequest } from "./drawing.js" */

export class ExpressG extends Figure {
  static observedAttributes = ["module", "level", "src", "schema", "view", "entity", "depth", "page", "link"];

  #pager = create("div", { className: "pager", role: "group", ariaLabel: "Pages", hidden: true });
  #previous = create("button", { type: "button", textContent: "‹", ariaLabel: "Previous page" });
  #list = create("select", { ariaLabel: "Page" });
  #next = create("button", { type: "button", textContent: "›", ariaLabel: "Next page" });
  /**
   * The page that the reader has turned to, and the key of the box to show on it.
   * @type {{page: number, target?: string | null} | undefined}
   */
  #turned;

  constructor() {
    super();
    this.#pager.append(this.#previous, this.#list, this.#next);
    this.addControl(this.#pager);
    this.#previous.onclick = () => this.#turnTo(this.#list.selectedIndex);
    this.#list.onchange = () => this.#turnTo(this.#list.selectedIndex + 1);
    this.#next.onclick = () => this.#turnTo(this.#list.selectedIndex + 2);
    /** @type {(svg?: SVGSVGElement, picture?: Picture) => void} */
    this.shown = (svg, picture) => {
      this.#updatePager(picture);
      if (svg) this.#followReferences(svg);
    };
    const inlineText = { childList: true, characterData: true, subtree: true };
    new MutationObserver(() => this.attributeChangedCallback()).observe(this, inlineText);
  }

  attributeChangedCallback() {
    this.#turned = undefined;
    this.redraw();
  }

  /**
   * @protected
   * @override
   */
  async picture() {
    const settings = {
      module: this.setting("module"),
      mim: this.choice("level", ["arm", "mim"]) === "mim",
      schema: this.setting("schema"),
      schemaLevel: this.choice("view", ["entities", "schemas"]) === "schemas",
      entity: this.setting("entity"),
      depth: this.#wholeNumber("depth"),
      page: this.#turned?.page ?? this.#wholeNumber("page"),
    };
    return draw({ kind: "schema", ...settings, files: settings.module ? [] : await this.#files() });
  }

  /** @returns {Promise<SchemaRequest["files"]>} */
  async #files() {
    // Only a space after ".exp" parts two addresses, so that a file's name may hold spaces.
    if (this.setting("src")) return Promise.all(this.setting("src").split(/(?<=\.exp)\s+/i).map(load));
    const text = this.textContent ?? "";
    if (!text.trim()) throw new Error("Give <express-g> a module, a src, or EXPRESS text to draw.");
    return [{ id: text, name: "", bytes: new TextEncoder().encode(text) }];
  }

  /** @param {string} name */
  #wholeNumber(name) {
    const text = this.setting(name) || "1";
    if (/^\d{1,9}$/.test(text)) return Number(text);
    throw new Error(`The ${name} "${text}" is not a whole number.`);
  }

  /**
   * @param {number} page
   * @param {string | null} [target]
   */
  #turnTo(page, target) {
    this.#turned = { page, target };
    this.redraw();
  }

  /** @param {Picture} [picture] */
  #updatePager(picture) {
    const { page, pages } = picture ?? { page: 1, pages: 1 };
    this.#pager.hidden = pages < 2;
    if (this.#list.length !== pages) {
      const option = (/** @type {unknown} */ _, /** @type {number} */ index) =>
        new Option(`Page ${index + 1} of ${pages}`);
      this.#list.replaceChildren(...Array.from({ length: pages }, option));
    }
    this.#list.selectedIndex = page - 1;
    this.#previous.disabled = page === 1;
    this.#next.disabled = page === pages;
  }

  /**
   * Makes page references lead to their pages, and shows the box that the last one led to.
   * @param {SVGSVGElement} svg
   */
  #followReferences(svg) {
    for (const box of svg.querySelectorAll("g")) {
      const { page, target, key } = box.dataset;
      if (page) {
        box.setAttribute("tabindex", "0");
        box.setAttribute("role", "link");
        box.onclick = () => this.#turnTo(Number(page), target);
        box.onkeydown = (event) => void (event.key === "Enter" && this.#turnTo(Number(page), target));
      } else if (key && key === this.#turned?.target) {
        box.classList.add("ag-accent");
        box.setAttribute("tabindex", "-1");
        box.focus();
      }
    }
  }
}
