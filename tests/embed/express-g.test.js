import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import path from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";

import { DIST, reference, serve } from "../support/browser.js";
import { drawn, largeSchema, open, SHOP } from "./support.js";

test("draws a module, a file and inline text from a sub-path under a strict policy", async (t) => {
  const body = `<express-g module="1251" level="MIM"></express-g>
    <express-g src="my shop.exp" entity="BOLT" depth="1"></express-g>
    <express-g>${SHOP}</express-g>
    <express-g module="1251" view="schemas"></express-g>`;
  const { page, faults } = await open(t, body, { files: { "my shop.exp": Buffer.from(`\ufeff${SHOP}`, "utf16le") } });
  const texts = async (index) => (await drawn(page.locator("express-g").nth(index))).texts;
  assert.ok((await texts(0)).includes("interface_connector_occurrence"));
  assert.deepEqual((await texts(1)).slice(0, 2), ["bolt", "item"]);
  assert.deepEqual((await texts(2)).slice(0, 4), ["price", "item", "bolt", "REAL"]);
  assert.ok((await texts(3)).includes("Interface_arm"));
  assert.deepEqual(faults, []);
});

test("downloads at most 250 KB gzipped, and only once a picture nears the view", async (t) => {
  const body = `${"<br>".repeat(300)}<express-g module="1103"></express-g><express-g module="1263"></express-g>`;
  const { page, requests, url } = await open(t, body);
  await page.waitForLoadState("networkidle");
  assert.deepEqual(requests.filter((address) => address.endsWith(".wasm")), []);
  for (const element of await page.locator("express-g").all()) await drawn(element);
  const names = requests.filter((address) => address.includes("/armim/")).map((address) => address.slice(`${url}armim/`.length));
  assert.deepEqual(names.filter((name) => name.endsWith(".wasm")), ["embed/armim_embed_bg.wasm"]);
  const sizes = await Promise.all(names.map(async (name) => gzipSync(await readFile(path.join(DIST, name))).length));
  const total = sizes.reduce((sum, size) => sum + size);
  t.diagnostic(`${total} bytes gzipped in ${names.length} files`);
  assert.ok(total <= 250_000, `${total} bytes`);
});

test("the browser's text fits the room that layout gave it", async (t) => {
  const { page } = await open(t, `<express-g module="1103"></express-g>`);
  await drawn(page.locator("express-g"));
  const faults = await page.locator("svg").evaluate((svg) => {
    const rects = (selector) => [...svg.querySelectorAll(selector)].map((node) => [node, node.getBBox()]);
    const meet = (a, b) => a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
    const solids = rects(".ag-line text, .ag-box > rect:first-of-type");
    const touching = solids.filter(([, a]) => solids.some(([, b]) => a !== b && meet(a, b)));
    const spilling = rects(".ag-box text").filter(([text, box]) => box.width > text.parentNode.querySelector("rect").getBBox().width - 8);
    return [...touching, ...spilling].map(([node]) => node.parentNode.dataset.key);
  });
  assert.deepEqual(faults, []);
});

test("redraws when attributes or text change, and recovers from errors", async (t) => {
  const { page, faults } = await open(t, `<express-g>${SHOP}</express-g>`);
  const element = page.locator("express-g");
  await drawn(element);
  const change = async (attributes) => {
    await element.evaluate((node, attributes) => {
      for (const name of node.getAttributeNames()) node.removeAttribute(name);
      for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
    }, attributes);
    return drawn(element);
  };
  for (const [attributes, message] of [
    [{ module: "9" }, /no module "9".*1251/],
    [{ src: "absent.exp" }, /absent\.exp.*404/],
    [{ entity: "<img src=x>" }, /shop has no entity or type "<img src=x>"/],
    [{ entity: "bolt", depth: "far" }, /depth "far"/],
    [{ module: "1251", level: "top" }, /level "top".*arm, mim/],
    [{ page: "2" }, /no page 2/],
    [{ link: "javascript:{name}" }, /must lead to a web page/],
  ]) {
    const result = await change(attributes);
    assert.match(result.message, message);
    assert.deepEqual([result.state, result.texts], ["error", []]);
  }
  assert.equal(await page.locator("img").count(), 0);
  assert.ok((await change({ module: "1250" })).texts.includes("Attachment_slot"));
  await change({ depth: "1" });
  await element.evaluate((node) => (node.textContent = "SCHEMA s;\nENTITY a; b REAL; END_ENTITY; END_SCHEMA;"));
  assert.match((await drawn(element)).message, /^Line 2, column 13: /);
  assert.deepEqual(faults, []);
});

