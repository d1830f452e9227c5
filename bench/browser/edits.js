// Edits a large model, and one a tenth its size.
import path from "node:path";

import { open, response, verdict } from "./timing.js";

/**
 * @typedef {import("../../tests/support/editor.js").Editor} Editor
 *
 * @typedef {object} Edit
 * @property {string} name
 * @property {(editor: Editor) => Promise<unknown>} [goTo] Goes to where it is made.
 * @property {(editor: Editor, run: number) => Promise<unknown>} prepare Does all of it but the last key press.
 * @property {string} [key] Enter, if none is given.
 */

const RUNS = 9;

/** @type {(within: import("playwright-core").Locator, label: string, text: string) => Promise<void>} */
const type = (within, label, text) => within.getByLabel(label, { exact: true }).first().fill(text);

/** @type {(editor: Editor, button: string, values?: object) => Promise<void>} */
async function ask(editor, button, values = {}) {
  await editor.press(button);
  await editor.fill(values);
  await editor.dialog.locator("[type=submit]").focus();
}

/** Selects an object by its name, wherever it is in the tree. @type {(editor: Editor, name: string) => Promise<void>} */
async function find(editor, name) {
  const filter = (/** @type {string} */ text) => editor.side.getByRole("textbox").fill(text).then(() => editor.idle());
  await filter(name);
  await editor.select(new RegExp(`^${name}( ⚠)?$`));
  await filter("");
  await editor.side.getByRole("treegrid").focus();
}

/** @type {(editor: Editor, run: number) => Promise<void>} */
async function setValue(editor, run) {
  await editor.centre.getByText("P1", { exact: true }).hover();
  await type(editor.centre, "length of P1", `${20 + run}`);
}

/** @type {Edit[]} */
export const EDITS = [
  {
    name: "Set a value",
    goTo: async (editor) => [await editor.view("Classes"), await editor.select("class 0"), await editor.press("Members")],
    prepare: setValue,
  },
  {
    name: "Set a value, in a filtered and sorted table",
    goTo: async (editor) => [await editor.fill({ Filter: "P1" }, editor.centre), await editor.press("Member")],
    prepare: setValue,
  },
  { name: "Rename a class", prepare: (editor, run) => type(editor.details, "Name", `kind ${run}`) },
  { name: "Classify a part", prepare: (editor, run) => ask(editor, "Classify parts", { Parts: [`P${1000 + run}`] }) },
  { name: "Add an attribute", prepare: (editor, run) => ask(editor, "Add attribute", { Name: `size ${run}` }) },
  { name: "Add a class", prepare: (editor, run) => ask(editor, "Add class", { Name: `new ${run}` }) },
  {
    // The view goes back to a class with members, so a whole table is made.
    name: "Undo adding a class",
    prepare: async (editor) => [await find(editor, "class 2"), await editor.complete("Add class", { Name: "mistake" })],
    key: "Control+z",
  },
  {
    name: "Delete a class",
    prepare: async (editor, run) => [await find(editor, `class ${400 + run}`), await ask(editor, "Delete")],
  },
  {
    name: "Rename a part",
    goTo: async (editor) => [await editor.view("Structure"), await find(editor, "P1")],
    prepare: (editor, run) => type(editor.details, "Name", `part ${run}`),
  },
  {
    name: "Add a connector",
    goTo: (editor) => editor.view("Interfaces"),
    prepare: (editor, run) => ask(editor, "Add connector", { Name: `port ${run}` }),
  },
  {
    name: "Connect",
    prepare: (editor, run) => ask(editor, "Connect", { From: [`port ${run} on part 8`], To: [`P${run + 10}`] }),
  },
  { name: "Move a box", prepare: (editor) => editor.centre.locator(".ag-node").first().focus(), key: "Shift+ArrowDown" },
  {
    name: "Add a part",
    goTo: (editor) => editor.view("Structure"),
    prepare: (editor, run) => ask(editor, "Add part", { Name: `new ${run}`, "In assembly": ["plant"] }),
  },
  {
    name: "Add a part, beside a filtered tree and the bill of materials",
    goTo: async (editor) => [await editor.fill({ "Filter parts": "1" }, editor.side), await editor.press("Bill of materials")],
    prepare: (editor, run) => ask(editor, "Add part", { Name: `new 1${run}`, "In assembly": ["plant"] }),
  },
  {
    name: "Duplicate a part",
    goTo: (editor) => editor.press("Diagram"),
    prepare: (editor, run) => find(editor, `P${1100 + run}`),
    key: "Control+d",
  },
  {
    name: "Delete a part",
    prepare: async (editor, run) => [await find(editor, `P${1200 + 4 * run}`), await ask(editor, "Delete")],
  },
  { name: "Undo deleting a part", goTo: (editor) => find(editor, "plant"), prepare: async () => {}, key: "Control+z" },
  { name: "Redo that", prepare: async () => {}, key: "Control+Shift+z" },
  {
    name: "Add a slot",
    goTo: (editor) => editor.view("Slots"),
    prepare: (editor, run) => ask(editor, "Add slot", { Name: `bay ${run}`, On: ["plant"] }),
  },
  {
    name: "Add a category",
    goTo: async (editor) => [await editor.view("Options"), await editor.complete("Add product class", { Name: "range" })],
    prepare: (editor, run) => ask(editor, "Add category", { Name: `trim ${run}`, Specifications: `low ${run}, high ${run}` }),
  },
  {
    name: "Add a reason",
    goTo: (editor) => editor.view("Rationale"),
    prepare: (editor, run) => ask(editor, "Add reason", { Name: `why ${run}`, Reason: "It fits.", For: ["P2"] }),
  },
];

/** How many patches the browser has stored. @type {(editor: Editor) => Promise<number>} */
async function storedChanges(editor) {
  await editor.stored();
  return editor.page.evaluate(async () => {
    const result = (/** @type {IDBRequest} */ request) => new Promise((done) => (request.onsuccess = () => done(request.result)));
    const database = await result(indexedDB.open("armim-documents"));
    return result(database.transaction("patches").objectStore("patches").count()).finally(() => database.close());
  });
}

/**
 * The times of an edit, in order. It is made after pauses of up to a second, and so meets each early stage of the check
 * that the last one started.
 * @param {Editor} editor
 * @param {Edit} edit
 */
async function time(editor, { name, goTo, prepare, key = "Enter" }) {
  const times = [];
  await goTo?.(editor);
  for (let run = 0; run < RUNS; run++) {
    await prepare(editor, run);
    const before = await storedChanges(editor);
    await editor.page.waitForTimeout(100 * (run + 1));
    times.push(await response(editor, key));
    if ((await storedChanges(editor)) !== before + 1) throw new Error(`"${name}" changed nothing.`);
  }
  return times.sort((a, b) => a - b);
}

/** @param {import("./timing.js").Bench} bench */
export async function edits(bench) {
  const times = [];
  for (const classes of [5000, 500]) {
    const { editor } = await open(bench, path.join(bench.inputs, `model-${classes}.stp`));
    await editor.checked();
    const ofModel = [];
    for (const edit of EDITS) ofModel.push(await time(editor, edit));
    times.push(ofModel);
    await editor.page.context().close();
  }
  for (const [index, { name }] of EDITS.entries()) {
    const [large, small] = times.map((ofModel) => ofModel[index]);
    verdict(`${name}, in ms (slowest ${large[RUNS - 1].toFixed()})`, large[RUNS >> 1], 50);
    verdict("  over a model a tenth the size", large[RUNS >> 1] / small[RUNS >> 1], 2);
  }
}
