// Keeps the user's EXPRESS files and their box places in IndexedDB.
import { result, transact } from "./database.js";

const DATABASE = { name: "armim-schemas", version: 1, stores: ["entries"] };

/**
 * Reads every entry. Without storage there are none.
 * @param {(entries: [string, Uint8Array][]) => void} receive
 */
export async function recall(receive) {
  const read = (/** @type {IDBObjectStore} */ store) => Promise.all([result(store.getAllKeys()), result(store.getAll())]);
  const [keys, values] = await transact(DATABASE, "readonly", read).catch(() => [[], []]);
  receive(keys.map((key, index) => [String(key), values[index]]));
}

/**
 * Stores an entry, or without bytes removes it.
 * @param {string} key
 * @param {Uint8Array | undefined} bytes
 * @param {() => void} onFailure
 */
export function remember(key, bytes, onFailure) {
  transact(DATABASE, "readwrite", (store) => (bytes ? store.put(bytes, key) : store.delete(key))).catch(onFailure);
}
