// Times the release site in Chromium. `bench/run.sh browser` builds the inputs.
// Usage: node bench/browser/main.js INPUTS [files|edits|configurator]
import { DIST, launch, serve } from "../../tests/support/browser.js";
import { configurator } from "./configurator.js";
import { edits } from "./edits.js";
import { files } from "./files.js";

const [inputs, ...chosen] = process.argv.slice(2);
const [browser, site] = await Promise.all([launch(), serve(DIST)]);
for (const part of [files, edits, configurator]) {
  if (chosen.length === 0 || chosen.includes(part.name)) await part({ browser, url: site.url, inputs });
}
await browser.close();
site.close();
