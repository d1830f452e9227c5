// Writes the service worker for a built site: `node scripts/offline.js FOLDER`.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";

const folder = process.argv[2];
const source = readFileSync(new URL("../web/offline/service-worker.js", import.meta.url), "utf8");

/** The editor's own files. The elements, the single file and the package are for download. */
const files = ["", "engine/"]
  .flatMap((prefix) => readdirSync(path.join(folder, prefix)).map((name) => prefix + name))
  .filter((name) => /\.(css|js|svg|webmanifest|xz)$/.test(name) && name !== "service-worker.js")
  .sort();

const hash = createHash("sha256");
for (const name of ["index.html", ...files]) hash.update(name).update(readFileSync(path.join(folder, name)));
const release = { version: hash.digest("hex").slice(0, 16), files: ["./", ...files] };
writeFileSync(path.join(folder, "service-worker.js"), `self.RELEASE = ${JSON.stringify(release)};\n${source}`);
