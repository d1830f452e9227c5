// IndexedDB, with promises.

/** @typedef {{name: string, version: number, stores: string[]}} Database */

/**
 * Runs one transaction over all stores to its end, or undoes it all.
 * @template T
 * @param {Database} database
 * @param {IDBTransactionMode} mode
 * @param {(...stores: IDBObjectStore[]) => Promise<T> | T} use May wait for requests, and for nothing else.
 * @returns {Promise<T>}
 */
export async function transact({ name, version, stores }, mode, use) {
  const opening = indexedDB.open(name, version);
  opening.onupgradeneeded = () => stores.forEach((store) => opening.result.createObjectStore(store));
  const connection = await result(opening);
  const transaction = connection.transaction(stores, mode);
  // Closing waits for the transaction, and lets a later version upgrade the database.
  connection.close();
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
