// The manual's tutorial, step by step. With ARMIM_PICTURES set, this also takes the manual's pictures.
import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import path from "node:path";
import { test } from "node:test";

import { ROOT } from "./support/browser.js";
import { useEditor } from "./support/editor.js";
import { assemble } from "./support/journey.js";

const start = useEditor();

async function picture(editor, name) {
  if (!process.env.ARMIM_PICTURES) return;
  await editor.checked();
  await editor.stored();
  await editor.page.screenshot({ path: path.join(ROOT, `docs/images/${name}.png`) });
}

/** Collects all the text that the page ever shows. */
function noteTexts() {
  window.texts = new Set();
  const note = () => document.querySelectorAll("button, label, h2, h3").forEach(({ textContent }) => window.texts.add(textContent.trim()));
  new MutationObserver(note).observe(document, { subtree: true, childList: true, characterData: true });
}

test("the tutorial works as it is written, and names only what is on the screen", async (t) => {
  const editor = await start(t, { prepare: noteTexts });
  await assemble(editor);
  await picture(editor, "tutorial-structure");

  await editor.view("Classes");
  await editor.complete("Add system", { Id: "ISO" });
  await editor.complete("Add class", { Name: "fasteners" });
  await editor.complete("Add attribute", { Name: "thread", Unit: "mm", "Allowed values": "M8 = 8; M10 = 10" });
  await editor.complete("Add attribute", { Name: "length", Unit: "mm", "Allowed values": "5 to 80" });
  await editor.press("Members");
  await editor.complete("Classify parts", { Parts: ["bolt", "nut"] });
  await editor.fill({ "thread of bolt": "M10", "thread of nut": "M10", "length of nut": "8", "length of bolt": "4 in" }, editor.centre);

  assert.equal(await editor.checked(), "Findings: 1 error");
  await editor.press(/^Findings/, editor.findings);
  await editor.findings.getByRole("gridcell").getByText(/length/).first().click();
  await picture(editor, "tutorial-finding");
  await editor.fill({ "length of bolt": "40" }, editor.centre);
  assert.equal(await editor.checked(), "Findings: none");
  await editor.press(/^Findings/, editor.findings);

  await editor.view("Interfaces");
  for (const [part, Name] of [["bolt", "shank"], ["nut", "bore"]]) {
    await editor.select(part);
    await editor.complete("Add connector", { Name });
  }
  await editor.complete("Connect", { From: ["shank on bolt"], To: ["bore on nut"] });
  await editor.complete("Attach specification", { Specification: "ISO 965" });
  await picture(editor, "tutorial-interfaces");

  await editor.view("Schema");
  await editor.fill({ Schema: "1251 ARM: Interface" }, editor.side);
  await picture(editor, "tutorial-schema");
  assert.equal(await editor.checked(), "Findings: none");
  assert.match(String((await editor.save()).bytes), /=INTERFACE_CONNECTION\(/);

  const texts = await editor.page.evaluate(() => [...window.texts]);
  const labels = [...(await readFile(path.join(ROOT, "docs/tutorial.md"), "utf8")).matchAll(/\*\*(.+?)\*\*/g)];
  assert.deepEqual(labels.map(([, label]) => label).filter((label) => !texts.some((text) => text.includes(label))), []);
});

test("the example in the README's picture has no finding", async (t) => {
  const editor = await start(t);
  await editor.example("Screw catalogue");
  await editor.view("Classes");
  await editor.select("machine screws");
  await editor.press("Diagram", editor.centre);
  assert.equal(await editor.checked(), "Findings: none");
  await picture(editor, "classes");
});
