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
