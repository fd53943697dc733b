/** The user's corrections in IndexedDB, shared between a site's tabs, and in memory if that fails. */

/** @import { Sample } from "../engine/types.js" */
/** @typedef {Sample & {savedAt?: number}} Stored */

export const SAMPLE_VERSION = 1;
/** One for each site, as all of a user's GitHub Pages share an origin. */
const OWN = `ocrcore ${new URL(".", location.href).pathname}`;
/**
 * Where the first release kept the samples of every site on the origin. Whose they are is unknown,
 * so each site uses them and none changes them: a record in its own database, or a null, hides one.
 */
const COMMON = "ocrcore";
const DATABASE = { version: 1, store: "samples" };
const UNSAVED = "Changes to your corrections last until this tab closes: export them to keep them.";

export class SampleStore {
  /** Why not everything is stored or in use; empty if all is well. */
  problem = "";
  /** @type {Map<string, Stored | null>} as last read from the databases */
  #saved = new Map();
  /** @type {Map<string, Stored | null>} what it has not taken yet; null deletes */
  #unsaved = new Map();
  #tabs = new BroadcastChannel(OWN);
  #queue = Promise.resolve();
  #onChange;

  /** @param {(elsewhere: boolean) => void} onChange `elsewhere`: another tab made the change */
  constructor(onChange) {
    this.#onChange = onChange;
    this.#tabs.addEventListener("message", () => this.#synchronise(true));
    this.#synchronise(false);
  }

  /** @returns {Stored[]} oldest first */
  get samples() {
    return [...new Map([...this.#saved, ...this.#unsaved]).values()]
      .filter(isUsable)
      .sort((a, b) => (a.savedAt ?? 0) - (b.savedAt ?? 0));
  }

  /** @param {Sample} sample */
  has(sample) {
    const key = keyOf(sample);
    return (this.#unsaved.has(key) ? this.#unsaved : this.#saved).get(key)?.label === sample.label;
  }

  /** @param {Stored[]} samples each replaces any sample of the same ink for the same model */
  add(samples) {
    for (const sample of samples)
      this.#unsaved.set(keyOf(sample), { savedAt: Date.now(), ...sample });
    return this.#synchronise(false);
  }

  /** @param {Stored[]} samples */
  delete(samples) {
    for (const sample of samples) this.#unsaved.set(keyOf(sample), null);
    return this.#synchronise(false);
  }

  /** @param {boolean} elsewhere */
  #synchronise(elsewhere) {
    this.#queue = this.#queue.then(async () => {
      try {
        await this.#exchange();
        this.problem = [...this.#saved.values()].every((sample) => !sample || isUsable(sample))
          ? ""
          : "Some corrections were saved by a newer version of this page. They are kept, but not used here: reload to update.";
      } catch (error) {
        this.problem = `${reasonFor(error)} ${UNSAVED}`;
      }
      this.#onChange(elsewhere);
    });
    return this.#queue;
  }

  /**
   * Write our changes record by record, so that no tab overwrites another's, and read all back.
   * The database is open only meanwhile, so that it never holds up a newer page's upgrade.
   */
  async #exchange() {
    const common = await readAndClose(await openDatabase(COMMON));
    const database = await openDatabase(OWN);
    try {
      if (this.#unsaved.size) await this.#write(database, common);
    } finally {
      this.#saved = new Map([...common, ...(await readAndClose(database))]);
    }
  }

  /**
   * @param {IDBDatabase} database
   * @param {Map<string, unknown>} common
   */
  async #write(database, common) {
    const changes = [...this.#unsaved];
    const transaction = database.transaction(DATABASE.store, "readwrite");
    const store = transaction.objectStore(DATABASE.store);
    for (const [key, sample] of changes) {
      if (sample || common.has(key)) store.put(sample, key);
      else store.delete(key);
    }
    await new Promise((resolve, reject) => {
      transaction.oncomplete = resolve;
      transaction.onabort = () => reject(transaction.error);
    });
    for (const [key, sample] of changes) {
      if (this.#unsaved.get(key) === sample) this.#unsaved.delete(key);
    }
    this.#tabs.postMessage("changed");
  }
}

/** @param {Stored | null} sample @returns {sample is Stored} */
function isUsable(sample) {
  return sample?.version === SAMPLE_VERSION;
}

/** @param {Sample} sample */
function keyOf({ model, strokes, image }) {
  return JSON.stringify([model, strokes ?? [image?.width, image?.data]]);
}

/** @param {IDBDatabase} database @returns {Promise<Map<string, Stored | null>>} */
async function readAndClose(database) {
  const store = database.transaction(DATABASE.store).objectStore(DATABASE.store);
  database.close();
  const [keys, records] = await Promise.all([done(store.getAllKeys()), done(store.getAll())]);
  return new Map(keys.map((key, index) => [String(key), records[index]]));
}

/** @param {string} name */
function openDatabase(name) {
  const request = indexedDB.open(name, DATABASE.version);
  request.onupgradeneeded = () => request.result.createObjectStore(DATABASE.store);
  return done(request);
}

/**
 * @template Result
 * @param {IDBRequest<Result>} request
 * @returns {Promise<Result>}
 */
function done(request) {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

/** @param {unknown} error */
function reasonFor(error) {
  const name = error instanceof Error ? error.name : "";
  if (name === "QuotaExceededError") return "This device's storage is full.";
  if (name === "VersionError")
    return "A newer version of this page has the storage; reload to use it.";
  return "This browser blocks storage for this page.";
}
