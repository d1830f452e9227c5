// What the page's own widgets do: long tables, fields that are reused, and dialogs.
import assert from "node:assert/strict";
import { test } from "node:test";

import { useEditor } from "./support/editor.js";

const start = useEditor();

const ATTRIBUTES = Array.from({ length: 14 }, (_, column) => `a${column}`);

/** Shows the members of a class of 150 parts, P0 to P149, each with a value such as "v3a0" for every attribute. */
async function withTable(t) {
  const editor = await start(t);
  const row = (_, part) => ["bolts", `P${part}`, ...ATTRIBUTES.map((name) => `v${part}${name}`)].join();
  await editor.press("Start from nothing");
  await editor.drop("bolts.csv", [["Class", "Part", ...ATTRIBUTES].join(), ...Array.from({ length: 150 }, row)].join("\n"));
  await editor.press("Import table", editor.dialog);
  await editor.view("Classes");
  await editor.select("bolts");
  await editor.press("Members");
  return editor;
}

const focusedLabel = (editor) => editor.page.evaluate(() => document.activeElement.ariaLabel ?? document.activeElement.textContent);

async function isInSight(editor, text, within) {
  await editor.idle();
  const [row, grid] = await Promise.all([within.getByText(text, { exact: true }).first().boundingBox(), within.locator(".grid").boundingBox()]);
  return row.y >= grid.y && row.y + row.height <= grid.y + grid.height;
}

test("the Tab key reaches every cell of a long, wide table in turn", async (t) => {
  const editor = await withTable(t);
  const grid = editor.centre.getByRole("grid");
  await editor.page.mouse.move(0, 0);
  await grid.getByRole("button").last().focus();
  const visited = [];
  for (let step = 0; step < 3 * ATTRIBUTES.length; step++) {
    await editor.page.keyboard.press("Tab");
    // The scroll event, which brings more columns, comes with the next frame.
    await editor.page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
    await editor.idle();
    visited.push(await focusedLabel(editor));
  }
  assert.deepEqual(visited, [0, 1, 2].flatMap((part) => ATTRIBUTES.map((name) => `${name} of P${part}`)));
});

test("a cell far down a long table is edited with one click, and kept when it is scrolled away", async (t) => {
  const editor = await withTable(t);
  await editor.centre.getByRole("grid").evaluate((grid) => grid.scrollTo(0, grid.scrollHeight));
  const { x, y } = await editor.centre.getByText("v140a1", { exact: true }).boundingBox();
  await editor.page.mouse.click(x + 100, y + 10);
  await editor.page.keyboard.type("!");
  await editor.centre.getByRole("grid").evaluate((grid) => grid.scrollTo(0, 0));
  await editor.centre.getByText("P0", { exact: true }).waitFor();
  assert.match(String((await editor.export("Class table (CSV)")).bytes), /,v140a1!\r/);
});

test("a list shows a new part, and the first rows of a filter", async (t) => {
  const editor = await withTable(t);
  await editor.view("Structure");
  await editor.complete("Add part", { Name: "late" });
  assert.ok(await isInSight(editor, "late", editor.side));
  await editor.fill({ "Filter parts": "P" }, editor.side);
  assert.ok(await isInSight(editor, "P0", editor.side));
  assert.deepEqual((await editor.names()).slice(0, 2), ["P0", "P1"]);
  await editor.fill({ "Filter parts": "" }, editor.side);
  assert.ok(await isInSight(editor, "late", editor.side));
});

test("text that was being typed for one part goes to it, and never reaches the next", async (t) => {
  const editor = await start(t);
  await editor.press("Start from nothing");
  for (const Name of ["first", "second"]) {
    const places = await editor.page.evaluate(() => history.length);
    await editor.complete("Add part", { Name });
    await editor.page.waitForFunction((places) => history.length > places, places);
  }
  const description = editor.details.getByLabel("Description");
  await description.pressSequentially("half a thought");
  await editor.page.evaluate(() => history.back());
  await editor.details.getByRole("heading", { name: "first" }).waitFor();
  await editor.page.keyboard.type("more");
  await editor.select("second");
  assert.equal(await description.inputValue(), "half a thought");
  assert.deepEqual(String((await editor.save()).bytes).match(/thought|more/g), ["thought"]);
});

test("a suggestion is taken at Enter, however soon the next key follows", async (t) => {
  const editor = await start(t);
  await editor.press("Start from nothing");
  await editor.complete("Add part", { Name: "cart" });
  await editor.press("Add part");
  await editor.fill({ Name: "wheel" });
  const assembly = editor.dialog.getByLabel("In assembly");
  await assembly.fill("ca");
  await editor.dialog.getByRole("option").waitFor();
  await assembly.evaluate((input) => {
    input.dispatchEvent(new KeyboardEvent("keydown", { key: "Enter", cancelable: true }));
    input.blur();
  });
  await editor.press("Add", editor.dialog);
  assert.match(await editor.details.innerText(), /Used in\s+cart/);
});

test("a bar shows for as long as an answer is overdue", async (t) => {
  const editor = await start(t);
  await editor.press("Start from nothing");
  await editor.page.evaluate(() => {
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (message) {
      window.deliver = () => post.call(this, message);
    };
  });
  await editor.page.getByRole("button", { name: "Add part" }).click();
  const bar = editor.page.getByRole("progressbar", { name: "Working" });
  await bar.waitFor();
  await editor.page.evaluate(() => window.deliver());
  await editor.dialog.waitFor();
  assert.equal(await bar.count(), 0);
});

test("a dialog with nothing to accept can be closed with the pointer", async (t) => {
  const editor = await start(t);
  await editor.press("Start from nothing");
  await editor.press("Search (Ctrl+K)");
  await editor.press("Close", editor.dialog);
  assert.equal(await editor.dialog.count(), 0);
});

test("a dialog keeps the focus and the pointer from the page, and gives the focus back", async (t) => {
  const editor = await start(t);
  await editor.press("Start from nothing");
  await editor.press("Add part");
  const visited = [];
  for (const key of ["Shift+Tab", "Tab", "Tab", "Tab", "Tab", "Tab", "Tab"]) {
    await editor.page.keyboard.press(key);
    visited.push(await focusedLabel(editor));
  }
  assert.deepEqual(visited, ["Add", "Name", "Id", "Version", "Cancel", "Add", "Name"]);

  const tab = editor.page.getByRole("navigation").getByRole("button", { name: "Classes" });
  await tab.click({ force: true });
  await tab.focus();
  assert.equal(await focusedLabel(editor), "Name");
  assert.equal(await tab.getAttribute("aria-pressed"), "false");

  await editor.page.keyboard.press("Escape");
  await editor.page.waitForFunction(() => !document.querySelector("dialog") && document.activeElement.textContent === "Add part");
});
