// Starts browsers, and finds the built site and the reference files.
import { existsSync } from "node:fs";
import { mkdtemp, readdir, readFile, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { setTimeout } from "node:timers/promises";
import { fileURLToPath } from "node:url";

import { chromium, firefox } from "playwright-core";

export { serve } from "../../scripts/serve.js";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const DIST = path.resolve(process.env.ARMIM_DIST ?? path.join(ROOT, "dist"));

/** The full path of a program on PATH, or undefined. */
export function findProgram(name) {
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  return folders.map((folder) => path.join(folder, name)).find(existsSync);
}

export function launch() {
  const executablePath = process.env.CHROMIUM ?? findProgram("chromium");
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
}

/** The system's own Firefox, which Playwright drives by WebDriver BiDi. That tells of no download, so they go to a folder. */
export async function launchFirefox() {
  const executablePath = process.env.FIREFOX ?? findProgram("firefox-esr") ?? findProgram("firefox");
  const downloads = await mkdtemp(path.join(tmpdir(), "armim-"));
  const browser = await firefox.launch({ channel: "moz-firefox", executablePath, downloadsPath: downloads });
  browser.on("disconnected", () => rm(downloads, { recursive: true, force: true }));
  return Object.assign(browser, { downloads });
}

/** Waits for a finished download in a folder, and takes it out. */
export async function takeDownload(folder) {
  for (let tries = 0; tries < 300; tries++) {
    await setTimeout(100);
    const [name, ...others] = await readdir(folder);
    if (!name || others.length > 0 || name.endsWith(".part")) continue;
    const bytes = await readFile(path.join(folder, name));
    if (bytes.length === 0) continue;
    await rm(path.join(folder, name));
    return { name, bytes };
  }
  throw new Error("Nothing was downloaded.");
}

/** A folder that is removed after the test. */
export async function scratch(test) {
  const folder = await mkdtemp(path.join(tmpdir(), "armim-"));
  test.after(() => rm(folder, { recursive: true }));
  return folder;
}

/** The path of a reference file, and the options that skip a test without it. */
export function reference(name) {
  const folder = process.env.ARMIM_REFERENCE_DIR;
  return { file: folder && path.resolve(folder, name), options: { skip: !folder && "ARMIM_REFERENCE_DIR is not set" } };
}
