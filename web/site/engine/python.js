/** One worker with Python in it, from its start to its death. It answers one call at a time. */

import { interpreter, parts, scripts } from "./built.js";
import { downloadError, fetchBytes, unlessSilent } from "./downloads.js";
import { spawn } from "./spawn.js";
import { status } from "./status.js";

/** @import { Download, Message } from "./types.js" */

/** Far longer than the largest input takes on a slow phone: by then the worker has hung. */
const PATIENCE_MS = 120_000;

/** The snapshot rests on Pyodide's internals, so in some browser it may not restore. */
let snapshotWorks = true;
/** The interpreter, as the first worker compiled it. @type {WebAssembly.Module | undefined} */
let compiled;

/** The worker has died. Another may do better. */
export class Crash extends Error {
  /** @param {string} cause */
  constructor(cause) {
    super(`The recogniser stopped (${cause}). Close other tabs to free memory, and try again.`);
  }
}

export class Python {
  /** How long it took to start, once all was downloaded and unpacked. */
  startMs = 0;
  #worker = spawn("engine/worker.js", "module");
  /** @type {{resolve(reply: any): void, reject(error: Error): void} | null} */
  #awaited = null;
  /** @type {Crash | null} */
  #death = null;

  /** Download what is missing, and start. */
  static async start() {
    if (typeof WebAssembly === "undefined") {
      throw new Error("This browser is too old, or has WebAssembly turned off. Try another one.");
    }
    if (snapshotWorks) {
      try {
        return await Python.#startFrom(parts.saved);
      } catch (error) {
        if (!(error instanceof Crash)) throw error;
        console.warn("Python's saved memory was not restored, so it starts the slow way.", error);
      }
    }
    const python = await Python.#startFrom(parts.ordinary);
    snapshotWorks = false; // Only now is it clear that the fault was the snapshot's.
    return python;
  }

  /** @param {Record<string, Download>} files */
  static async #startFrom(files) {
    performance.mark("ocrcore: worker asked for");
    const python = new Python();
    try {
      await python.#loadParts(compiled ? files : { interpreter, ...files });
      const begun = performance.now();
      const { module, refused } = await python.#ask({ compiled });
      if (refused)
        throw new Error(`This browser is too old, or may not run WebAssembly (${refused}).`);
      compiled = module;
      await python.call("check_numpy", {}).catch((error) => {
        throw error instanceof Crash ? error : new Crash(error.message);
      });
      python.startMs = performance.mark("ocrcore: Python started").startTime - begun;
      return python;
    } catch (error) {
      python.stop();
      throw error;
    }
  }

  constructor() {
    this.#worker.onmessage = ({ data }) => {
      if ("fatal" in data) this.#die(data.fatal);
      else this.#awaited?.resolve(data);
    };
    this.#worker.onerror = (event) => {
      event.preventDefault();
      this.#die(event.message ?? "its script failed");
    };
  }

  /**
   * Call a function of the bridge.
   * @param {string} method
   * @param {object} keywords
   * @param {Uint8Array} [content]
   */
  async call(method, keywords, content) {
    const { json } = await this.#ask({ method, json: JSON.stringify(keywords), content });
    const { result, error } = JSON.parse(json);
    if (error) throw Object.assign(new Error(error.message), { name: error.name });
    return result;
  }

  /** End the worker, and with it whatever it is doing. */
  stop() {
    this.#die("it was told to");
  }

  /**
   * The worker unpacks each as it arrives.
   * @param {Record<string, Download>} files
   */
  async #loadParts(files) {
    let turn = this.#loadScripts();
    const loads = Object.entries(files).map(async ([part, file]) => {
      const packed = await fetchBytes(file);
      turn = turn.then(async () => {
        const { damaged } = await this.#ask({ part, packed });
        if (damaged) throw downloadError(file, new Error("It does not unpack."));
      });
      await turn;
    });
    await Promise.all([turn, ...loads]);
    performance.mark("ocrcore: runtime unpacked");
  }

  async #loadScripts() {
    const bytes = Object.values(scripts).reduce((sum, script) => sum + script.bytes, 0);
    status.expect(bytes);
    try {
      this.#worker.postMessage({ maxTouchPoints: navigator.maxTouchPoints });
      const { lock, missing } = await unlessSilent(this.#nextReply());
      if (missing) throw new Error("An import failed.");
      if (lock) navigator.locks.request(lock, () => this.#die("its worker ended"));
    } catch (error) {
      throw downloadError(scripts.glue, error);
    }
    status.receive(bytes);
    performance.mark("ocrcore: scripts imported");
  }

  /** @param {Message} message */
  async #ask(message) {
    const timer = setTimeout(() => this.#die("it gave no answer"), PATIENCE_MS);
    try {
      this.#worker.postMessage(message);
      return await this.#nextReply();
    } finally {
      clearTimeout(timer);
    }
  }

  /** @returns {Promise<any>} */
  #nextReply() {
    return new Promise((resolve, reject) => {
      if (this.#death) reject(this.#death);
      this.#awaited = { resolve, reject };
    });
  }

  /** @param {string} cause */
  #die(cause) {
    this.#death ??= new Crash(cause);
    this.#worker.terminate();
    this.#awaited?.reject(this.#death);
  }
}
