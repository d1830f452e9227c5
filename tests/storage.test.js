// Each way in which work could be lost.
import assert from "node:assert/strict";
import { test } from "node:test";

import { Editor, undated, useEditor } from "./support/editor.js";

const start = useEditor();

async function add(editor, Name) {
  await editor.complete("Add part", { Name, "In assembly": [] });
}

async function withPart(t, options) {
  const editor = await start(t, options);
  await editor.press("Start from nothing");
  await add(editor, "first");
  return editor;
}

function anotherTab(editor) {
  return Editor.inTab(editor.page.context(), editor.page.url());
}

function recent(editor) {
  return editor.page.getByRole("list", { name: "Recent documents" }).getByRole("button", { name: /^\S+\.stp/ });
}

test("a reload brings back the same bytes, and the same place", async (t) => {
  const editor = await start(t);
  await editor.example("Screw catalogue");
  await editor.view("Structure");
  await add(editor, "kept");
  await add(editor, "undone");
  await editor.press("Undo");
  await editor.stored();
  const model = await editor.model();
  await editor.page.reload();
  await editor.page.getByRole("heading", { name: "screws.stp *" }).waitFor();
  assert.ok((await editor.names()).includes("kept"));
  assert.deepEqual(await editor.model(), model);

  const { bytes } = await editor.save();
  await editor.stored();
  await editor.page.reload();
  await editor.page.getByRole("heading", { name: "screws.stp", exact: true }).waitFor();
  assert.equal(undated((await editor.save()).bytes), undated(bytes));
});

test("after a killed tab the document is among the recent ones, where it can be deleted too", async (t) => {
  const killed = await withPart(t);
  await killed.stored();
  const editor = await killed.kill();
  await recent(editor).click();
  assert.deepEqual(await editor.names(), ["first"]);

  await editor.press("New");
  await editor.page.getByText("No parts yet").waitFor();
  await editor.press("Recent");
  await editor.press(/^Delete: untitled/);
  await editor.press(/^Delete its changes for good/);
  await editor.dialog.getByText("This browser has no other document.").waitFor();
  await editor.page.reload();
  await editor.page.getByRole("button", { name: "Screw catalogue" }).waitFor();
  assert.equal(await recent(editor).count(), 0);
});

test("two tabs on one document both keep their changes", async (t) => {
  const one = await withPart(t);
  await one.stored();
  const two = await anotherTab(one);
  await recent(two).click();
  await add(one, "left");
  await one.stored();
  await add(two, "right");
  await two.page.getByText("this tab goes on with a copy").waitFor();
  await two.stored();
  await Promise.all([one.page.reload(), two.page.reload()]);
  assert.deepEqual([await one.names(), await two.names()], [["first", "left"], ["first", "right"]]);
});

test("full storage is said plainly, and the changes are stored once there is room", async (t) => {
  const editor = await start(t);
  const devtools = await editor.page.context().newCDPSession(editor.page);
  const { origin } = new URL(editor.page.url());
  await devtools.send("Storage.overrideQuotaForOrigin", { origin, quotaSize: 1 });
  await editor.press("Start from nothing");
  await add(editor, "first");
  await editor.findings.getByText("Not saved: the browser's storage is full").waitFor();
  assert.match(String((await editor.save()).bytes), /'first'/);

  await devtools.send("Storage.overrideQuotaForOrigin", { origin });
  await add(editor, "second");
  await editor.stored();
  await editor.page.reload();
  assert.deepEqual(await editor.names(), ["first", "second"]);
});

function forbidStorage() {
  for (const name of ["indexedDB", "sessionStorage"]) {
    Object.defineProperty(window, name, {
      get() {
        throw new DOMException("Access is denied.", "SecurityError");
      },
    });
  }
}

test("forbidden storage is said plainly, another document asks first, and saving works", async (t) => {
  const editor = await withPart(t, { prepare: forbidStorage });
  await editor.findings.getByText("Not saved: the browser forbids storage").waitFor();
  await editor.press("New");
  assert.match(await editor.dialog.innerText(), /changes that are in no file/);
  await editor.press("Cancel");
  assert.match(String((await editor.save()).bytes), /'first'/);
});

for (const [how, end] of [
  ["fails", () => void setTimeout(() => reportError(new Error("out of memory")))],
  ["is killed", () => void setTimeout(() => self.close())],
]) {
  test(`the document is restored when its worker ${how}, even without storage`, async (t) => {
    const editor = await withPart(t, { prepare: forbidStorage });
    await editor.page.workers().at(-1).evaluate(end);
    await editor.page.getByText("the document was restored").waitFor();
    await add(editor, "second");
    assert.deepEqual(await editor.names(), ["first", "second"]);
    editor.faults = editor.faults.filter((fault) => !fault.includes("out of memory"));
  });
}
