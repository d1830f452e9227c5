// Turns fenced code blocks of the language express-g into <express-g> elements.

/** The ways in which Markdown renderers mark a block's language. */
const MARKS = ".language-express-g, .lang-express-g, pre.express-g, code.express-g, pre[lang=express-g]";

/** Replaces the blocks in the page now, and those that are added later. */
export function drawFences() {
  if (document.readyState === "loading") {
    // The parser may be halfway through a block.
    document.addEventListener("DOMContentLoaded", drawFences, { once: true });
    return;
  }
  replaceWithin(document.documentElement);
  new MutationObserver((records) => {
    for (const node of records.flatMap((record) => [...record.addedNodes])) {
      if (node instanceof Element) replaceWithin(node);
    }
  }).observe(document.documentElement, { childList: true, subtree: true });
}

/** @param {Element} root */
function replaceWithin(root) {
  for (const marked of root.matches(MARKS) ? [root] : root.querySelectorAll(MARKS)) {
    const block = marked.closest("pre") ?? (marked.querySelector("pre") && marked);
    if (!block?.isConnected) continue;
    const code = /** @type {Element} */ ((block.querySelector("code") ?? block).cloneNode(true));
    for (const lineBreak of code.querySelectorAll("br")) lineBreak.replaceWith("\n");
    const element = document.createElement("express-g");
    element.textContent = code.textContent;
    if (block.id) element.id = block.id;
    block.replaceWith(element);
  }
}
