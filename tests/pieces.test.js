// Reading a file in pieces, with each kind of stream that browsers have.
import assert from "node:assert/strict";
import { test } from "node:test";

import { read } from "../web/static/pieces.js";

/** What is read from a file whose stream gives these texts or errors. */
async function calls(type, steps) {
  const pull = (controller) => {
    const step = steps.shift();
    if (step instanceof Error) throw step;
    if (step) return controller.enqueue(new TextEncoder().encode(step));
    controller.close();
    controller.byobRequest?.respond(0);
  };
  const seen = [];
  const file = { stream: () => new ReadableStream({ type, pull }, { highWaterMark: 0 }) };
  await read(file, (piece) => seen.push(new TextDecoder().decode(piece)), () => seen.push("end"));
  return seen;
}

for (const type of ["bytes", undefined]) {
  test(`a ${type ?? "plain"} stream is read to its end, or up to its error`, async () => {
    assert.deepEqual(await calls(type, ["one", "2"]), ["one", "2", "end"]);
    assert.deepEqual(await calls(type, ["one", new Error("gone"), "2"]), ["one", "end"]);
  });
}
