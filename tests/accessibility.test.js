// axe-core finds nothing serious in any view, light or dark.
import assert from "node:assert/strict";
import { test } from "node:test";

import axe from "axe-core";

import { useEditor } from "./support/editor.js";

const start = useEditor();
const VIEWS = {
  "Screw catalogue": ["Structure", "Classes", "Rationale", "Instances", "Schema"],
  "Aircraft with pylons": ["Interfaces", "Slots"],
  "Sofa range": ["Options"],
};

async function serious(editor, where) {
  await editor.page.evaluate(axe.source);
  const { violations } = await editor.page.evaluate(() => window.axe.run({ resultTypes: ["violations"] }));
  return violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .map(({ id, nodes }) => `${where}: ${id} in ${nodes[0].html.slice(0, 160)} ${nodes[0].failureSummary}`);
}

/** Each tab of the view with a row selected. */
async function inView(editor, view) {
  await editor.view(view);
  await editor.side.getByRole("gridcell").first().click();
  await editor.idle();
  const found = await serious(editor, view);
  for (const tab of await editor.centre.locator(".tabs button").allInnerTexts()) {
    await editor.press(tab, editor.centre);
    found.push(...(await serious(editor, `${view}, ${tab}`)));
  }
  return found;
}

for (const colorScheme of ["light", "dark"]) {
  test(`no view has a serious fault in the ${colorScheme} scheme`, async (t) => {
    const found = [];
    for (const [example, views] of Object.entries(VIEWS)) {
      const editor = await start(t, { colorScheme });
      await editor.example(example);
      for (const view of views) found.push(...(await inView(editor, view)));
    }
    const editor = await start(t, { colorScheme });
    await editor.page.getByRole("button", { name: "Sofa range" }).waitFor();
    found.push(...(await serious(editor, "First screen")));
    await editor.example("Sofa range");
    await editor.checked();
    for (const button of [/^Findings/, "Add category", /^Search/, "Recent"]) {
      await editor.press(button);
      found.push(...(await serious(editor, button)));
      await editor.page.keyboard.press("Escape");
      await editor.idle();
    }
    assert.deepEqual(found, []);
  });
}