test("boxes become links by the template", async (t) => {
  const { page, url } = await open(t, `<express-g link="terms/{schema}.html#{name}">${SHOP}</express-g>`);
  await drawn(page.locator("express-g"));
  const links = await page.locator("svg a").evaluateAll((links) => links.map((link) => link.getAttribute("href")));
  assert.deepEqual(links, [`${url}terms/shop.html#item`, `${url}terms/shop.html#bolt`]);
});

test("follows the page's scheme, however the page switches", async (t) => {
  const files = { "page.css": ":root { color-scheme: light dark } .night { color: #eee; background: #111 }" };
  const { page } = await open(t, `<link rel="stylesheet" href="page.css"><express-g>${SHOP}</express-g>`, { files });
  await drawn(page.locator("express-g"));
  const isDark = () =>
    page.locator("#item").evaluate((box) => {
      const canvas = new OffscreenCanvas(1, 1).getContext("2d");
      const [paper, ink] = ["rect", "text"].map((tag) => {
        canvas.fillStyle = getComputedStyle(box.querySelector(tag)).fill;
        canvas.fillRect(0, 0, 1, 1);
        return canvas.getImageData(0, 0, 1, 1).data[1];
      });
      return Math.abs(ink - paper) > 180 ? ink > paper : "no contrast";
    });
  assert.equal(await isDark(), false);
  await page.emulateMedia({ colorScheme: "dark" });
  assert.equal(await isDark(), true);
  await page.emulateMedia({ colorScheme: "light" });
  await page.evaluate(() => document.body.classList.add("night"));
  assert.equal(await isDark(), true);
});

test("pages turn by button, and a page reference leads to its definition by keyboard", async (t) => {
  const { page } = await open(t, `<express-g src="large.exp"></express-g>`, { files: { "large.exp": largeSchema(90) } });
  const element = page.locator("express-g");
  await drawn(element);
  await page.getByRole("button", { name: "Next page" }).click();
  assert.match((await drawn(element)).texts.join(" "), /Page 2 of \d+/);
  const link = page.locator(".ag-page-reference").first();
  const { page: number, target } = await link.evaluate((box) => ({ ...box.dataset }));
  await link.press("Enter");
  assert.match((await drawn(element)).texts.join(" "), new RegExp(`Page ${number} of`));
  assert.equal(await element.evaluate((node) => node.shadowRoot.activeElement.id), target);
});

test("works from another origin, with a worker where the policy allows one", async (t) => {
  const other = await serve(DIST, { headers: { "Access-Control-Allow-Origin": "*" } });
  t.after(other.close);
  const script = `${other.url}embed/armim.js`;
  const strict = `default-src 'self' ${other.url}; script-src 'self' ${other.url} 'wasm-unsafe-eval'`;
  const small = await open(t, `<express-g module="1111"></express-g>`, { script, policy: strict });
  assert.ok((await drawn(small.page.locator("express-g"))).texts.includes("Classification_system"));
  assert.deepEqual(small.faults, []);

  const files = { "large.exp": largeSchema(90).padEnd(400_000) };
  for (const [policy, workers] of [[strict, 0], [`${strict}; worker-src blob: ${other.url}`, 1]]) {
    const { page } = await open(t, `<express-g src="large.exp"></express-g>`, { script, policy, files });
    assert.ok((await drawn(page.locator("express-g"))).texts.includes("e0"));
    assert.equal(page.workers().length, workers);
  }
});

const ap242 = reference("schemas/long/ap242.exp");
test("AP242 is paged and drawn in the worker", ap242.options, async (t) => {
  const files = { "ap242.exp": await readFile(ap242.file) };
  const { page } = await open(t, `<express-g src="ap242.exp" page="100"></express-g>`, { files });
  assert.match((await drawn(page.locator("express-g"))).texts.join(" "), /Page 100 of \d{3}/);
  assert.equal(page.workers().length, 1);
  const onPage = await page.evaluate(() => performance.getEntriesByType("resource").map((entry) => entry.name));
  assert.ok(!onPage.some((name) => name.endsWith(".wasm")));
});
