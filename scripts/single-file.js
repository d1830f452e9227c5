// Packs a built site into one page that works from disk: `node scripts/single-file.js FOLDER`.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { gzipSync } from "node:zlib";

const folder = process.argv[2];

/** @param {string} name */
function read(name) {
  return readFileSync(path.join(folder, name));
}

/**
 * One of web/single/ with all that it imports from the site.
 * @param {string} name
 * @param {"esm" | "iife"} format
 */
function bundle(name, format) {
  const input = readFileSync(new URL(`../web/single/${name}`, import.meta.url));
  const options = ["--bundle", "--minify", "--log-level=error", `--format=${format}`, "--define:import.meta.url=\"file:///\""];
  return execFileSync("esbuild", options, { cwd: folder, input, encoding: "utf8" }).trim();
}

/** @param {string} text */
function allowed(text) {
  return `'sha256-${createHash("sha256").update(text).digest("base64")}'`;
}

/**
 * @param {string} id
 * @param {string | Buffer} content
 */
function packed(id, content) {
  return `<script type="application/gzip" id="${id}">${gzipSync(content, { level: 9 }).toString("base64")}</script>`;
}

const page = read("index.html").toString();
const icon = `data:image/svg+xml;base64,${read("icon.svg").toString("base64")}`;
const sheets = Array.from(page.matchAll(/<link rel="stylesheet" href="(.*?)"/g), ([, name]) => read(name));
const style = sheets.join("\n").replaceAll("icon.svg", icon);
const script = bundle("page.js", "esm");
const policy = [
  "default-src 'none'",
  `script-src ${allowed(script)} 'wasm-unsafe-eval'`,
  `style-src ${allowed(style)}`,
  "worker-src blob:",
  "img-src data: blob:",
  "base-uri 'none'",
  "form-action 'none'",
];
const addOns = readdirSync(path.join(folder, "engine/add-ons")).filter((name) => name.endsWith(".xz"));
const content = [
  `<link rel="icon" href="${icon}" />`,
  `<style>${style}</style>`,
  packed("page", read("armim-web_bg.wasm.xz")),
  packed("engine", read("engine/armim_wasm_bg.wasm.xz")),
  ...addOns.map((name) => packed(`add-ons/${name}`, read(`engine/add-ons/${name}`))),
  packed("worker", bundle("worker.js", "iife")),
  `<script type="module">${script}</script>`,
];
const single = page
  .replace(/\s*(<link [^>]*>|<script [^>]*><\/script>)/g, "")
  .replace(/content="default-src[^"]*"/, `content="${policy.join("; ")}"`)
  .replace("</head>", () => `${content.join("\n")}\n</head>`);
writeFileSync(path.join(folder, "armim.html"), single);
