// What both elements share: a shadow root, lazy drawing, links and errors.

import { styleSheet } from "./style.js";

/** @import { Picture } from "./drawing.js" */

const SVG = "http://www.w3.org/2000/svg";
/** A picture shrinks to fit its column down to this scale, and then scrolls. */
const SMALLEST_SCALE = 0.55;

// Where there is no page, the classes are only imported and never used.
const Base = globalThis.HTMLElement ?? Object;

export class Figure extends Base {
  #root = this.attachShadow({ mode: "open" });
  #sheet = create("div", { className: "sheet", tabIndex: 0, role: "group" });
  #message = create("p", { className: "message", role: "alert", hidden: true });
  #zoom = create("button", { type: "button", textContent: "Actual size", ariaPressed: "false", hidden: true });
  #toolbar = create("div", { className: "toolbar" });
  #nearView = new IntersectionObserver((entries) => this.#wake(entries), { rootMargin: "800px" });
  #isAwake = false;
  /** Counts requests, so that a slow answer never replaces a newer one. */
  #turn = 0;

  constructor() {
    super();
    this.#root.adoptedStyleSheets = [styleSheet()];
    this.#toolbar.append(this.#zoom);
    this.#root.append(this.#toolbar, this.#sheet, this.#message);
    this.#zoom.onclick = () => {
      this.#zoom.ariaPressed = String(this.#sheet.classList.toggle("actual"));
    };
    new ResizeObserver(() => requestAnimationFrame(() => this.#offerZoom())).observe(this.#sheet);
  }

  connectedCallback() {
    if (!this.#isAwake) this.#nearView.observe(this);
  }

  disconnectedCallback() {
    this.#nearView.disconnect();
  }

  /**
   * Draws the picture that the attributes ask for.
   * @protected
   * @returns {Promise<Picture>}
   */
  async picture() {
    throw new Error("There is nothing to draw.");
  }

  /**
   * Lets a subclass add to a picture that was just shown, or react to there being none.
   * @protected
   * @type {(svg?: SVGSVGElement, picture?: Picture) => void}
   */
  shown = () => {};

  /**
   * @protected
   * @param {Element} control
   */
  addControl(control) {
    this.#toolbar.prepend(control);
  }

  /**
   * An attribute without the spaces round it, or "".
   * @protected
   * @param {string} name
   */
  setting(name) {
    return this.getAttribute(name)?.trim() ?? "";
  }

  /**
   * One of a list of words, by default the first.
   * @protected
   * @param {string} name
   * @param {string[]} words
   */
  choice(name, words) {
    const word = this.setting(name).toLowerCase() || words[0];
    if (word && words.includes(word)) return word;
    throw new Error(`The ${name} "${this.setting(name)}" is not one of: ${words.join(", ")}.`);
  }

  /**
   * Draws again, once for any number of changes in a row.
   * @protected
   */
  async redraw() {
    if (!this.#isAwake) return;
    const turn = ++this.#turn;
    this.dataset.state = "loading";
    await Promise.resolve();
    if (turn !== this.#turn) return;
    try {
      const picture = await this.picture();
      if (turn === this.#turn) this.#show(picture);
    } catch (error) {
      if (turn === this.#turn) this.#fail(error instanceof Error ? error.message : String(error));
    }
  }

  /** @param {IntersectionObserverEntry[]} entries */
  #wake(entries) {
    if (!entries.some((entry) => entry.isIntersecting)) return;
    this.#nearView.disconnect();
    this.#isAwake = true;
    this.redraw();
  }

  /** @param {Picture} picture */
  #show(picture) {
    const svg = new DOMParser().parseFromString(picture.svg, "image/svg+xml").documentElement;
    if (!(svg instanceof SVGSVGElement)) throw new Error("The picture could not be read.");
    // The picture is read-only, so its boxes are no buttons. It may hold links, so it is no plain image.
    for (const box of svg.querySelectorAll("[tabindex]")) {
      for (const name of ["tabindex", "role", "aria-label"]) box.removeAttribute(name);
    }
    svg.querySelector(":scope > title")?.remove();
    this.#sheet.ariaLabel = svg.getAttribute("aria-label");
    svg.setAttribute("role", "group");
    svg.setAttribute("part", "diagram");
    svg.style.setProperty("--smallest", `${svg.width.baseVal.value * SMALLEST_SCALE}px`);
    this.#link(svg);
    this.#sheet.replaceChildren(svg);
    this.#report(picture.problems, "ready");
    this.shown(svg, picture);
  }

  /** @param {string} message */
  #fail(message) {
    this.#sheet.replaceChildren();
    this.#report(message, "error");
    this.shown();
  }

  /**
   * @param {string} message
   * @param {"ready" | "error"} state
   */
  #report(message, state) {
    this.#message.textContent = message;
    this.#message.hidden = !message;
    this.#sheet.hidden = state === "error";
    this.dataset.state = state;
    this.#offerZoom();
  }

  #offerZoom() {
    const svg = this.#sheet.querySelector("svg");
    this.#zoom.hidden = !svg || svg.width.baseVal.value * 0.9 <= this.#sheet.clientWidth;
  }

  /**
   * Makes a link of each box that stands for something, from the template in the link attribute.
   * @param {SVGSVGElement} svg
   */
  #link(svg) {
    const template = this.setting("link");
    if (!template) return;
    for (const box of svg.querySelectorAll(".ag-node, .ag-box[data-name]:not([data-page])")) {
      const fill = (/** @type {string} */ _, /** @type {string} */ field) =>
        encodeURIComponent(box.getAttribute(`data-${field}`) ?? "");
      const address = new URL(template.replace(/\{(name|schema|key)\}/g, fill), document.baseURI);
      if (![location.protocol, "http:", "https:"].includes(address.protocol)) {
        throw new Error(`The link "${template}" must lead to a web page.`);
      }
      const link = document.createElementNS(SVG, "a");
      link.setAttribute("href", address.href);
      box.replaceWith(link);
      link.append(box);
    }
  }
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function create(tag, properties) {
  return Object.assign(document.createElement(tag), properties);
}
