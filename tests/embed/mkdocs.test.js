import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cp } from "node:fs/promises";
import path from "node:path";
import { test } from "node:test";

import { DIST } from "../support/browser.js";
import { drawn, folderOf, partFile, SHOP, visit } from "./support.js";

// Without highlight.js the theme asks for nothing from other hosts.
const CONFIGURATION = `site_name: Pumps
theme:
  name: mkdocs
  highlightjs: false
extra_javascript:
  - path: armim/embed/armim.js
    type: module
`;

const PAGE = `# The model

<express-g module="1251" level="mim"></express-g>

<express-g src="../shop.exp" entity="item" depth="1"></express-g>

<express-g>${SHOP}</express-g>

\`\`\`express-g
SCHEMA fenced; -- <b>a remark</b>

ENTITY pump;
  rates : LIST [1:?] OF REAL;
WHERE
  positive : SIZEOF(QUERY(rate <* rates | rate<0)) = 0;
END_ENTITY;

END_SCHEMA;
\`\`\`

\`\`\`python
print("left alone")
\`\`\`

<step-model src="../pump.stp" view="structure"></step-model>
`;

test("a MkDocs site draws the tags and the fenced blocks", async (t) => {
  const folder = await folderOf(t, {
    "mkdocs.yml": CONFIGURATION,
    "docs/index.md": "# Home",
    "docs/model.md": PAGE,
    "docs/shop.exp": SHOP,
    "docs/pump.stp": partFile("<b>Pump</b>"),
  });
  for (const part of ["embed", "engine"]) {
    await cp(path.join(DIST, part), path.join(folder, "docs/armim", part), { recursive: true });
  }
  execFileSync("mkdocs", ["build", "--quiet", "--strict"], { cwd: folder });

  const { page } = await visit(t, path.join(folder, "site"), { page: "model/" });
  const expected = ["interface_connection", "bolt", "price", "*rates L[1:?]", "<b>Pump</b>"];
  const elements = await page.locator("express-g, step-model").all();
  assert.equal(elements.length, expected.length);
  for (const [index, element] of elements.entries()) {
    const { texts, message } = await drawn(element);
    assert.ok(texts.includes(expected[index]), `${expected[index]}: ${message || texts}`);
    const [picture, column] = [await element.locator("svg").boundingBox(), await element.boundingBox()];
    assert.ok(picture.width > 80 && picture.width <= column.width + 1);
  }
  assert.deepEqual(await page.locator("pre").allTextContents(), ['print("left alone")\n']);

  // Themes with instant navigation add pages without loading them.
  await page.evaluate((text) => {
    document.body.insertAdjacentHTML("beforeend", `<div class="language-express-g"><pre><code>${text}</code></pre></div>`);
  }, SHOP.replace("bolt", "nut"));
  assert.ok((await drawn(page.locator("express-g").last())).texts.includes("nut"));
});
