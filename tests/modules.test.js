// For each module, a model is built from nothing by the UI alone, saved, and found to have no error.
import assert from "node:assert/strict";
import { test } from "node:test";

import { useEditor } from "./support/editor.js";

const start = useEditor();

/** Builds on these parts, and expects objects of these types in the saved file. */
function moduleTest(title, parts, types, build) {
  test(title, async (t) => {
    const editor = await start(t);
    await editor.press("Start from nothing");
    for (const Name of parts) await editor.complete("Add part", { Name, "In assembly": [] });
    await build(editor);
    await editor.open("saved.stp", (await editor.save()).bytes);
    assert.doesNotMatch(await editor.checked(), /error/);
    const found = new Set((await editor.model()).objects.map((object) => object.type));
    assert.deepEqual(types.filter((type) => !found.has(type)), []);
  });
}

const OPTIONS = ["Product_class", "Specification_category", "Specification", "Specification_expression", "Specification_inclusion"];
moduleTest("1103: a product class with options and rules, configured", [], OPTIONS, async (editor) => {
  await editor.view("Options");
  await editor.complete("Add product class", { Name: "bicycle" });
  await editor.complete("Add category", { Name: "frame", Specifications: "steel, alloy" });
  await editor.complete("Add category", { Name: "extras", Specifications: "lamp, dynamo", "Only one": false, Mandatory: false });
  await editor.press("Rules");
  await editor.complete("Add rule", { Rule: "lamp => dynamo and steel" });
  await editor.press("Configure");
  await editor.details.getByText("5 configurations remain").waitFor();
  const row = (name) => editor.centre.getByRole("row").filter({ hasText: name });
  await row("lamp").getByText("Choose", { exact: true }).click();
  await row("alloy").getByText("Why?").click();
  await editor.page.getByText("You chose lamp.").waitFor();
  assert.match(await row("dynamo").innerText(), /Forced/);
});

const CLASSES = ["Classification_system", "Class_hierarchy", "Classification_attribute", "Classification_association"];
moduleTest("1111: a class tree with an attribute and a member", ["bolt"], CLASSES, async (editor) => {
  await editor.view("Classes");
  await editor.complete("Add system", { Id: "ISO" });
  await editor.complete("Add class", { Name: "fasteners" });
  await editor.complete("Add attribute", { Name: "length", Unit: "mm", "Allowed values": "10 to 50" });
  await editor.complete("Add class", { Name: "bolts" });
  await editor.press("Members");
  await editor.complete("Classify parts", { Parts: ["bolt"] });
  await editor.fill({ "length of bolt": "1 in" }, editor.centre);
});

const SLOTS = ["Attachment_slot_on_product", "Product_in_attachment_slot", "Attachment_slot_design_to_planned", "Attachment_slot_planned_to_realized"];
moduleTest("1250: a slot through its life cycle, and what fits in it", ["wing", "tank"], SLOTS, async (editor) => {
  await editor.view("Slots");
  await editor.complete("Add slot", { Name: "pylon", On: ["wing"] });
  await editor.complete("Put a product in", { Product: ["tank"] });
  for (const Version of ["plan 7", "built 7"]) await editor.complete("Add stage", { Version });
});

const INTERFACES = ["Interface_connector_definition", "Interface_connection", "Interface_definition_for"];
moduleTest("1251: two ports, connected by the keyboard alone", ["pump", "motor"], INTERFACES, async (editor) => {
  await editor.view("Interfaces");
  for (const [part, Name] of [["pump", "drive"], ["motor", "shaft"]]) {
    await editor.select(part);
    await editor.complete("Add connector", { Name });
  }
  const keys = async (...steps) => {
    for (const step of steps) {
      await (/^[A-Z]/.test(step) ? editor.page.keyboard.press(step) : editor.page.keyboard.type(step));
      await editor.idle();
    }
  };
  await keys("Control+k", "connect", "Enter");
  await editor.dialog.getByLabel("From").waitFor();
  await keys("drive", "Enter", "Tab", "shaft", "Enter", "Enter");
  assert.equal(await editor.centre.locator("[data-from]").count(), 1);
  await editor.complete("Attach specification", { Specification: "IEC 60072" });
});

const REASONS = ["Justification_assignment", "Justification_support_assignment", "Assumption", "Applied_state_assignment"];
moduleTest("1263: a reason that rests on an assumption", ["pump"], REASONS, async (editor) => {
  await editor.view("Rationale");
  await editor.complete("Add reason", { Name: "cast iron", Reason: "It is cheap.", For: ["pump"] });
  await editor.complete("Add assumption", { Name: "fresh water only", For: ["cast iron"] });
  await editor.select("fresh water only");
  await editor.complete("Record state", { State: "confirmed" });
  assert.match(await editor.details.innerText(), /cast iron[^]*pump/);
});

test("an export says what it leaves out before anything is written", async (t) => {
  const editor = await start(t);
  await editor.example("Aircraft with pylons");
  await editor.press("Export");
  await editor.press("Part 21 as AP239 ARM");
  assert.match(await editor.dialog.innerText(), /AP239 ARM has no assumptions/);
  const { name, bytes } = await editor.download(() => editor.press("Export the rest"));
  assert.equal(name, "aircraft-ap239-arm.stp");
  assert.match(String(bytes), /=INTERFACE_CONNECTION\(/);
});
