// The site with no network: after one visit, through an update, and as one file from disk.
import assert from "node:assert/strict";
import { appendFile, cp, readFile, writeFile } from "node:fs/promises";
import path from "node:path";
import { after, before, test } from "node:test";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";

import { DIST, launch, scratch, serve } from "./support/browser.js";
import { Editor } from "./support/editor.js";
import { assemble, journey } from "./support/journey.js";

let browser;
before(async () => (browser = await launch()));
after(() => browser.close());

const isAddOn = (address) => address.includes("engine/add-ons/");

/** Imports a table, for which the editor needs an add-on. */
async function importTable(editor) {
  await editor.drop("tools.csv", "Code,Title\nT_1,Tools\nT_1_2,Saws");
  await editor.dialog.getByText("2 new classes, 1 subclass link.").waitFor();
}

/** Visits a copy of the site, and waits until the browser has all of it. */
async function visit(t) {
  const folder = await scratch(t);
  await cp(DIST, folder, { recursive: true });
  const site = await serve(folder, { base: "/a/b/" });
  t.after(site.close);
  const editor = await Editor.start(browser, site.url);
  t.after(() => editor.page.context().close());
  await editor.page.waitForFunction(() => navigator.serviceWorker.controller);
  return { editor, site, folder };
}

test("after one visit of at most 1.4 MB, the main job works with the server gone", async (t) => {
  const { editor, site, folder } = await visit(t);
  const files = await editor.page.evaluate(async () => (await (await caches.open((await caches.keys())[0])).keys()).map(({ url }) => url));
  const names = [...files.map((url) => url.slice(site.url.length) || "index.html"), "service-worker.js"].filter((name) => !isAddOn(name));
  const sizes = await Promise.all(names.map(async (name) => gzipSync(await readFile(path.join(folder, name))).length));
  const total = sizes.reduce((sum, size) => sum + size);
  t.diagnostic(`${total} bytes gzipped`);
  assert.ok(total <= 1_400_000, `${total} bytes`);

  site.close();
  await editor.page.goto(`${site.url}index.html?from=bookmark`);
  await assemble(editor);
  await journey(editor);
  assert.deepEqual(editor.faults.filter((fault) => !fault.includes("fetching the script")), []);
});

test("add-ons are no part of the first load, and work with the server gone", async (t) => {
  const { editor, site } = await visit(t);
  const asked = await editor.page.evaluate(() => performance.getEntriesByType("resource").map(({ name }) => name));
  assert.deepEqual(asked.filter(isAddOn), []);
  await editor.page.evaluate(async () => {
    while (!(await caches.match("engine/add-ons/armim_add_on_formats.js"))) await new Promise((go) => setTimeout(go, 50));
  });
  site.close();
  await editor.page.reload();
  await importTable(editor);
});

test("an update waits for the user, and unsaved work outlasts it", async (t) => {
  const { editor, folder } = await visit(t);
  await assemble(editor);
  await editor.stored();
  const worker = path.join(folder, "service-worker.js");
  await writeFile(worker, (await readFile(worker, "utf8")).replace(/"version":"\w+"/, '"version":"next"'));
  await appendFile(path.join(folder, "start.js"), "document.body.dataset.release = 'next';");
  await editor.page.evaluate(async () => void (await (await navigator.serviceWorker.getRegistration()).update()));

  await editor.page.getByText("A new version of Armim is ready.").waitFor();
  assert.equal(await editor.page.locator("[data-release]").count(), 0);
  await editor.page.getByRole("button", { name: "Update" }).click();
  await editor.page.locator("[data-release=next]").waitFor();
  assert.deepEqual(await editor.names(), ["joint", "bolt", "nut"]);
  assert.equal((await editor.page.evaluate(() => caches.keys())).length, 1);
});

test("the site can be installed, and the app opens the .stp file that it is started with", async (t) => {
  const { editor } = await visit(t);
  const devtools = await editor.page.context().newCDPSession(editor.page);
  const { errors, data } = await devtools.send("Page.getAppManifest");
  assert.deepEqual(errors, []);
  assert.ok(Object.values(JSON.parse(data).file_handlers[0].accept).flat().includes(".stp"));
  const { installabilityErrors } = await devtools.send("Page.getInstallabilityErrors");
  assert.deepEqual(installabilityErrors.filter(({ errorId }) => errorId !== "in-incognito"), []);

  await assemble(editor);
  const text = String((await editor.save()).bytes);
  const app = await editor.page.context().newPage();
  // Only the operating system can fill the real queue.
  await app.addInitScript((text) => {
    const files = [{ getFile: async () => new File([text], "launched.stp") }];
    Object.defineProperty(window, "launchQueue", { value: { setConsumer: (consume) => consume({ files }) } });
  }, text);
  await app.goto(editor.page.url());
  await app.getByRole("heading", { name: "launched.stp" }).waitFor();
});

test("armim.html does the main job from disk, and keeps the document", async (t) => {
  const file = path.join(await scratch(t), "armim.html");
  await cp(path.join(DIST, "armim.html"), file);
  const editor = await Editor.start(browser, pathToFileURL(file).href, { offline: true });
  t.after(() => editor.page.context().close());
  await assemble(editor);
  await editor.stored();
  await editor.page.reload();
  await journey(editor);
  await importTable(editor);
  assert.deepEqual(editor.faults, []);
});
