import assert from "node:assert/strict";
import { test } from "node:test";

import { useEditor } from "./support/editor.js";

const start = useEditor();

test("a class table is imported from a file, and updated by a paste", async (context) => {
  const editor = await start(context);
  await editor.open("stock.json", '{"format": "armim-model", "version": 1, "objects": []}');
  await editor.drop("stock.csv", "Class;Part;Length (mm)\nbolts;B-1;12,5\n");
  await editor.press("Import table", editor.dialog);
  assert.match(String((await editor.export("Class table (CSV)")).bytes), /B-1,,12\.5 mm/);

  await editor.press("Import");
  await editor.complete("Paste a class table…", { Cells: "Part\tLength (mm)\nB-1\t20" });
  await editor.press("Import table", editor.dialog);
  assert.match(String((await editor.export("Class table (CSV)")).bytes), /B-1,,20 mm/);
});

test("the readers load on first use, and what they write imports again unchanged", async (context) => {
  const editor = await start(context);
  const dictionary = {
    OrganizationCode: "shop",
    DictionaryName: "Tools",
    Classes: [{ Code: "saw", Name: "Säge", ClassProperties: [{ PropertyCode: "grip", AllowedValues: [{ Value: "open" }] }] }],
  };
  await editor.drop("tools.json", JSON.stringify(dictionary));
  await editor.dialog.getByText("A bSDD dictionary.").waitFor();
  await editor.press("Import table", editor.dialog);
  assert.equal(JSON.parse(String((await editor.export("bSDD dictionary")).bytes)).Classes[0].Name, "Säge");

  await editor.drop("tools.xlsx", (await editor.export("Class table (XLSX)")).bytes);
  await editor.dialog.getByText("Nothing changes").waitFor();
});
