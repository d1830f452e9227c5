// Keeps each document in IndexedDB as it is edited: the file as it was opened, and a patch for each change.
import { adding, failureOf, result, transact } from "./database.js";

/** @import { Database, Failure } from "./database.js" */

/** @type {Database} */
export const DATABASE = {
  name: "armim-documents",
  stores: ["documents", "bases", "patches"],
  upgrades: [adding("documents", "bases", "patches")],
};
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
 * @property {string} [unfinished] What the user was in the middle of. Only the worker reads it.
 * @property {number} time
 * @property {string} stamp New with each write, which is how a tab notices another's.
 *
 * @typedef {"unstored" | "storing" | "stored" | "copied" | Failure} State
 */

/** One document. It is whole in memory too, so that a new worker can go on with it whatever the storage does. */
export class Journal {
  name = "";
  isModified = false;
  /** @type {string | undefined} */
  encoding;
  /** @type {string[]} */
  patches = [];
  unfinished = "";
  /** Whether the base is the user's own file, which may change on disk. */
  #isBorrowed = false;
  #id = token();
  /** @type {{stamp: string, base: Blob, patches: number} | undefined} What the storage has. */
  #stored;
  #isStale = false;
  #isWriting = false;
  /** @type {State} */
  #state = "unstored";
  /** @type {((state: State) => void) | undefined} */
  #watcher;

  /** @param {File} [file] */
  constructor(file) {
    this.base = file ?? new Blob();
    this.#isBorrowed = file !== undefined;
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
    if (!base) throw new Error(`The browser has lost the content of ${entry.name}.`);
    const { name, isModified, encoding, unfinished = "" } = entry;
    const journal = Object.assign(new Journal(), { name, isModified, encoding, unfinished, base, patches });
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
    // No copy comes once the worker is gone, so the file itself is the best there is.
    if (!watcher && this.needsCopy) this.adopt(this.base);
  }

  /** Whether storing waits for a copy of the file. */
  get needsCopy() {
    return this.#isBorrowed && this.#state === "storing";
  }

  /**
   * Takes the worker's copy of what it read, in place of the user's file.
   * @param {Blob} copy
   */
  adopt(copy) {
    if (!this.#isBorrowed) return;
    this.base = copy;
    this.#isBorrowed = false;
    this.#flush();
  }

  /**
   * Starts over from other bytes.
   * @param {Blob} base
   * @param {string | undefined} encoding
   */
  rebase(base, encoding) {
    Object.assign(this, { base, encoding, patches: [] });
    this.#isBorrowed = false;
    this.#isStale = true;
  }

  /** @param {string} patch */
  record(patch) {
    this.patches.push(patch);
    this.#isStale = true;
  }

  /** @param {string} unfinished */
  keep(unfinished) {
    this.#isStale ||= unfinished !== this.unfinished;
    this.unfinished = unfinished;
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
    const isWorthIt = this.#stored || hasWork(this) || (!isEmpty && this.base.size <= EAGER_BYTES);
    if (!this.#isStale || !isWorthIt) return;
    if (this.#isBorrowed) this.#report("storing");
    else this.#flush();
  }

  /** Stores the document again if it has gone: another tab may delete it, and the user may clear the site's data. */
  async verify() {
    if (this.#state !== "stored") return;
    try {
      if (await transact(DATABASE, "readonly", (documents) => result(documents.count(this.#id)))) return;
      this.#isStale = true;
      await this.#flush();
    } catch (error) {
      this.#report(failureOf(error));
    }
  }

  async #flush() {
    if (this.#isWriting) return;
    this.#isWriting = true;
    // A failure stays in sight until a write succeeds.
    if (this.#state === "unstored" || this.#state === "stored") this.#report("storing");
    try {
      while (this.#isStale) {
        this.#isStale = false;
        const former = this.#id;
        [this.#id, this.#stored] = await transact(DATABASE, "readwrite", (...stores) => this.#write(stores));
        if (this.#id !== former) this.#report("copied");
      }
      this.#report("stored");
    } catch (error) {
      this.#report(failureOf(error));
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
    const { name, isModified, encoding, unfinished, base } = this;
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
    const entry = { id, format: FORMAT, name, size: base.size, encoding, isModified, unfinished, time: Date.now(), stamp: stored.stamp };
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

/** The stored documents, the latest first. Where storage is forbidden there are none. */
export async function recent() {
  const entries = await transact(DATABASE, "readonly", latest).catch((error) => {
    if (failureOf(error) === "forbidden") return [];
    throw error;
  });
  const format = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });
  return entries.map(({ id, name, isModified, unfinished, time }) => ({ id, name, isModified, isUnfinished: Boolean(unfinished), time: format.format(time) }));
}

/**
 * Asks the browser not to clear the storage when it runs short of space. Tells whether it agreed.
 * @param {(isGranted: boolean) => void} answer
 */
export async function persist(answer) {
  // Without TLS there is no way to ask, and where storage is forbidden asking throws.
  answer((await navigator.storage?.persist?.().catch(() => false)) ?? false);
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
  const spare = (await latest(stores[0])).filter((other) => !hasWork(other) && other.format <= FORMAT);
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

/**
 * Whether a document has anything that only the browser keeps.
 * @param {{isModified: boolean, unfinished?: string}} document
 */
function hasWork({ isModified, unfinished }) {
  return isModified || Boolean(unfinished);
}

/** @param {string} id */
function patchesOf(id) {
  return IDBKeyRange.bound([id, 0], [id, Infinity]);
}

/** `crypto.randomUUID` is missing where the site is served without TLS. */
export function token() {
  return crypto.getRandomValues(new Uint32Array(4)).join("-");
}
