// Opens, scrolls, searches and edits large files.
import { execFileSync } from "node:child_process";
import path from "node:path";

import { reference } from "../../tests/support/browser.js";
import { median, open, response, verdict } from "./timing.js";

/** Scrolls, searches and edits, and gives the time of an edit. @param {import("../../tests/support/editor.js").Editor} editor */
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
  return median(9, async (run) => {
    await editor.details.getByLabel("name", { exact: true }).first().fill(`edit ${run}`);
    return response(editor, "Enter");
  });
}

/** @param {import("./timing.js").Bench} bench */
export async function files(bench) {
  const large = path.join(bench.inputs, "copies-100mb.stp");
  const info = ["--cpu-list", "0", process.env.ARMIM_BIN ?? "armim", "info", "--json", large];
  const native = await median(5, async () => {
    const start = performance.now();
    execFileSync("taskset", info);
    return performance.now() - start;
  });
  const opening = await median(5, async () => {
    const { editor, time } = await open(bench, large);
    await editor.page.context().close();
    return time;
  });
  verdict(`Opening 100 MB, ${opening.toFixed()} ms over ${native.toFixed()} ms on one native thread`, opening / native, 2.5);

  const edits = [];
  for (const file of [large, `${reference("corpus/datakit-ap214-as1.stp").file}`]) {
    const { editor } = await open(bench, file);
    edits.push(await inspect(editor));
    const tasks = await editor.page.evaluate(() => performance.getEntriesByName("task").map((task) => task.startTime));
    if (file === large) verdict("Longest task of the page in ms, or 50 if none is longer", Math.max(50, ...tasks), 100);
    await editor.page.context().close();
  }
  console.log(`An edit: ${edits[0].toFixed(1)} ms in that file, ${edits[1].toFixed(1)} ms in one of 0.4 MB`);
  const huge = await open(bench, path.join(bench.inputs, "copies-500mb.stp"));
  console.log(`Opening 500 MB: ${huge.time.toFixed()} ms`);
  await huge.editor.page.context().close();
}
