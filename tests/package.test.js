// The npm package, installed outside the checkout.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { copyFile, mkdtemp, readdir, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { after, before, test } from "node:test";
import { pathToFileURL } from "node:url";

import { DIST, launch, ROOT, serve } from "./support/browser.js";

const example = /```js\n([^]*?)```/.exec(await readFile(path.join(ROOT, "docs/javascript.md"), "utf8"))[1];
const printed = Array.from(example.matchAll(/^console\.log.* \/\/ (.*)/gm), ([, line]) => line);
let folder;

const run = (program, ...options) => execFileSync(program, options, { cwd: folder, encoding: "utf8" });

before(async () => {
  folder = await mkdtemp(path.join(tmpdir(), "armim-"));
  await writeFile(path.join(folder, "package.json"), '{"type": "module"}');
  const tarball = (await readdir(DIST)).find((name) => name.endsWith(".tgz"));
  run("npm", "install", "--offline", "--no-audit", "--no-fund", path.join(DIST, tarball));
  await writeFile(path.join(folder, "example.js"), example);
});
after(() => rm(folder, { recursive: true }));

test("the manual's example prints in Node what it says", () => {
  assert.deepEqual(run(process.execPath, "example.js").trim().split("\n"), printed);
});

test("a program against the last release still runs", async () => {
  await copyFile(path.join(ROOT, "tests/release/3d1b89e/program.js"), path.join(folder, "released.js"));
  assert.equal(run(process.execPath, "released.js"), "as released\n");
});

test("the manual's example does so in a browser too, beside the elements", async (t) => {
  const imports = { armim: "./node_modules/armim/api.js" };
  const page = `<!doctype html><link rel="icon" href="data:,"><script type="importmap">${JSON.stringify({ imports })}</script>
    <script type="module">import "./node_modules/armim/embed/armim.js"; await import("./example.js"); document.title = "done";</script>
    <express-g module="1250"></express-g>`;
  await writeFile(path.join(folder, "index.html"), page);
  const [browser, site] = await Promise.all([launch(), serve(folder)]);
  t.after(() => (site.close(), browser.close()));
  const [tab, lines] = [await browser.newPage(), []];
  tab.on("console", (message) => lines.push(message.text()));
  await tab.goto(site.url);
  await tab.waitForFunction(() => document.title === "done");
  await tab.locator("express-g svg").getByText("Attachment_slot", { exact: true }).waitFor();
  assert.deepEqual(lines, printed);
});

test("its types admit the example, and refuse a wrong target", async () => {
  await writeFile(path.join(folder, "typed.ts"), `${example}// @ts-expect-error\ndocument.convert({ to: "ap203" });\n`);
  const options = ["--noEmit", "--strict", "--module", "nodenext", "--target", "es2022", "typed.ts"];
  assert.equal(run(path.join(ROOT, "node_modules/.bin/tsc"), ...options), "");
});

test("what is refused throws an Error that says why", async () => {
  const { open, diagram } = await import(pathToFileURL(path.join(folder, "node_modules/armim/api.js")));
  await assert.rejects(open("%PDF-1.7"), /PDF/);
  await assert.rejects(open(12), TypeError);
  await assert.rejects(diagram({ express: "SCHEMA s; ENTITY" }), /1:\d+|line 1/i);
  const document = await open();
  document.edit({ objects: [{ key: "a", type: "Assumption", id: "dry" }] });
  assert.throws(() => document.convert({ to: "ap242" }), (error) => error.losses[0].subject === 'Assumption "dry"');
  assert.match(Buffer.from(document.convert({ to: "ap242", allowLoss: true }).bytes).toString(), /AP242/);
  assert.throws(() => document.check({ schemas: ["SCHEMA s; ENTITY"] }), /schemas\[0\]: line 1/);
  const { findings } = document.check({ schemas: ["SCHEMA armim_mim; ENTITY other; END_ENTITY; END_SCHEMA;"] });
  assert.equal(findings[0].kind, "structure");
});
