// Starts Chromium and finds the built site and the reference files.
import { existsSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

import { chromium } from "playwright-core";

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

/** The path of a reference file, and the options that skip a test without it. */
export function reference(name) {
  const folder = process.env.ARMIM_REFERENCE_DIR;
  return { file: folder && path.resolve(folder, name), options: { skip: !folder && "ARMIM_REFERENCE_DIR is not set" } };
}
