// The page shows what is so: after a refusal, of a file that was not checked, and when the engine fails.
import assert from "node:assert/strict";
import { test } from "node:test";

import { useEditor } from "./support/editor.js";

const start = useEditor();

function file(schema, data) {
  return `ISO-10303-21;HEADER;FILE_DESCRIPTION((''),'2;1');FILE_NAME('','2019-05-06T07:08:09',(''),(''),'','','');
FILE_SCHEMA(('${schema}'));ENDSEC;DATA;\n${data}\nENDSEC;END-ISO-10303-21;`;
}

/** Waits until a control has this value. */
async function shows(control, value) {
  await control.page().waitForFunction(([control, value]) => control.value === value, [await control.elementHandle(), value]);
}

async function withWheels(t) {
  const editor = await start(t);
  await editor.press("Start from nothing");
  for (const Name of ["wheel", "cart"]) await editor.complete("Add part", { Name, "In assembly": [] });
  await editor.complete("Add component", { Part: ["wheel"], Quantity: "4" });
  await editor.select("cart");
  await editor.press("wheel", editor.details);
  return editor;
}

test("a file with no instance checked is not green", async (t) => {
  const editor = await start(t);
  await editor.open("wall.ifc", file("IFC4", "#1=IFCCARTESIANPOINT((0.,0.));"));
  assert.equal(await editor.checked(), "Findings: not checked against a schema");
  assert.equal(await editor.findings.locator(".good").count(), 0);
});

test("of several files chosen at once, none is ignored in silence", async (t) => {
  const editor = await start(t);
  const files = {
    "shop.exp": "SCHEMA shop; ENTITY bolt; size : REAL; WHERE wr1 : size > 0; END_ENTITY; END_SCHEMA;",
    "one.stp": file("SHOP", "#1=BOLT(-1.);"),
    "two.stp": file("SHOP", ""),
  };
  const uploads = Object.entries(files).map(([name, text]) => ({ name, mimeType: "text/plain", buffer: Buffer.from(text) }));
  await editor.page.locator("#open-file").setInputFiles(uploads);
  await editor.page.getByText("Not opened: two.stp.").waitFor();
  await editor.findings.getByRole("button", { name: "Findings: 1 error" }).waitFor();
});

test("a dropdown shows the model's value after a refusal", async (t) => {
  const editor = await start(t);
  await editor.press("Start from nothing");
  await editor.complete("Add part", { Name: "wing" });
  await editor.view("Slots");
  await editor.complete("Add slot", { Name: "pylon", On: ["wing"] });
  await editor.complete("Add stage", { Version: "plan 7" });
  await editor.select("pylon");
  await editor.press("plan 7", editor.details);
  const kind = editor.details.getByLabel("Kind");
  const before = await kind.inputValue();
  await kind.selectOption({ index: 3 });
  await editor.page.locator(".notice.error").waitFor();
  await shows(kind, before);
});

test("a check box and a picker show the model's value when their input has no effect", async (t) => {
  const editor = await start(t);
  await editor.example("Sofa range");
  await editor.press("Categories");
  await editor.centre.getByRole("rowgroup").getByRole("gridcell").first().click();
  await editor.idle();
  // From the next message on, the worker gets that message again in place of each.
  await editor.page.evaluate(() => {
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (message) {
      post.call(this, window.isSwapping ? (window.first ??= message) : message);
    };
    window.isSwapping = true;
  });
  await editor.view("Options");
  const box = editor.details.getByRole("checkbox").first();
  const wasChecked = await box.isChecked();
  await box.click();
  await editor.page.waitForFunction(([box, wasChecked]) => box.checked === wasChecked, [await box.elementHandle(), wasChecked]);

  await editor.page.evaluate(() => (window.isSwapping = false));
  await editor.press("Specifications");
  await editor.select("leather", editor.centre);
  const picker = editor.details.getByLabel("Category");
  const before = await picker.inputValue();
  await picker.click();
  const other = editor.details.getByRole("option").filter({ hasNotText: before }).first();
  await other.waitFor();
  await editor.page.evaluate(() => (window.isSwapping = true));
  await other.click();
  await shows(picker, before);
});

test("refused text stays to be mended, beside the value, which Escape brings back", async (t) => {
  const editor = await withWheels(t);
  const quantity = editor.details.getByLabel("Quantity");
  const before = await quantity.inputValue();
  await editor.fill({ Quantity: "a few" }, editor.details);
  await editor.details.getByText(`The value is still “${before}”`).waitFor();
  assert.deepEqual([await quantity.inputValue(), await quantity.getAttribute("aria-invalid")], ["a few", "true"]);
  await quantity.press("Escape");
  await shows(quantity, before);

  // Another way to write the same value changes nothing in the frame.
  await editor.fill({ Quantity: "4.00" }, editor.details);
  await shows(quantity, before);
});

/** Runs in a worker: makes its next answer call the engine again from within, at which the engine panics. */
function reenter() {
  self.postMessage = () => {
    try {
      self.onmessage(new MessageEvent("message"));
    } catch (error) {
      reportError(error);
    }
  };
}

test("a panic is shown with its place, can be copied, and loses nothing", async (t) => {
  const editor = await withWheels(t);
  await editor.page.context().grantPermissions(["clipboard-read"]);
  await editor.page.workers().at(-1).evaluate(reenter);
  await editor.page.getByRole("button", { name: "Classes" }).click();
  await editor.page.getByText("the document was restored").waitFor();
  await editor.press("Copy the message");
  assert.match(await editor.page.evaluate(() => navigator.clipboard.readText()), /panicked at .*\.rs:\d+[^]*already borrowed[^]*Version \d/i);
  assert.deepEqual(await editor.names(), ["cart", "wheel"]);
  editor.faults = editor.faults.filter((fault) => !/panicked|unreachable/.test(fault));
});

test("a panic while a file is opened is shown in its dialog", async (t) => {
  const editor = await start(t);
  await editor.page.getByRole("button", { name: "Screw catalogue" }).waitFor();
  await editor.page.workers().at(-1).evaluate(reenter);
  await editor.drop("empty.stp", file("SHOP", ""));
  await editor.dialog.getByText(/panicked at/).waitFor();
  await editor.dialog.getByRole("button", { name: "Copy the message" }).click();
  await editor.dialog.getByText("Copied").waitFor();
  editor.faults = editor.faults.filter((fault) => !/panicked|unreachable/.test(fault));
});

test("an engine that cannot start is said to", async (t) => {
  const prepare = () => {
    window.Worker = function () {
      throw new Error("No workers here.");
    };
  };
  const { page } = await start(t, { prepare });
  await page.getByText("The engine could not start.").waitFor();
  await page.getByText("No workers here.").waitFor();
});

test("a new file and an export have the present time, and an opened file keeps its own", async (t) => {
  const editor = await start(t);
  const assertFresh = ({ bytes }) => {
    const [, time] = String(bytes).match(/FILE_NAME\('[^']*','([^']*)'/);
    assert.ok(Math.abs(Date.parse(time.replace(/(T[\d:]+)$/, "$1Z")) - Date.now()) < 600_000, time);
  };
  await editor.example("Screw catalogue");
  assertFresh(await editor.save());
  await editor.press("New");
  await editor.complete("Add part", { Name: "pump" });
  assertFresh(await editor.save());
  assertFresh(await editor.export("Part 21 as AP242"));
  await editor.page.keyboard.press("Escape");

  const opened = file("SHOP", "#1=BOLT(1.);");
  await editor.open("old.stp", opened);
  assert.equal(String((await editor.save()).bytes), opened);
});
