// The main job, by the UI alone: classify and connect an assembly, check it, save it and reopen it.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { test } from "node:test";

import { reference } from "./support/browser.js";
import { useEditor } from "./support/editor.js";

const start = useEditor();
const AS1 = reference("corpus/datakit-ap214-as1.stp");
const AWKWARD = "O'Brien's C:\\крепёж 🔩 <b>";

async function classify(editor) {
  await editor.view("Classes");
  await editor.complete("Add system", { Id: "ISO" });
  await editor.complete("Add class", { Name: "fasteners" });
  await editor.complete("Add attribute", { Name: "thread", Unit: "mm", "Allowed values": "M8 = 8; M10 = 10" });
  await editor.complete("Add class", { Name: AWKWARD });
  await editor.press("Members");
  await editor.complete("Classify parts", { Parts: ["bolt", "nut"] });
  await editor.fill({ "thread of bolt": "M10" }, editor.centre);
}

/** The nut has no thread yet, and then the class tree gets a cycle. */
async function mendMistakes(editor) {
  await editor.view("Structure");
  await editor.checked();
  await editor.press(/^Findings/, editor.findings);
  await editor.findings.getByRole("gridcell").getByText(/thread/).first().click();
  await editor.idle();
  assert.match(await editor.details.innerText(), /nut/);

  await editor.view("Classes");
  await editor.select(AWKWARD);
  await editor.press("Members");
  await editor.fill({ "thread of nut": "M10" }, editor.centre);
  const sound = await editor.checked();
  assert.doesNotMatch(sound, /error/);

  await editor.select("fasteners");
  await editor.fill({ "Subclass of": [AWKWARD] }, editor.details);
  assert.match(await editor.checked(), /error/);
  await editor.press("Undo");
  assert.equal(await editor.checked(), sound);
  await editor.press("Redo");
  assert.match(await editor.checked(), /error/);
  await editor.page.keyboard.press("Control+z");
  assert.equal(await editor.checked(), sound);
  await editor.press(/^Findings/, editor.findings);
}

async function connect(editor) {
  await editor.view("Interfaces");
  for (const [part, name] of [["bolt", "shank"], ["nut", "bore"]]) {
    await editor.select(part);
    await editor.complete("Add connector", { Name: name });
  }
  const ports = editor.centre.locator(".ag-port");
  assert.equal(await ports.count(), 2);
  await ports.first().dragTo(ports.last());
  await editor.idle();
  if (await editor.dialog.isVisible()) await editor.dialog.locator("[type=submit]").click();
  await editor.idle();
  await editor.complete("Attach specification", { Specification: "ISO 965 6g/6H" });
  assert.equal(await editor.centre.locator("[data-from]").count(), 1);
  await editor.press("Connections");
  assert.match((await editor.rows(editor.centre)).join("\n"), /shank[^]*bore[^]*ISO 965|bore[^]*shank[^]*ISO 965/);
}

async function seeSchemas(editor) {
  await editor.view("Schema");
  for (const [schema, entity] of [
    ["1111 ARM: Classification with attributes", "Classification_attribute"],
    ["1111 MIM: Classification with attributes", "class_system"],
    ["1251 ARM: Interface", "Interface_connection"],
    ["1251 MIM: Interface", "interface_connection"],
  ]) {
    await editor.fill({ Schema: schema }, editor.side);
    await editor.centre.locator("svg").getByText(entity, { exact: true }).first().waitFor({ state: "attached" });
  }
}

/** Does steps 2 to 6 on an assembly with a bolt and a nut, and gives the saved file. */
async function journey(editor) {
  await classify(editor);
  await mendMistakes(editor);
  await connect(editor);
  await seeSchemas(editor);
  assert.doesNotMatch(await editor.checked(), /error/);

  const model = await editor.model();
  const count = (type) => model.objects.filter((object) => object.type === type).length;
  const types = ["Classification_association", "Interface_connection", "Interface_specification"];
  assert.deepEqual(types.map(count), [2, 1, 1]);
  assert.ok(model.objects.some((object) => object.name === AWKWARD));

  const { bytes } = await editor.save();
  await editor.open("reopened.stp", bytes);
  assert.deepEqual(await editor.model(), model);
  return bytes;
}

/** The number of solids and their volume, as Open CASCADE reads them. */
function solids(file) {
  const script = `pload MODELING XSDRAW; testreadstep {${file}} s; puts [nbshapes s -t]; puts [vprops s]`;
  const printed = execFileSync("occt-draw", ["-b", "-c", script], { encoding: "utf8" });
  return [/SOLID\s*:\s*(\d+)/, /Mass\s*:\s*(\S+)/].map((pattern) => Number(pattern.exec(printed)[1]));
}

test("an assembly built from nothing is classified, connected, saved and reopened", async (t) => {
  const editor = await start(t);
  await editor.press("Start from nothing");
  await editor.complete("Add part", { Name: "joint" });
  for (const Name of ["bolt", "nut"]) await editor.complete("Add part", { Name, "In assembly": ["joint"] });
  assert.deepEqual((await editor.rows()).map((row) => row.trim()), ["joint", "bolt", "nut"]);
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

  const folder = await mkdtemp(path.join(tmpdir(), "armim-"));
  t.after(() => rm(folder, { recursive: true }));
  await writeFile(path.join(folder, "saved.stp"), saved);
  const expected = solids(AS1.file);
  t.diagnostic(`solids and volume: ${expected}`);
  assert.equal(expected[0], 18);
  assert.deepEqual(solids(path.join(folder, "saved.stp")), expected);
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
