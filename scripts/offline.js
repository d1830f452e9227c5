// Writes the service worker for a built site: `node scripts/offline.js FOLDER`.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";

const folder = process.argv[2];
const source = readFileSync(new URL("../web/offline/service-worker.js", import.meta.url), "utf8");

/** @param {string[]} prefixes */
function filesIn(...prefixes) {
  return prefixes
    .flatMap((prefix) => readdirSync(path.join(folder, prefix)).map((name) => prefix + name))
    .filter((name) => /\.(css|js|svg|webmanifest|xz)$/.test(name) && name !== "service-worker.js")
    .sort();
}

// The elements, the single file and the package are for download, and no part of the editor.
const files = filesIn("", "engine/");
const addOns = filesIn("engine/add-ons/");

const hash = createHash("sha256");
for (const name of ["index.html", ...files, ...addOns]) hash.update(name).update(readFileSync(path.join(folder, name)));
const release = { version: hash.digest("hex").slice(0, 16), files: ["./", ...files], addOns };
writeFileSync(path.join(folder, "service-worker.js"), `self.RELEASE = ${JSON.stringify(release)};\n${source}`);
