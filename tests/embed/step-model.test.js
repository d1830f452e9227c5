import assert from "node:assert/strict";
import { test } from "node:test";

import { drawn, open, partFile } from "./support.js";

test("draws a model with the engine, and names that hold markup stay text", async (t) => {
  const name = "<img src=x>&amp;";
  const { page, faults, requests } = await open(t, `<step-model src="a.stp"></step-model>`, { files: { "a.stp": partFile(name) } });
  const { texts, message } = await drawn(page.locator("step-model"));
  assert.ok(texts.includes(name), message || texts.join());
  assert.equal(await page.locator("img").count(), 0);
  assert.ok(!requests.some((address) => address.includes("armim_embed")));
  assert.deepEqual(faults, []);
});

test("says in place what is wrong with the file or the view", async (t) => {
  const body = `<step-model src="index.html"></step-model><step-model src="a.stp" view="side"></step-model>`;
  const { page } = await open(t, body, { files: { "a.stp": partFile("pump") } });
  const [notStep, badView] = await page.locator("step-model").all();
  assert.match((await drawn(notStep)).message, /STEP|ISO-10303-21/);
  assert.match((await drawn(badView)).message, /view "side".*interfaces/);
  await badView.evaluate((node) => node.setAttribute("view", "interfaces"));
  assert.equal((await drawn(badView)).state, "ready");
});
