// Keeps the user's EXPRESS files and their box places in IndexedDB.

const DATABASE = "armim-schemas";
const VERSION = 1;
const STORE = "entries";

/**
 * Runs one transaction to its end.
 * @param {IDBTransactionMode} mode
 * @param {(store: IDBObjectStore) => void} use
 * @returns {Promise<unknown>}
 */
function transact(mode, use) {
  return new Promise((resolve, reject) => {
    const opening = indexedDB.open(DATABASE, VERSION);
    opening.onupgradeneeded = () => opening.result.createObjectStore(STORE);
    opening.onerror = () => reject(opening.error);
    opening.onsuccess = () => {
      const transaction = opening.result.transaction(STORE, mode);
      transaction.oncomplete = resolve;
      transaction.onabort = () => reject(transaction.error);
      use(transaction.objectStore(STORE));
      // Closing waits for the transaction, and lets a later version upgrade the database.
      opening.result.close();
    };
  });
}

/**
 * Reads every entry. Without storage there are none.
 * @param {(entries: [string, Uint8Array][]) => void} receive
 */
export function recall(receive) {
  /** @type {[string, Uint8Array][]} */
  const entries = [];
  const collect = (/** @type {IDBObjectStore} */ store) => {
    const reading = store.openCursor();
    reading.onsuccess = () => {
      if (!reading.result) return;
      entries.push([String(reading.result.key), reading.result.value]);
      reading.result.continue();
    };
  };
  const finish = () => receive(entries);
  transact("readonly", collect).then(finish, finish);
}

/**
 * Stores an entry, or without bytes removes it.
 * @param {string} key
 * @param {Uint8Array | undefined} bytes
 * @param {() => void} onFailure
 */
export function remember(key, bytes, onFailure) {
  transact("readwrite", (store) => (bytes ? store.put(bytes, key) : store.delete(key))).catch(onFailure);
}
