// Times the release site in Chromium: large files, edits in a large model, and a choice in the configurator.
// Usage: node bench/browser.js INPUTS [files|edits|configurator]. `bench/run.sh browser` builds the inputs.
import { execFileSync } from "node:child_process";
import path from "node:path";

import { DIST, launch, reference, serve } from "../tests/support/browser.js";
import { Editor } from "../tests/support/editor.js";

const [inputs, ...chosen] = process.argv.slice(2);
const [browser, site] = await Promise.all([launch(), serve(DIST)]);

/** @type {(label: string, value: number, limit: number) => void} */
function verdict(label, value, limit) {
  console.log(`${label}: ${value.toFixed(2)} (target at most ${limit}: ${value <= limit ? "met" : "MISSED"})`);
  if (!(value <= limit)) process.exitCode = 1;
}

/** @type {(runs: number, measure: (run: number) => Promise<number>) => Promise<number>} */
async function median(runs, measure) {
  const times = [];
  for (let run = 0; run < runs; run++) times.push(await measure(run));
  return times.sort((a, b) => a - b)[runs >> 1];
}

/**
 * Opens a file in a new page that notes its long tasks. The time is from choosing it until it shows.
 * @param {string} file
 */
async function open(file) {
  const editor = await Editor.start(browser, site.url);
  editor.page.setDefaultTimeout(120_000);
  // The tests' way of waiting keeps the page too busy to be timed.
  editor.idle = async () => void (await editor.page.waitForFunction(() => document.querySelector(".workbench:not([data-busy])")));
  await editor.page.locator(".card").first().waitFor();
  await editor.page.waitForFunction(() => navigator.serviceWorker.controller);
  await editor.page.evaluate(() => {
    const note = (/** @type {PerformanceEntry} */ task) => performance.mark("task", { startTime: task.duration });
    new PerformanceObserver((tasks) => tasks.getEntries().forEach(note)).observe({ type: "longtask" });
    addEventListener("change", () => performance.mark("chosen"), { capture: true, once: true });
    // Polling from outside would take the second core from the worker.
    const opened = new Promise((resolve) => {
      const watcher = new MutationObserver(() => {
        if (!document.querySelector(".workbench:not([data-busy])")) return;
        watcher.disconnect();
        resolve(performance.measure("opened", "chosen").duration);
      });
      watcher.observe(document.body, { subtree: true, childList: true, attributeFilter: ["data-busy"] });
    });
    Reflect.set(window, "opened", opened);
  });
  await editor.page.locator("input[type=file]").first().setInputFiles(file);
  return { editor, time: await editor.page.evaluate(() => Reflect.get(window, "opened")) };
}

/**
 * The time from an action's last message until the page has laid out the answer, on the page's own clock.
 * @param {Editor} editor
 * @param {() => Promise<unknown>} action
 * @param {string} [pending] Text that shows while the answer is incomplete.
 */
async function response(editor, action, pending) {
  await editor.page.evaluate((pending) => {
    const workbench = /** @type {HTMLElement} */ (document.querySelector(".workbench"));
    let isAsked = false;
    const watcher = new MutationObserver(() => {
      const isBusy = workbench.hasAttribute("data-busy");
      if (isBusy && !isAsked) performance.mark("asked");
      isAsked ||= isBusy;
      if (!isAsked || isBusy || (pending && workbench.textContent?.includes(pending))) return;
      isAsked = false;
      setTimeout(() => workbench.offsetHeight && performance.measure("response", "asked"));
    });
    watcher.observe(workbench, { attributeFilter: ["data-busy"], subtree: true, childList: true, characterData: true });
    addEventListener("measured", () => watcher.disconnect(), { once: true });
  }, pending);
  await action();
  await editor.idle();
  if (pending) await editor.page.getByText(pending).first().waitFor({ state: "hidden" });
  await editor.page.waitForTimeout(50);
  return editor.page.evaluate(() => (dispatchEvent(new Event("measured")), performance.getEntriesByName("response").at(-1)?.duration ?? NaN));
}

