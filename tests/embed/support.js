// Serves small sites that use the elements, under a strict content security policy.
import { mkdir, mkdtemp, rm, symlink, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { after, before } from "node:test";

import { DIST, launch, serve } from "../support/browser.js";

export const STRICT = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'";
export const SHOP = "SCHEMA shop; ENTITY item; price : REAL; END_ENTITY; ENTITY bolt SUBTYPE OF (item); END_ENTITY; END_SCHEMA;";

let browser;
before(async () => (browser = await launch()));
after(() => browser.close());

/** A temporary folder with these files. */
export async function folderOf(t, files) {
  const folder = await mkdtemp(path.join(tmpdir(), "armim-embed-"));
  t.after(() => rm(folder, { recursive: true }));
  for (const [name, content] of Object.entries(files)) {
    await mkdir(path.dirname(path.join(folder, name)), { recursive: true });
    await writeFile(path.join(folder, name), content);
  }
  return folder;
}

/** Serves a folder under a sub-path and opens a page of it. Collects what it requests, and what goes wrong. */
export async function visit(t, folder, { policy = STRICT, page: name = "", colorScheme } = {}) {
  const server = await serve(folder, { base: "/some/path/", headers: { "Content-Security-Policy": policy } });
  const context = await browser.newContext({ colorScheme, viewport: { width: 1280, height: 800 } });
  t.after(async () => {
    await context.close();
    server.close();
  });
  const page = await context.newPage();
  const [requests, faults] = [[], []];
  context.on("request", (request) => requests.push(request.url()));
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => /Content Security Policy/.test(message.text()) && faults.push(message.text()));
  await page.goto(server.url + name);
  return { page, requests, faults, url: server.url };
}

/** Opens a page with this body and the script. */
export async function open(t, body, { files = {}, script = "armim/embed/armim.js", ...options } = {}) {
  const html = `<!doctype html><html lang="en"><title>Test</title><script type="module" src="${script}"></script>${body}`;
  const folder = await folderOf(t, { "index.html": html, ...files });
  await symlink(DIST, path.join(folder, "armim"));
  return visit(t, folder, options);
}

/** Scrolls to an element and waits for it to finish. Gives its state, its message and the text of its picture. */
export async function drawn(element) {
  await element.evaluate((node) => node.scrollIntoView());
  await element.and(element.page().locator("[data-state=ready], [data-state=error]")).waitFor();
  return element.evaluate((node) => ({
    state: node.dataset.state,
    message: node.shadowRoot.querySelector("[role=alert]").textContent,
    texts: [...node.shadowRoot.querySelectorAll("svg text")].map((text) => text.textContent),
  }));
}

/** A schema of many pages. */
export function largeSchema(count) {
  const entity = (_, n) => `ENTITY e${n} ${n ? `SUBTYPE OF (e${n >> 2})` : ""}; a${n} : e${(n * 7) % count}; b${n} : STRING; END_ENTITY;`;
  return `SCHEMA large;\n${Array.from({ length: count }, entity).join("\n")}\nEND_SCHEMA;`;
}

/** A Part 21 file with one part. */
export function partFile(name) {
  return `ISO-10303-21;HEADER;FILE_DESCRIPTION((''),'2;1');FILE_NAME('','',(''),(''),'','','');
FILE_SCHEMA(('AUTOMOTIVE_DESIGN'));ENDSEC;DATA;
#1=APPLICATION_CONTEXT('design');#2=PRODUCT_CONTEXT('',#1,'mechanical');#3=PRODUCT('${name}','${name}','',(#2));
#4=PRODUCT_DEFINITION_FORMATION('A','',#3);#5=PRODUCT_DEFINITION_CONTEXT('part definition',#1,'design');
#6=PRODUCT_DEFINITION('design','',#4,#5);#7=PRODUCT_RELATED_PRODUCT_CATEGORY('part','',(#3));
ENDSEC;END-ISO-10303-21;`;
}
