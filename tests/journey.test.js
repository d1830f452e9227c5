// The main job in Chromium.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFile, writeFile } from "node:fs/promises";
import path from "node:path";
import { test } from "node:test";

import { reference, scratch } from "./support/browser.js";
import { useEditor } from "./support/editor.js";
import { assemble, journey } from "./support/journey.js";

const start = useEditor();
const AS1 = reference("corpus/datakit-ap214-as1.stp");
const INVENTOR = reference("faults/other/inventor-material.stp");

/** The number of solids and their volume, as Open CASCADE reads them. */
function solids(file) {
  const script = `pload MODELING XSDRAW; testreadstep {${file}} s; puts [nbshapes s -t]; puts [vprops s]`;
  const printed = execFileSync("occt-draw", ["-b", "-c", script], { encoding: "utf8" });
  return [/SOLID\s*:\s*(\d+)/, /Mass\s*:\s*(\S+)/].map((pattern) => Number(pattern.exec(printed)[1]));
}

test("an assembly built from nothing is classified, connected, saved and reopened", async (t) => {
  const editor = await start(t);
  await assemble(editor);
  await journey(editor);
});

test("so is a CAD file, and its instances and solids stay as they were", AS1.options, async (t) => {
  const editor = await start(t);
  await editor.open(AS1.file);
  const parts = new Set((await editor.rows()).map((row) => row.trim().split(/\s/)[0]));
  assert.equal(parts.size, 9);
  const saved = await journey(editor);

  const original = await readFile(AS1.file, "latin1");
  const instances = original.slice(original.indexOf("DATA;"), original.lastIndexOf("ENDSEC;"));
  assert.ok(instances.length > original.length * 0.99 && saved.toString("latin1").includes(instances));

  const folder = await scratch(t);
  await writeFile(path.join(folder, "saved.stp"), saved);
  const expected = solids(AS1.file);
  t.diagnostic(`solids and volume: ${expected}`);
  assert.equal(expected[0], 18);
  assert.deepEqual(solids(path.join(folder, "saved.stp")), expected);
});

test("a part from Inventor shows its material, is classified and connected, and is exported to AP242 with each new fault announced", INVENTOR.options, async (t) => {
  const editor = await start(t);
  await editor.open(INVENTOR.file);
  const [part] = await editor.names();
  await editor.select(part);
  const values = await editor.details.locator("input").evaluateAll((inputs) => inputs.map(({ value }) => value));
  assert.ok(values.includes("Generisch") && values.some((value) => /^1 g\/cm/.test(value)), String(values));

  await editor.view("Classes");
  await editor.complete("Add system", { Id: "shop" });
  await editor.complete("Add class", { Name: "cabinets" });
  await editor.complete("Add attribute", { Name: "width", Unit: "mm", "Allowed values": "400 to 2000" });
  await editor.press("Members");
  await editor.complete("Classify parts", { Parts: [part] });
  await editor.fill({ [`width of ${part}`]: "1200" }, editor.centre);
  await editor.view("Interfaces");
  await editor.select(part);
  await editor.complete("Add connector", { Name: "wall bracket" });
  assert.match(await editor.checked(), /3 errors$/, "the file's own");

  await editor.press("Export");
  await editor.press("Part 21 as AP242");
  const announced = await editor.dialog.innerText();
  assert.match(announced, /1 connector: wall bracket/);
  const { bytes } = await editor.download(() => editor.press("Export the rest", editor.dialog));

  await editor.open("exported.stp", bytes);
  await editor.drop(reference("schemas/long/ap242.exp").file);
  await editor.findings.getByText(/^Rules: \d+,\d+ passed/).waitFor({ timeout: 120_000 });
  assert.doesNotMatch(await editor.checked(), /checked/);
  await editor.press(/^Findings/, editor.findings);
  const rows = await editor.rows(editor.findings);
  const errors = rows.filter((row) => row.includes("Error"));
  const isAnnounced = (row) => announced.match(/\w+\.wr\d+/g).some((rule) => row.includes(rule));
  // The file has these under AP214 too.
  const isOwn = (row) => /measure_with_unit\.wr1|rendering_method of|surface_style_rendering_with_properties\.wr1/.test(row);
  assert.deepEqual(errors.filter((row) => !isAnnounced(row) && !isOwn(row)), []);
  assert.deepEqual([errors.filter(isAnnounced).length, errors.filter(isOwn).length], [3, 5]);
  const model = JSON.stringify(await editor.model());
  assert.ok(["cabinets", "1200", "Generisch"].every((text) => model.includes(text)));
});

test("a file that is not STEP, is empty or is cut short is explained, and the document is kept", async (t) => {
  const editor = await start(t);
  await editor.press("Start from nothing");
  await editor.complete("Add part", { Name: "keep me" });
  const { bytes } = await editor.save();
  for (const [name, content, message] of [
    ["photo.stp", Buffer.from("%PDF-1.7\n"), /not a STEP|PDF/],
    ["empty.stp", Buffer.alloc(0), /is empty/],
    ["cut.stp", bytes.subarray(0, bytes.length - 60), /cut short/],
  ]) {
    await editor.drop(name, content);
    await editor.page.getByText(message).first().waitFor();
    await editor.page.keyboard.press("Escape");
    await editor.idle();
    assert.deepEqual((await editor.rows()).map((row) => row.trim()), ["keep me"]);
  }
});
