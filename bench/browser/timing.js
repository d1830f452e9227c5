// Times are taken on the page's own clock, and nothing polls the page meanwhile: that would take a core from it.
import { Editor } from "../../tests/support/editor.js";

/** @typedef {{browser: import("playwright-core").Browser, url: string, inputs: string}} Bench */

/** @type {(label: string, value: number, limit: number) => void} */
export function verdict(label, value, limit) {
  console.log(`${label}: ${value.toFixed(2)} (target at most ${limit}: ${value <= limit ? "met" : "MISSED"})`);
  if (!(value <= limit)) process.exitCode = 1;
}

/** @type {(runs: number, measure: (run: number) => Promise<number>) => Promise<number>} */
export async function median(runs, measure) {
  const times = [];
  for (let run = 0; run < runs; run++) times.push(await measure(run));
  return times.sort((a, b) => a - b)[runs >> 1];
}

/**
 * Opens a file in a new page that notes its long tasks. The time is from choosing it until it shows.
 * @param {Bench} bench
 * @param {string} file
 */
export async function open({ browser, url }, file) {
  const editor = await Editor.start(browser, url);
  editor.page.setDefaultTimeout(120_000);
  // The tests' way of waiting keeps the page too busy to be timed.
  editor.idle = async () => void (await editor.page.waitForFunction(() => document.querySelector(".workbench:not([data-busy])")));
  await editor.page.locator(".card").first().waitFor();
  await editor.page.waitForFunction(() => navigator.serviceWorker.controller);
  await editor.page.evaluate(() => {
    const note = (/** @type {PerformanceEntry} */ task) => performance.mark("task", { startTime: task.duration });
    new PerformanceObserver((tasks) => tasks.getEntries().forEach(note)).observe({ type: "longtask" });
    addEventListener("change", () => performance.mark("chosen"), { capture: true, once: true });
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
 * The time from pressing a key until the page has painted the answer.
 * @param {Editor} editor
 * @param {string} key
 * @param {string} [pending] Text that shows while the answer is incomplete.
 * @returns {Promise<number>}
 */
export async function response({ page }, key, pending) {
  await page.evaluate((/** @type {string | undefined} */ pending) => {
    const workbench = /** @type {HTMLElement} */ (document.querySelector(".workbench"));
    const answered = new Promise((resolve) => {
      let [pressedAt, isAsked] = [NaN, false];
      const press = (/** @type {Event} */ event) => (pressedAt = event.timeStamp);
      const beforePaint = () => {
        if (workbench.hasAttribute("data-busy") || (pending && workbench.textContent?.includes(pending))) return;
        watcher.disconnect();
        removeEventListener("keydown", press, true);
        const painted = () => resolve(performance.now() - pressedAt);
        Reflect.get(window, "scheduler").postTask(painted, { priority: "user-blocking" });
      };
      const watcher = new MutationObserver(() => {
        if (workbench.hasAttribute("data-busy")) isAsked = true;
        else if (isAsked) requestAnimationFrame(beforePaint);
      });
      addEventListener("keydown", press, true);
      watcher.observe(workbench, { attributeFilter: ["data-busy"], subtree: true, childList: true, characterData: true });
    });
    Reflect.set(window, "answered", answered);
  }, pending);
  await page.keyboard.press(key);
  return page.evaluate(() => Reflect.get(window, "answered"));
}
