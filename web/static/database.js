// IndexedDB, with promises.

/**
 * @typedef {object} Database
 * @property {string} name
 * @property {string[]} stores
 * @property {Upgrade[]} upgrades One for each version, from nothing to version 1 on. One that is released never changes.
 *
 * @typedef {(database: IDBDatabase, transaction: IDBTransaction) => void} Upgrade
 * @typedef {"full" | "forbidden" | "outdated" | "failed"} Failure
 */

/**
 * The upgrade that adds these stores.
 * @param {string[]} stores
 * @returns {Upgrade}
 */
export function adding(...stores) {
  return (database) => stores.forEach((store) => database.createObjectStore(store));
}

/**
 * Runs one transaction over all stores to its end, or undoes it all.
 * @template T
 * @param {Database} database
 * @param {IDBTransactionMode} mode
 * @param {(...stores: IDBObjectStore[]) => Promise<T> | T} use May wait for requests, and for nothing else.
 * @returns {Promise<T>}
 */
export async function transact(database, mode, use) {
  const { stores } = database;
  const connection = await open(database);
  let transaction;
  try {
    transaction = connection.transaction(stores, mode);
  } finally {
    // Closing waits for the transaction. So no tab holds a connection that would block another's upgrade.
    connection.close();
  }
  const ended = new Promise((resolve, reject) => {
    transaction.oncomplete = resolve;
    transaction.onabort = () => reject(transaction.error);
  });
  const work = async () => {
    try {
      return await use(...stores.map((store) => transaction.objectStore(store)));
    } catch (error) {
      if (!transaction.error) transaction.abort();
      throw error;
    }
  };
  return (await Promise.all([work(), ended]))[0];
}

/**
 * Runs the upgrades that the stored database has not had. If one fails, it stays as it was.
 * @param {Database} database
 */
function open({ name, upgrades }) {
  const opening = indexedDB.open(name, upgrades.length);
  opening.onupgradeneeded = ({ oldVersion }) => {
    const transaction = /** @type {IDBTransaction} */ (opening.transaction);
    for (const upgrade of upgrades.slice(oldVersion)) upgrade(opening.result, transaction);
  };
  return result(opening);
}

/**
 * Why a transaction failed.
 * @param {unknown} error
 * @returns {Failure}
 */
export function failureOf(error) {
  switch (error instanceof Error && error.name) {
    case "QuotaExceededError":
      return "full";
    case "VersionError":
      return "outdated";
    // Firefox gives the second in a private window.
    case "SecurityError":
    case "InvalidStateError":
      return "forbidden";
    default:
      return "failed";
  }
}

/**
 * @template T
 * @param {IDBRequest<T>} request
 * @returns {Promise<T>}
 */
export function result(request) {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}
