// The main job, by the UI alone: classify and connect an assembly, check it, save it and reopen it.
import assert from "node:assert/strict";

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
export async function journey(editor) {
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

/** Step 1, without a file. */
export async function assemble(editor) {
  await editor.press("Start from nothing");
  await editor.complete("Add part", { Name: "joint" });
  for (const Name of ["bolt", "nut"]) await editor.complete("Add part", { Name, "In assembly": ["joint"] });
  assert.deepEqual((await editor.rows()).map((row) => row.trim()), ["joint", "bolt", "nut"]);
}
