// A program against the npm package of release 3d1b89e. It throws if anything that it relied on has changed.
import assert from "node:assert/strict";

import { diagram, open } from "armim";

const document = await open();
document.edit({
  objects: [
    { key: "bolts", type: "Class", id: "C-1", name: "bolts" },
    { key: "bolt", type: "Part", id: "B-7", name: "bolt" },
    { key: "in", type: "Classification_assignment", assigned_class: { ref: "bolts" }, items: [{ ref: "bolt" }] },
  ],
});
const { format, objects } = document.model();
assert.equal(format, "armim-model");
assert.deepEqual(objects.map(({ type }) => type).sort(), ["Class", "Classification_assignment", "Part"]);

document.edit({ remove: objects.filter(({ type }) => type === "Part").map(({ key }) => key) });
assert.ok(document.undo() && document.redo() && document.undo());
assert.throws(() => document.edit({ objects: [{ key: "x", type: "Nothing" }] }), Error);

const report = document.check();
assert.deepEqual([report.findings, report.rules.failed, report.not_checked.instances], [[], 0, 0]);
const [finding] = document.check({ schemas: ["SCHEMA armim_mim; ENTITY other; END_ENTITY; END_SCHEMA;"] }).findings;
for (const key of ["severity", "kind", "rule", "instance", "line", "column", "message", "hint"]) assert.ok(key in finding, key);

const saved = document.save();
const again = await open(saved);
assert.deepEqual(again.model().objects, objects);
assert.deepEqual(again.save(), saved);
assert.equal((await open(JSON.stringify(document.model()))).model().objects.length, 3);

document.edit({ objects: [{ key: "dry", type: "Assumption", id: "dry" }] });
assert.throws(() => document.convert({ to: "ap242" }), Error);
const { bytes, losses, notes } = document.convert({ to: "ap242", allowLoss: true });
assert.match(new TextDecoder().decode(bytes), /AP242/);
assert.ok(losses[0].subject.includes("dry") && losses[0].reason && losses[0].key && Array.isArray(notes));

assert.match(document.diagram({ view: "classes" }), /^<svg/);
assert.match((await diagram({ module: 1251, level: "mim" }))[0], /^<svg/);
assert.match((await diagram({ express: "SCHEMA s; ENTITY bolt; END_ENTITY; END_SCHEMA;", entity: "bolt", depth: 1 }))[0], /bolt/);
document.close();
console.log("as released");
