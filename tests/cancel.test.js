// Long work shows its progress, and can be cancelled.
import assert from "node:assert/strict";
import { test } from "node:test";

import { useEditor } from "./support/editor.js";

const start = useEditor();

function bolts(count) {
  const instances = Array.from({ length: count }, (_, index) => `#${index + 1}=BOLT(1.);`).join("\n");
  return `ISO-10303-21;HEADER;FILE_DESCRIPTION((''),'2;1');FILE_NAME('','',(''),(''),'','','');
FILE_SCHEMA(('SHOP'));ENDSEC;DATA;\n${instances}\nENDSEC;END-ISO-10303-21;`;
}

/** Its rule takes long on every instance, and stays within the budget. */
const SLOW = `SCHEMA shop; ENTITY bolt; size : REAL; WHERE wr1 : slow(size); END_ENTITY;
FUNCTION slow(size : REAL) : BOOLEAN; REPEAT i := 1 TO 200000; size := size + i; END_REPEAT; RETURN (TRUE); END_FUNCTION;
END_SCHEMA;`;

test("cancelling an opening keeps the open document, and the next opening works", async (t) => {
  const editor = await start(t);
  await editor.press("Start from nothing");
  await editor.complete("Add part", { Name: "kept" });
  // The file never reaches its worker, so the opening lasts until it is cancelled.
  await editor.page.evaluate(() => {
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (message) {
      if (message?.[1]?.name !== "slow.stp") post.call(this, message);
    };
  });
  await editor.drop("slow.stp", bolts(1));
  await editor.dialog.getByRole("progressbar").waitFor();
  await editor.press("Cancel", editor.dialog);
  assert.deepEqual(await editor.names(), ["kept"]);
  await editor.open("bolts.stp", bolts(3));
  await editor.centre.getByText("3 instances").first().waitFor();
});

test("the editor answers while it checks, and checking can be cancelled", async (t) => {
  const editor = await start(t);
  await editor.open("bolts.stp", bolts(20_000));
  await editor.drop("shop.exp", SLOW);
  await editor.page.getByText("This document is now checked against shop.exp.").waitFor();
  await editor.view("Structure");
  await editor.findings.getByRole("progressbar").waitFor();
  await editor.press("Cancel", editor.findings);
  await editor.findings.getByText(/^Cancelled/).waitFor();
  await editor.press("Check again", editor.findings);
  await editor.findings.getByRole("progressbar").waitFor();
});
