// Drives the editor as a user does: by roles, labels and text.
import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import path from "node:path";
import { after, before } from "node:test";

import { DIST, launch, serve, takeDownload } from "./browser.js";

/** Serves the site from a sub-path for the tests of one file. The result opens the first screen. */
export function useEditor(launchBrowser = launch) {
  let browser, site;
  before(async () => {
    [browser, site] = await Promise.all([launchBrowser(), serve(DIST, { base: "/tools/armim/" })]);
  });
  after(async () => {
    site.close();
    await browser.close();
  });
  return async (test, options) => {
    const editor = await Editor.start(browser, site.url, options);
    test.after(async () => {
      await editor.page.context().close();
      assert.deepEqual(editor.faults, []);
    });
    return editor;
  };
}

/** A saved file's text without the time of saving, which one that Armim made has. */
export function undated(bytes) {
  return Buffer.from(bytes).toString("latin1").replace(/(FILE_NAME\('',)'[^']*'/, "$1''");
}

function isLocal(address, page) {
  return address === page || /^(blob|data):/.test(address) || address.startsWith(`${new URL(page).origin}/`);
}

export class Editor {
  static async start(browser, url, { prepare = undefined, ...options } = {}) {
    const context = await browser.newContext({ viewport: { width: 1280, height: 800 }, ...options });
    if (prepare) await context.addInitScript(prepare);
    return Editor.inTab(context, url);
  }

  static async inTab(context, url) {
    const editor = new Editor(await context.newPage(), url);
    await editor.page.goto(url);
    return editor;
  }

  constructor(page, url) {
    this.page = page;
    /** Uncaught errors, console errors, and requests to other origins. */
    this.faults = [];
    page.on("pageerror", (error) => this.faults.push(error.message));
    page.on("console", (message) => message.type() === "error" && this.faults.push(message.text()));
    page.on("request", (request) => isLocal(request.url(), url) || this.faults.push(request.url()));
    this.side = page.locator(".side");
    this.centre = page.locator(".centre");
    this.details = page.getByRole("region", { name: "Selection" });
    this.findings = page.getByRole("contentinfo", { name: "Findings" });
    this.dialog = page.getByRole("dialog");
  }

  /** Waits until the worker has answered everything. */
  async idle() {
    await this.page.locator(".workbench:not([data-busy]):not(:has(~ dialog .opening))").waitFor();
  }

  /** Waits until the browser's storage has every change. */
  async stored() {
    await this.idle();
    await this.findings.getByText("Saved in browser", { exact: true }).waitFor();
  }

  /** Ends the tab with no time to tidy up, and gives a new one. */
  async kill() {
    const [context, address] = [this.page.context(), this.page.url()];
    const crashed = this.page.waitForEvent("crash");
    (await context.newCDPSession(this.page)).send("Page.crash").catch(() => {});
    await crashed;
    return Editor.inTab(context, address);
  }

  /** Waits until checking has finished, and gives the summary. */
  async checked() {
    await this.idle();
    await this.page.locator("footer:not([data-checking])").waitFor({ timeout: 120_000 });
    return this.findings.getByRole("button", { name: /^Findings/ }).innerText();
  }

  /** Drops a file on the page: a path, or a name and its content. */
  async drop(name, content) {
    const base64 = Buffer.from(content ?? (await readFile(name))).toString("base64");
    await this.page.locator(".welcome, .workbench").waitFor();
    await this.page.evaluate(
      ([name, base64]) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))], name));
        document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
      },
      [path.basename(name), base64],
    );
  }

  async open(name, content) {
    await this.drop(name, content);
    await this.page.getByRole("heading", { level: 1, name: path.basename(name) }).waitFor();
    await this.idle();
  }

  async example(title) {
    await this.page.getByRole("button", { name: title }).click();
    await this.idle();
  }

  async press(name, within = this.page) {
    await within.getByRole("button", { name, exact: typeof name === "string" }).first().click();
    await this.idle();
  }

  view(name) {
    return this.press(name, this.page.getByRole("navigation"));
  }

  /** Clicks the first row whose text starts with this. */
  async select(text, within = this.side, options = {}) {
    await within.getByRole("gridcell").getByText(text, { exact: true }).first().click(options);
    await this.idle();
  }

  /** Fills in fields by label. An array picks each of its names from the suggestions. */
  async fill(values, within = this.dialog) {
    for (const [label, value] of Object.entries(values)) {
      const field = within.getByLabel(label, { exact: true }).first();
      if (Array.isArray(value)) {
        for (const name of value) {
          await field.fill(name);
          await this.idle();
          await within.getByRole("option").getByText(name, { exact: true }).first().click();
          await this.idle();
        }
      } else if (typeof value === "boolean") {
        await field.setChecked(value);
      } else if (await field.evaluate((element) => element.tagName === "SELECT")) {
        await field.selectOption({ label: value });
      } else {
        // In Firefox, Playwright fills a field without the change event that typing leads to.
        const isTyped = this.page.context().browser().browserType().name() === "firefox";
        await field.fill(isTyped ? "" : value);
        if (isTyped) await field.pressSequentially(value);
        await field.blur();
      }
      await this.idle();
    }
  }

  /** Presses a button, fills in its dialog and accepts it. */
  async complete(button, values, within = this.page) {
    await this.press(button, within);
    await this.fill(values);
    await this.dialog.locator("[type=submit]").click();
    await this.idle();
    assert.deepEqual(await this.dialog.getByRole("alert").allInnerTexts(), [], `${button} was refused`);
  }

  /** Gives the name and the bytes of the file that an action downloads. */
  async download(action) {
    const { downloads } = this.page.context().browser();
    if (downloads) return action().then(() => takeDownload(downloads));
    const [download] = await Promise.all([this.page.waitForEvent("download"), action()]);
    return { name: download.suggestedFilename(), bytes: await readFile(await download.path()) };
  }

  save() {
    return this.download(() => this.press("Save"));
  }

  export(name) {
    return this.download(async () => {
      await this.press("Export");
      await this.press(name);
    });
  }

  async model() {
    return JSON.parse((await this.export("Model JSON")).bytes);
  }

  /** The first word of each row in the side panel. */
  async names() {
    await this.idle();
    return (await this.rows()).map((row) => row.trim().split(/\s/)[0]);
  }

  rows(within = this.side) {
    return within.getByRole("rowgroup").getByRole("row").allInnerTexts();
  }
}
