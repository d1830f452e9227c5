// Times the release site in Chromium: large files in the inspector, and a choice in the configurator.
// Usage: node bench/browser.js LARGE.stp HUGE.stp (`python3 bench/read.py 500` builds one and prints its path).
import { execFileSync } from "node:child_process";
import path from "node:path";

import { DIST, launch, reference, serve } from "../tests/support/browser.js";
import { Editor } from "../tests/support/editor.js";

const [large, huge] = process.argv.slice(2);
const [browser, site] = await Promise.all([launch(), serve(DIST)]);

/** @type {(action: () => unknown) => Promise<number>} */
async function milliseconds(action) {
  const start = performance.now();
  await action();
  return Math.round(performance.now() - start);
}

/** @type {(runs: number, measure: (run: number) => Promise<number>) => Promise<number>} */
async function median(runs, measure) {
  const times = [];
  for (let run = 0; run < runs; run++) times.push(await measure(run));
  return times.sort((a, b) => a - b)[runs >> 1];
}

/** Opens a file in a new page that notes its long tasks. @param {string} file */
async function open(file) {
  const editor = await Editor.start(browser, site.url);
  editor.page.setDefaultTimeout(120_000);
  await editor.page.locator(".card").first().waitFor();
  await editor.page.evaluate(() => {
    const note = (/** @type {PerformanceEntry} */ task) => performance.mark("task", { startTime: task.duration });
    new PerformanceObserver((tasks) => tasks.getEntries().forEach(note)).observe({ type: "longtask" });
  });
  const time = await milliseconds(async () => {
    await editor.page.locator("input[type=file]").first().setInputFiles(file);
    await editor.page.waitForFunction((name) => document.title.includes(name), path.basename(file));
  });
  return { editor, time };
}

/** The time from a change until the page shows its result, on the page's own clock. @param {Editor} editor */
async function response(editor, /** @type {() => Promise<unknown>} */ action) {
  await editor.page.evaluate(() => {
    const workbench = /** @type {HTMLElement} */ (document.querySelector(".workbench"));
    const watcher = new MutationObserver(() => {
      if (workbench.hasAttribute("data-busy")) return performance.mark("asked");
      performance.measure("response", "asked");
      watcher.disconnect();
    });
    watcher.observe(workbench, { attributeFilter: ["data-busy"] });
  });
  await action();
  await editor.idle();
  return editor.page.evaluate(() => Math.round(performance.getEntriesByName("response").at(-1)?.duration ?? NaN));
}

/** Scrolls, searches and edits, and gives the time of an edit. @param {Editor} editor */
async function inspect(editor) {
  await editor.view("Instances");
  await editor.select("CARTESIAN_POINT");
  for (const share of [0.3, 0.9, 0]) {
    await editor.centre.getByRole("grid").evaluate((grid, share) => grid.scrollTo(0, share * grid.scrollHeight), share);
    await editor.idle();
  }
  await editor.press("Search", editor.centre);
  await editor.fill({ "Search instances": "direction" }, editor.centre);
  await editor.centre.getByRole("gridcell").first().click();
  return median(5, (run) => response(editor, () => editor.fill({ name: `edit ${run}` }, editor.details)));
}

const info = ["--cpu-list", "0", process.env.ARMIM_BIN ?? "armim", "info", "--json", large];
const native = await median(3, () => milliseconds(() => execFileSync("taskset", info)));
const { editor, time } = await open(large);
console.log(`Opening: ${time} ms, ${(time / native).toFixed(2)} times ${native} ms on one native thread (target 2.5)`);
const edit = await inspect(editor);
const tasks = await editor.page.evaluate(() => performance.getEntriesByName("task").map((task) => task.startTime));
console.log(`Longest task of the page: ${tasks.length ? Math.max(...tasks) : "under 50"} ms (target 100)`);
await editor.page.close();

const small = await open(`${reference("corpus/datakit-ap214-as1.stp").file}`);
console.log(`An edit: ${edit} ms in the large file, ${await inspect(small.editor)} ms in a small one`);
await small.editor.page.close();

const cars = (await open(`${reference("uvl/automotive01.uvl").file}`)).editor;
await cars.view("Options");
await cars.press("Configure");
await cars.checked();
const choose = () => cars.centre.getByText("Choose", { exact: true }).first().click();
console.log(`A choice in automotive01: ${await median(5, () => response(cars, choose))} ms (target 100)`);
await cars.page.close();

console.log(`Opening the huge file: ${(await open(huge)).time} ms`);
await browser.close();
site.close();
