// Keeps each document in IndexedDB as it is edited: the file as it was opened, and a patch for each change.
import { result, transact } from "./database.js";

const DATABASE = { name: "armim-documents", version: 1, stores: ["documents", "bases", "patches"] };
const FORMAT = 1;
/** Names this tab's document in session storage, so that a reload finds it. */
const TAB_KEY = "armim-document";
/** A larger file is stored only once it is edited, so that looking into one costs no copy. */
const EAGER_BYTES = 32 << 20;
/** How many documents are kept that have nothing to save. Those that have are kept until deleted. */
const MAX_UNMODIFIED = 10;

/**
 * @typedef {object} Entry
 * @property {string} id
 * @property {number} format
 * @property {string} name
 * @property {number} size The bytes of the base.
 * @property {string | undefined} encoding
 * @property {boolean} isModified Whether it has changes that are in no file.
 * @property {number} time
 * @property {string} stamp New with each write, which is how a tab notices another's.
 *
 * @typedef {"unstored" | "storing" | "stored" | "copied" | "full" | "forbidden"} State
 */

/** One document. It is whole in memory too, so that a new worker can go on with it whatever the storage does. */
export class Journal {
  name = "";
  isModified = false;
  /** @type {string | undefined} */
  encoding;
  /** @type {string[]} */
  patches = [];
  #id = token();
  /** @type {{stamp: string, base: Blob, patches: number} | undefined} What the storage has. */
  #stored;
  #isStale = false;
  #isWriting = false;
  /** @type {State} */
  #state = "unstored";
  /** @type {((state: State) => void) | undefined} */
  #watcher;

  /** @param {Blob | undefined} base */
  constructor(base) {
    this.base = base ?? new Blob();
  }

  /**
   * Reads a stored document.
   * @param {string} id
   */
  static async load(id) {
    const [entry, base, patches] = await transact(DATABASE, "readonly", (documents, bases, patches) =>
      Promise.all([result(documents.get(id)), result(bases.get(id)), result(patches.getAll(patchesOf(id)))]),
    );
    if (!entry) throw new Error("That document is no longer in this browser.");
    if (entry.format > FORMAT) throw new Error("A newer Armim stored that document. Reload to update this one.");
    const journal = new Journal(base);
    Object.assign(journal, { name: entry.name, isModified: entry.isModified, encoding: entry.encoding, patches });
    journal.#id = id;
    journal.#stored = { stamp: entry.stamp, base, patches: patches.length };
    journal.#state = "stored";
    return journal;
  }

  /**
   * Makes this the tab's document, or without a watcher lets it go.
   * @param {((state: State) => void) | undefined} watcher
   */
  watch(watcher) {
    this.#watcher = watcher;
    this.#report(this.#state);
  }

  /**
   * Starts over from other bytes.
   * @param {Blob} base
   * @param {string | undefined} encoding
   */
  rebase(base, encoding) {
    Object.assign(this, { base, encoding, patches: [] });
    this.#isStale = true;
  }

  /** @param {string} patch */
  record(patch) {
    this.patches.push(patch);
    this.#isStale = true;
  }

  /**
   * Stores what has changed.
   * @param {string} name
   * @param {boolean} isModified
   * @param {boolean} isEmpty
   */
  store(name, isModified, isEmpty) {
    this.#isStale ||= name !== this.name || isModified !== this.isModified;
    Object.assign(this, { name, isModified });
    const isWorthIt = this.#stored || isModified || (!isEmpty && this.base.size <= EAGER_BYTES);
    if (this.#isStale && isWorthIt && !this.#isWriting) this.#flush();
  }

  async #flush() {
    this.#isWriting = true;
    const hasFailed = this.#state === "full" || this.#state === "forbidden";
    if (!hasFailed) this.#report("storing");
    try {
      while (this.#isStale) {
        this.#isStale = false;
        const former = this.#id;
        [this.#id, this.#stored] = await transact(DATABASE, "readwrite", (...stores) => this.#write(stores));
        if (this.#id !== former) this.#report("copied");
      }
      this.#report("stored");
    } catch (error) {
      this.#report(error instanceof Error && error.name === "QuotaExceededError" ? "full" : "forbidden");
    }
    this.#isWriting = false;
  }

  /**
   * @param {IDBObjectStore[]} stores
   * @returns {Promise<[string, {stamp: string, base: Blob, patches: number}]>}
   */
  async #write(stores) {
    const [documents, bases, patches] = stores;
    /** @type {Entry | undefined} */
    const found = await result(documents.get(this.#id));
    const { name, isModified, encoding, base } = this;
    const own = found?.stamp === this.#stored?.stamp ? this.#stored : undefined;
    // What another tab has written stays as it is, and this tab goes on with a copy.
    const id = found && !own ? token() : this.#id;
    const kept = own?.base === base ? own.patches : undefined;
    if (kept === undefined) {
      bases.put(base, id);
      patches.delete(patchesOf(id));
    }
    for (let index = kept ?? 0; index < this.patches.length; index++) patches.put(this.patches[index], [id, index]);
    const stored = { stamp: token(), base, patches: this.patches.length };
    /** @type {Entry} */
    const entry = { id, format: FORMAT, name, size: base.size, encoding, isModified, time: Date.now(), stamp: stored.stamp };
    if (!own) await prune(stores, entry);
    documents.put(entry, id);
    return [id, stored];
  }

  /** @param {State} state */
  #report(state) {
    this.#state = state;
    if (!this.#watcher) return;
    try {
      sessionStorage.setItem(TAB_KEY, this.#stored ? this.#id : "");
    } catch {
      // Then a reload shows the first screen.
    }
    this.#watcher(state);
  }
}

/** The id of the document that this tab had before it was reloaded. */
export function tabDocument() {
  try {
    return sessionStorage.getItem(TAB_KEY) || undefined;
  } catch {
    return undefined;
  }
}

/** The stored documents, the latest first. Without storage there are none. */
export async function recent() {
  const entries = await transact(DATABASE, "readonly", latest).catch(() => []);
  const format = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });
  return entries.map(({ id, name, isModified, time }) => ({ id, name, isModified, time: format.format(time) }));
}

/** @param {string} id */
export function forget(id) {
  return transact(DATABASE, "readwrite", (...stores) => remove(stores, id));
}

/**
 * @param {IDBObjectStore} documents
 * @returns {Promise<Entry[]>}
 */
async function latest(documents) {
  return (await result(documents.getAll())).sort((a, b) => b.time - a.time);
}

/**
 * Makes room for a new entry among those that have nothing to save.
 * @param {IDBObjectStore[]} stores
 * @param {Entry} entry
 */
async function prune(stores, entry) {
  const spare = (await latest(stores[0])).filter((other) => !other.isModified && other.format <= FORMAT);
  const isSame = (/** @type {Entry} */ other) => other.name === entry.name && other.size === entry.size;
  spare.filter((other, index) => index >= MAX_UNMODIFIED - 1 || isSame(other)).forEach(({ id }) => remove(stores, id));
}

/**
 * @param {IDBObjectStore[]} stores
 * @param {string} id
 */
function remove([documents, bases, patches], id) {
  documents.delete(id);
  bases.delete(id);
  patches.delete(patchesOf(id));
}

/** @param {string} id */
function patchesOf(id) {
  return IDBKeyRange.bound([id, 0], [id, Infinity]);
}

/** `crypto.randomUUID` is missing where the site is served without TLS. */
export function token() {
  return crypto.getRandomValues(new Uint32Array(4)).join("-");
}
