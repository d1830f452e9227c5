// The command line installed outside the checkout, and the licences of all that is shipped.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { readdir, readFile } from "node:fs/promises";
import { homedir } from "node:os";
import path from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";

import { ROOT, scratch } from "./support/browser.js";

const PERMISSIVE = ["0BSD", "Apache-2.0", "BSD-2-Clause", "BSD-3-Clause", "BSL-1.0", "CC0-1.0", "ISC", "MIT", "Unicode-3.0", "Unlicense", "Zlib"];

/** A user's own Rust comes before any that set-up has added for WebAssembly. */
const ownRust = path.join(process.env.CARGO_HOME ?? path.join(homedir(), ".cargo"), "bin");
const env = { ...process.env, PATH: [ownRust, process.env.PATH].join(path.delimiter) };

function run(cwd, program, ...options) {
  return execFileSync(program, options, { cwd, env, encoding: "utf8", maxBuffer: 1 << 28, stdio: ["ignore", "pipe", "pipe"] });
}

const metadata = JSON.parse(run(ROOT, "cargo", "metadata", "--format-version", "1", "--locked"));
const published = metadata.packages.filter(({ source, publish }) => source === null && publish === null);
/** Built dependencies are kept between runs. */
const target = path.join(metadata.target_directory, "installing");

function install(folder, ...source) {
  run(folder, "cargo", "install", "--debug", "--root", folder, "--target-dir", target, ...source);
  const armim = (...options) => run(folder, path.join(folder, "bin/armim"), ...options);
  armim("diagram", "--module", "1251", "-o", "interface.svg");
  assert.ok(existsSync(path.join(folder, "interface.svg")));
  assert.match(armim("completions", "bash"), /complete -F/);
  for (const [, command] of armim("--help").matchAll(/^ {2}(?!help)([a-z]+) {2}/gm)) {
    assert.match(armim(command, "--help"), new RegExp(`Examples?:\\n.*armim ${command}`), command);
  }
}

test("the command line installs from a git address", async (t) => {
  // The checkout itself may be shallow, or no repository at all.
  const repository = await scratch(t);
  run(repository, "git", "init", "--bare");
  const git = (...options) => run(ROOT, "git", `--git-dir=${repository}`, "--work-tree=.", "-c", "user.name=test", "-c", "user.email=", ...options);
  git("add", "--all");
  git("commit", "--no-gpg-sign", "--no-verify", "--message=Snapshot");
  try {
    install(await scratch(t), "--git", pathToFileURL(repository).href, "armim");
  } catch (error) {
    if (!error.stderr?.includes("invalid version 0 on git_proxy_options")) throw error;
    t.skip("Debian's cargo cannot fetch from git, and rustup's is not installed");
  }
});

test("the command line installs from the packaged crates alone", async (t) => {
  const folder = await scratch(t);
  run(ROOT, "cargo", "package", "--allow-dirty", "--no-verify", "--target-dir", folder, ...published.map(({ name }) => `--package=${name}`));
  const archives = (await readdir(path.join(folder, "package"))).filter((name) => name.endsWith(".crate"));
  archives.forEach((name) => run(folder, "tar", "xzf", `package/${name}`));
  const unpacked = ({ name, version }) => path.join(folder, `${name}-${version}`);
  const libraries = published.filter(({ name }) => name !== "armim");
  const patches = libraries.map((crate) => `--config=patch.crates-io.${crate.name}.path=${JSON.stringify(unpacked(crate))}`);
  install(folder, "--path", unpacked(published.find(({ name }) => name === "armim")), ...patches);
});

test("each published crate has its metadata and a README", () => {
  for (const { name, license, description, keywords, categories, rust_version, readme } of published) {
    assert.equal(license, "MIT OR Apache-2.0", name);
    assert.ok(description && keywords.length && categories.length && rust_version && readme, name);
  }
});

test("every dependency can be used under a permissive licence", async () => {
  const isPermissive = (expression) =>
    (expression ?? "").split(" AND ").every((choice) => choice.split(/ OR |\/|[()]/).some((name) => PERMISSIVE.includes(name.trim())));
  assert.ok(!isPermissive("MIT AND GPL-3.0") && !isPermissive(null));
  const bundled = JSON.parse(await readFile(path.join(ROOT, "node_modules/xz-decompress/package.json"), "utf8"));
  const others = [...metadata.packages, bundled].filter(({ license }) => !isPermissive(license));
  assert.deepEqual(others.map(({ name, license }) => `${name}: ${license}`), []);
});
