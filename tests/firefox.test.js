// The main job in Firefox.
import assert from "node:assert/strict";
import { test } from "node:test";

import { launchFirefox } from "./support/browser.js";
import { useEditor } from "./support/editor.js";
import { assemble, journey } from "./support/journey.js";

const start = useEditor(launchFirefox);

test("in Firefox an assembly is classified, connected, saved, reopened and reloaded", async (t) => {
  const editor = await start(t);
  await assemble(editor);
  await journey(editor);
  await editor.view("Structure");
  await editor.complete("Add part", { Name: "washer" });
  await editor.stored();
  await editor.page.reload();
  assert.ok((await editor.names()).includes("washer"));
});
