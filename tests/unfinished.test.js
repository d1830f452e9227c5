// What the user is in the middle of outlasts the tab, and the page says truly whether it is stored.
import assert from "node:assert/strict";
import { readFile, writeFile } from "node:fs/promises";
import path from "node:path";
import { test } from "node:test";

import { scratch } from "./support/browser.js";
import { useEditor } from "./support/editor.js";

const start = useEditor();

async function withPart(t, options) {
  const editor = await start(t, options);
  await editor.press("Start from nothing");
  await editor.complete("Add part", { Name: "pump" });
  await editor.stored();
  return editor;
}

async function reload(editor) {
  await editor.stored();
  await editor.page.reload();
  await editor.idle();
}

test("text in a field and in a dialog is there after a reload", async (t) => {
  const editor = await withPart(t);
  await editor.details.getByLabel("Description").pressSequentially("half a thought");
  await reload(editor);
  assert.equal(await editor.details.getByLabel("Description").inputValue(), "half a thought");

  await editor.press("Add part");
  await editor.fill({ "In assembly": ["pump"] });
  await editor.dialog.getByLabel("Name").pressSequentially("impel");
  await reload(editor);
  assert.equal(await editor.dialog.getByLabel("Name").inputValue(), "impel");
  await editor.press("Add", editor.dialog);
  assert.match(await editor.details.innerText(), /impel[^]*Used in\s+pump/);
});

test("text in a cell far down a table is there after the tab is killed", async (t) => {
  const killed = await start(t);
  await killed.press("Start from nothing");
  await killed.drop("bolts.csv", ["Class,Part,grade", ...Array.from({ length: 150 }, (_, part) => `bolts,P${part},g${part}`)].join("\n"));
  await killed.press("Import table", killed.dialog);
  await killed.view("Classes");
  await killed.select("bolts");
  await killed.press("Members");
  await killed.centre.getByRole("grid").evaluate((grid) => grid.scrollTo(0, grid.scrollHeight));
  const { x, y } = await killed.centre.getByText("g140", { exact: true }).boundingBox();
  await killed.page.mouse.move(x + 10, y + 10);
  await killed.centre.getByLabel("grade of P140").fill("typed");
  await killed.stored();
  const editor = await killed.kill();
  await editor.press(/^untitled/);
  assert.match(String((await editor.export("Class table (CSV)")).bytes), /P140,.*typed\r/);
});

test("a configurator's choices are there after a reload, and opening the example anew does not delete them", async (t) => {
  const editor = await start(t);
  await editor.example("Sofa range");
  await editor.press("Configure");
  await editor.press("Choose", editor.centre);
  await editor.press("Rule out", editor.centre);
  const rows = await editor.rows(editor.centre);
  assert.match(rows.join(), /Your choice[^]*Ruled out by you/);
  await reload(editor);
  assert.deepEqual(await editor.rows(editor.centre), rows);

  const other = await editor.kill();
  await other.example("Sofa range");
  await other.stored();
  await other.press("Recent");
  await other.press(/^sofa.*unfinished work/);
  await other.press("Configure");
  assert.deepEqual(await other.rows(other.centre), rows);
});

test("the page does not say that text is saved while it is on its way", async (t) => {
  const editor = await withPart(t);
  await editor.page.evaluate(() => {
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (message) {
      window.deliver = () => post.call(this, message);
    };
  });
  await editor.details.getByLabel("Description").press("x");
  await editor.findings.getByText("Saving in browser…").waitFor();
  assert.equal(await editor.page.evaluate(() => dispatchEvent(new Event("beforeunload", { cancelable: true }))), false);
  await editor.page.evaluate(() => window.deliver());
  await editor.stored();
});

test("EXPRESS text counts as saved only once it is", async (t) => {
  const editor = await withPart(t);
  const text = editor.centre.getByLabel("EXPRESS text");
  await editor.view("Schema");
  await editor.press("New", editor.side);
  await editor.stored();
  await editor.page.evaluate(() => {
    window.put = IDBObjectStore.prototype.put;
    IDBObjectStore.prototype.put = () => {
      throw new DOMException("No room.", "QuotaExceededError");
    };
  });
  await text.fill("SCHEMA typed;");
  await editor.findings.getByText("Not saved: the browser's storage is full").waitFor();
  await editor.page.evaluate(() => void (IDBObjectStore.prototype.put = window.put));
  await text.pressSequentially(" END");
  await reload(editor);
  assert.equal(await text.inputValue(), "SCHEMA typed; END");
});

for (const isGranted of [true, false]) {
  test(`persistent storage is asked for at the first change, and ${isGranted ? "granted" : "its refusal is said"}`, async (t) => {
    const prepare = `window.asked = 0; navigator.storage.persist = async () => (window.asked++, ${isGranted});`;
    const editor = await start(t, { prepare });
    await editor.example("Screw catalogue");
    await editor.stored();
    assert.equal(await editor.page.evaluate(() => window.asked), 0);
    await editor.view("Structure");
    for (const Name of ["one", "two"]) await editor.complete("Add part", { Name });
    await editor.stored();
    assert.equal(await editor.page.evaluate(() => window.asked), 1);
    assert.equal((await editor.findings.innerText()).includes("until it needs the space"), !isGranted);
  });
}

// The larger one is copied only once it is edited.
for (const mebibytes of [0, 33]) {
  test(`a file of ${mebibytes} MiB that changes on disk after it is opened comes back as it was`, async (t) => {
    const file = path.join(await scratch(t), "disk.stp");
    const editor = await withPart(t);
    await writeFile(file, String((await editor.save()).bytes).replace("DATA;", `DATA;/*${" ".repeat(mebibytes << 20)}*/`));
    const { length } = await readFile(file);
    await editor.page.locator("#open-file").setInputFiles(file);
    await editor.page.getByRole("heading", { level: 1, name: "disk.stp" }).waitFor();
    await writeFile(file, "something else");
    await editor.complete("Add part", { Name: "added", "In assembly": [] });
    await editor.stored();

    await editor.page.workers().at(-1).evaluate(() => void setTimeout(() => self.close()));
    await editor.page.getByText("the document was restored").waitFor();
    assert.deepEqual(await editor.names(), ["pump", "added"]);
    await reload(editor);
    assert.deepEqual(await editor.names(), ["pump", "added"]);
    assert.ok((await editor.save()).bytes.length > length);
  });
}

test("a document that has gone from the storage is stored again when the user returns to its tab", async (t) => {
  const editor = await withPart(t);
  await editor.page.evaluate(async () => {
    const { forget, recent, tabDocument } = await import("./documents.js");
    await forget(tabDocument());
    dispatchEvent(new Event("focus"));
    while ((await recent()).length === 0);
  });
  await reload(editor);
  assert.deepEqual(await editor.names(), ["pump"]);
});
