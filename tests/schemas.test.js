// A user's own EXPRESS files in the editor.
import assert from "node:assert/strict";
import { test } from "node:test";

import { useEditor } from "./support/editor.js";

const start = useEditor();

const SHOP = "SCHEMA shop; ENTITY bolt; size : REAL; WHERE positive : size > 0; END_ENTITY; END_SCHEMA;";
const bolts = Array.from({ length: 1000 }, (_, index) => `#${index + 1}=BOLT(-1.);`).join("\n");
const BOLTS = `ISO-10303-21;HEADER;FILE_DESCRIPTION((''),'2;1');FILE_NAME('','',(''),(''),'','','');
FILE_SCHEMA(('Shop { 1 2 3 }'));ENDSEC;DATA;\n${bolts}\nENDSEC;END-ISO-10303-21;`;

test("a dropped schema checks the file, in one group per rule, and is remembered", async (t) => {
  const editor = await start(t);
  const errors = editor.findings.getByRole("button", { name: /1,000 errors/ });
  await editor.open("bolts.stp", BOLTS);
  assert.doesNotMatch(await editor.checked(), /error/);
  await editor.drop("shop.exp", SHOP);
  await errors.click();
  await editor.checked();
  assert.equal((await editor.rows(editor.findings)).filter((row) => row.includes("bolt.positive")).length, 1);

  await editor.page.reload();
  await editor.open("bolts.stp", BOLTS);
  await errors.waitFor();
});

test("typed EXPRESS is drawn as it is typed, and a moved box keeps its place", async (t) => {
  const editor = await start(t);
  const box = (name) => editor.centre.locator(`.ag-box[data-name="${name}"]`);
  await editor.press("Start from nothing");
  await editor.view("Schema");
  await editor.press("New", editor.side);
  await editor.fill({ "EXPRESS text": SHOP }, editor.centre);
  await box("bolt").waitFor();
  await editor.fill({ "EXPRESS text": SHOP.replace("bolt;", "nut") }, editor.centre);
  await editor.centre.getByText(/last text without errors/).waitFor();
  assert.equal(await box("bolt").count(), 1);
  await editor.fill({ "EXPRESS text": SHOP }, editor.centre);

  await editor.press("Diagram", editor.centre);
  const before = await box("bolt").getAttribute("data-y");
  await box("bolt").dragTo(editor.centre.locator(".stage"), { targetPosition: { x: 120, y: 80 } });
  await editor.centre.getByRole("button", { name: "Reset layout" }).waitFor();
  const moved = await box("bolt").getAttribute("data-y");
  assert.notEqual(moved, before);

  assert.match(String((await editor.download(() => editor.press("SVG"))).bytes), /^<svg[^]*>bolt</);
  assert.equal((await editor.download(() => editor.press("PNG"))).bytes.toString("latin1", 1, 4), "PNG");

  await editor.page.reload();
  await editor.press("Start from nothing");
  await editor.view("Schema");
  await editor.fill({ Schema: "shop (my_schema.exp)" }, editor.side);
  assert.equal(await box("bolt").getAttribute("data-y"), moved);
});

test("an ARM entity leads to the MIM entities that store it", async (t) => {
  const editor = await start(t);
  await editor.press("Start from nothing");
  await editor.view("Schema");
  await editor.select("Classification_system");
  await editor.details.getByText("class_system", { exact: true }).click();
  await editor.centre.locator('.ag-box[data-name="class_system"]').waitFor();
});
