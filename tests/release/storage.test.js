// What release 3d1b89e left in the browser's storage opens whole.
//
// `databases.json` and `bases/` are a dump of both databases, after that release's site was used in Chromium. `saved/` has
// the file that it saved for each document.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";

import { Editor, undated, useEditor } from "../support/editor.js";

const start = useEditor();

const read = (name) => readFileSync(new URL(`3d1b89e/storage/${name}`, import.meta.url));
const DUMP = JSON.parse(read("databases.json"), (_, value) => (value?.file ? { ...value, bytes: [...read(value.file)] } : value));

/** Runs in a page: makes the databases as they were. */
async function recreate(databases) {
  const valueOf = (record) => {
    if (record.class === "File") return new File([new Uint8Array(record.bytes)], record.name, record.options);
    if (record.class === "Blob") return new Blob([new Uint8Array(record.bytes)], record.options);
    if (record.class === "Uint8Array") return new TextEncoder().encode(record.text);
    for (const key of record.undefined ?? []) record.value[key] = undefined;
    return record.value;
  };
  for (const { name, version, stores } of databases) {
    indexedDB.deleteDatabase(name);
    const opening = indexedDB.open(name, version);
    opening.onupgradeneeded = () => {
      for (const [name, records] of Object.entries(stores)) {
        const store = opening.result.createObjectStore(name);
        for (const record of records) store.put(valueOf(record), record.key);
      }
    };
    await new Promise((resolve, reject) => Object.assign(opening, { onsuccess: resolve, onerror: reject }));
    opening.result.close();
  }
}

/** The first screen, in a browser that has the release's storage. */
async function afterUpdate(t) {
  const editor = await start(t);
  await editor.page.getByRole("button", { name: "Screw catalogue" }).waitFor();
  await editor.page.evaluate(recreate, DUMP);
  await editor.page.reload();
  return editor;
}

async function reopen(editor, name) {
  await editor.page.getByRole("button", { name: new RegExp(`^${name}`) }).click();
  await editor.page.getByRole("heading", { level: 1, name }).waitFor();
  await editor.idle();
  return editor;
}

const placeOf = async (box) => [await box.getAttribute("data-x"), await box.getAttribute("data-y")];

test("every document saves as it did, and keeps its mark of unsaved changes", async (t) => {
  const editor = await afterUpdate(t);
  const titles = ["screws.stp *", "pump.stp *", "guessed.stp *", "chosen.stp *", "bolts.stp"];
  for (const title of titles) {
    const [name] = title.split(" ");
    await reopen(editor, name);
    assert.equal(await editor.page.getByRole("heading", { level: 1 }).innerText(), title);
    assert.equal(undated((await editor.save()).bytes), undated(read(`saved/${name}`)), name);
    await editor.press("Recent");
  }
});

test("an opened file has its edits and its moved box, lacks what was undone, and takes more edits", async (t) => {
  const editor = await reopen(await afterUpdate(t), "pump.stp");
  await editor.view("Interfaces");
  await editor.select("motor");
  assert.deepEqual(await placeOf(editor.centre.locator(".ag-box").filter({ hasText: "motor" })), ["-227", "-236"]);
  await editor.view("Structure");
  await editor.complete("Add part", { Name: "later", "In assembly": [] });
  await editor.stored();
  await editor.page.reload();
  assert.deepEqual(await editor.names(), ["pump", "motor", "later"]);
});

test("legacy encodings are read as they were, whether guessed or chosen", async (t) => {
  const editor = await reopen(await afterUpdate(t), "guessed.stp");
  assert.deepEqual(await editor.names(), ["Корпус", "Крышка", "вал"]);
  await editor.press("Recent");
  await reopen(editor, "chosen.stp");
  assert.deepEqual(await editor.names(), ["žiedas", "varžtas"]);
});

test("a schema still checks its file, and has its moved box", async (t) => {
  const editor = await reopen(await afterUpdate(t), "bolts.stp");
  await editor.findings.getByRole("button", { name: "Findings: 1 error" }).waitFor();
  await editor.view("Schema");
  await editor.fill({ Schema: "shop (shop.exp)" }, editor.side);
  assert.deepEqual(await placeOf(editor.centre.locator('.ag-box[data-name="bolt"]')), ["-175", "-177"]);
});

/** Runs in a page: upgrades a database as a later release would, and gives the size of each store. */
async function upgrade([script, isFaulty]) {
  const [{ DATABASE }, { adding, result, transact }] = await Promise.all([import(script), import("./database.js")]);
  const addStore = (database, transaction) => {
    adding("later")(database, transaction);
    if (isFaulty) transaction.abort();
  };
  const later = { ...DATABASE, stores: [...DATABASE.stores, "later"], upgrades: [...DATABASE.upgrades, addStore] };
  return transact(later, "readonly", (...stores) => Promise.all(stores.map((store) => result(store.count()))));
}

const sizes = (name, stores) => stores.map((store) => DUMP.find((database) => database.name === name).stores[store].length);

test("an upgrade keeps every record, and a tab on the old version neither blocks it nor claims to save", async (t) => {
  const old = await reopen(await afterUpdate(t), "pump.stp");
  await old.stored();
  const { page } = await Editor.inTab(old.page.context(), old.page.url());
  assert.deepEqual(await page.evaluate(upgrade, ["./documents.js"]), [...sizes("armim-documents", ["documents", "bases", "patches"]), 0]);
  assert.deepEqual(await page.evaluate(upgrade, ["./library.js"]), [...sizes("armim-schemas", ["entries"]), 0]);

  await old.complete("Add part", { Name: "late", "In assembly": [] });
  await old.findings.getByText("Not saved: a newer Armim has the storage").waitFor();
  assert.match(String((await old.save()).bytes), /'late'/);
});

test("an upgrade that fails leaves the database as it was", async (t) => {
  const editor = await afterUpdate(t);
  await assert.rejects(editor.page.evaluate(upgrade, ["./documents.js", true]));
  await reopen(editor, "chosen.stp");
  assert.deepEqual(await editor.names(), ["žiedas", "varžtas"]);
});