/** Scrolls, searches and edits, and gives the time of an edit. @param {Editor} editor */
async function inspect(editor) {
  await editor.view("Instances");
  await editor.select("cartesian_point");
  const grid = editor.centre.getByRole("grid");
  for (const share of [0.3, 0.9, 0]) {
    await grid.evaluate((grid, share) => grid.scrollTo(0, share * grid.scrollHeight), share);
    await editor.idle();
  }
  await editor.press("Search", editor.centre);
  await editor.fill({ "Search instances": "direction" }, editor.centre);
  await editor.centre.getByText(/matches$/).waitFor();
  await editor.press("Table", editor.centre);
  await grid.getByRole("gridcell").first().click();
  return median(9, (run) => response(editor, () => editor.fill({ name: `edit ${run}` }, editor.details)));
}

async function files() {
  const large = path.join(inputs, "copies-100mb.stp");
  const info = ["--cpu-list", "0", process.env.ARMIM_BIN ?? "armim", "info", "--json", large];
  const native = await median(5, async () => {
    const start = performance.now();
    execFileSync("taskset", info);
    return performance.now() - start;
  });
  const opening = await median(5, async () => {
    const { editor, time } = await open(large);
    await editor.page.context().close();
    return time;
  });
  verdict(`Opening 100 MB, ${opening.toFixed()} ms over ${native.toFixed()} ms on one native thread`, opening / native, 2.5);

  const edits = [];
  for (const file of [large, `${reference("corpus/datakit-ap214-as1.stp").file}`]) {
    const { editor } = await open(file);
    edits.push(await inspect(editor));
    const tasks = await editor.page.evaluate(() => performance.getEntriesByName("task").map((task) => task.startTime));
    if (file === large) verdict("Longest task of the page in ms, or 50 if none is longer", Math.max(50, ...tasks), 100);
    await editor.page.context().close();
  }
  console.log(`An edit: ${edits[0].toFixed(1)} ms in that file, ${edits[1].toFixed(1)} ms in one of 0.4 MB`);
  const huge = await open(path.join(inputs, "copies-500mb.stp"));
  console.log(`Opening 500 MB: ${huge.time.toFixed()} ms`);
  await huge.editor.page.context().close();
}

/** @type {[string, (editor: Editor) => Promise<unknown>, (editor: Editor, run: number) => Promise<unknown>][]} */
const EDITS = [
  [
    "Set a value",
    async (editor) => [await editor.view("Classes"), await editor.select("class 0"), await editor.press("Members")],
    (editor, run) => editor.fill({ "length of P1": `${20 + run}` }, editor.centre),
  ],
  ["Rename a class", async () => {}, (editor, run) => editor.fill({ Name: `kind ${run}` }, editor.details)],
  ["Add a class", async () => {}, (editor, run) => editor.complete("Add class", { Name: `new ${run}` })],
  [
    "Rename a part",
    async (editor) => [await editor.view("Structure"), await editor.select("P1")],
    (editor, run) => editor.fill({ Name: `part ${run}` }, editor.details),
  ],
  [
    "Add a connector",
    (editor) => editor.view("Interfaces"),
    (editor, run) => editor.complete("Add connector", { Name: `port ${run}` }),
  ],
  [
    "Connect",
    async () => {},
    (editor, run) => editor.complete("Connect", { From: [`port ${run} on part 8`], To: [`P${run + 10}`] }),
  ],
  ["Add a part", (editor) => editor.view("Structure"), (editor, run) => editor.complete("Add part", { Name: `new ${run}` })],
];

async function edits() {
  const times = [];
  for (const classes of [5000, 500]) {
    const { editor } = await open(path.join(inputs, `model-${classes}.stp`));
    await editor.checked();
    const ofModel = [];
    for (const [, prepare, edit] of EDITS) {
      await prepare(editor);
      ofModel.push(await median(9, (run) => response(editor, () => edit(editor, run))));
    }
    times.push(ofModel);
    await editor.page.context().close();
  }
  for (const [index, [name]] of EDITS.entries()) {
    verdict(`${name}, in ms`, times[0][index], 50);
    verdict("  over a model a tenth the size", times[0][index] / times[1][index], 2);
  }
}

async function configurator() {
  const { editor } = await open(`${reference("uvl/automotive01.uvl").file}`);
  await editor.press("Configure");
  await editor.checked();
  const choose = () => editor.centre.getByText("Choose", { exact: true }).first().click();
  verdict("A choice in automotive01, in ms", await median(9, () => response(editor, choose, "Working out")), 100);
}

for (const part of [files, edits, configurator]) {
  if (chosen.length === 0 || chosen.includes(part.name)) await part();
}
await browser.close();
site.close();
