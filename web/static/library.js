// Keeps the user's EXPRESS files and their box places in IndexedDB. Workers read them, and the page writes them.
import { adding, failureOf, result, transact } from "./database.js";

/** @import { Database } from "./database.js" */
/** @import { State } from "./documents.js" */

/** @type {Database} */
export const DATABASE = { name: "armim-schemas", stores: ["entries"], upgrades: [adding("entries")] };

/**
 * The entries that the storage lacks. They stay here through a failure.
 * @type {Map<string, Uint8Array | undefined>}
 */
const unstored = new Map();
let isWriting = false;
let hasFailed = false;
/** @type {(state: State) => void} */
let report = () => {};

/**
 * Reads every entry, or gives nothing if they cannot be read. Where storage is forbidden there are none.
 * @param {(entries: [string, Uint8Array][] | undefined) => void} receive
 */
export function recall(receive) {
  /** @type {(store: IDBObjectStore) => Promise<[string, Uint8Array][]>} */
  const read = async (store) => {
    const [keys, values] = await Promise.all([result(store.getAllKeys()), result(store.getAll())]);
    return keys.map((key, index) => [String(key), values[index]]);
  };
  transact(DATABASE, "readonly", read)
    .catch((error) => (failureOf(error) === "forbidden" ? [] : undefined))
    .then(receive)
    // Only an error event tells the page that the engine has stopped.
    .catch(reportError);
}

/** @param {(state: State) => void} watcher Told how far the storage has all entries. */
export function watch(watcher) {
  report = watcher;
}

/**
 * Stores an entry, or without bytes removes it.
 * @param {string} key
 * @param {Uint8Array | undefined} bytes
 */
export function remember(key, bytes) {
  unstored.set(key, bytes);
  flush();
}

/** Stores the entries that are not yet stored. */
export async function flush() {
  if (isWriting || unstored.size === 0) return;
  isWriting = true;
  if (!hasFailed) report("storing");
  try {
    while (unstored.size > 0) await writeUnstored();
    hasFailed = false;
    report("stored");
  } catch (error) {
    hasFailed = true;
    report(failureOf(error));
  }
  isWriting = false;
}

async function writeUnstored() {
  const entries = [...unstored];
  await transact(DATABASE, "readwrite", (store) => entries.forEach(([key, bytes]) => (bytes ? store.put(bytes, key) : store.delete(key))));
  for (const [key, bytes] of entries) {
    if (unstored.get(key) === bytes) unstored.delete(key);
  }
}
