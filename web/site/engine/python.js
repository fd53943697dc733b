/** One worker with Python in it, from its start to its death. It answers one call at a time. */

import { scripts } from "./built.js";
import { downloadError, unlessSilent } from "./downloads.js";
import { damagedPart, fetchInterpreter, fetchParts } from "./runtime.js";
import { spawn } from "./spawn.js";
import { status } from "./status.js";

/** @import { Parts, Request } from "./types.js" */

/** Far longer than the largest input takes on a slow phone: by then the worker has hung. */
const PATIENCE_MS = 120_000;

/** The worker has died. Another may do better. */
export class Crash extends Error {
  /** @param {string} cause */
  constructor(cause) {
    super(`The recogniser stopped (${cause}). Close other tabs to free memory, and try again.`);
  }
}

export class Python {
  #worker = spawn(new URL("./worker.js", import.meta.url), "module");
  /** @type {{resolve(reply: any): void, reject(error: Error): void} | null} */
  #awaited = null;
  /** @type {Crash | null} */
  #death = null;

  /** Download what is missing, and start. */
  static async start() {
    const python = new Python();
    try {
      // The worker unpacks the parts while the interpreter, which is larger, still arrives.
      const [interpreter] = await Promise.all([fetchInterpreter(), python.#loadParts()]);
      await python.#ask(interpreter);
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

  async #loadParts() {
    const [parts] = await Promise.all([fetchParts(), this.#loadScripts()]);
    const { damaged } = await this.#ask(parts);
    if (damaged) throw damagedPart(damaged);
  }

  async #loadScripts() {
    const bytes = Object.values(scripts).reduce((sum, script) => sum + script.bytes, 0);
    status.expect(bytes);
    try {
      const { lock, missing } = await unlessSilent(this.#nextReply());
      if (missing) throw new Error("An import failed.");
      if (lock) navigator.locks.request(lock, () => this.#die("its worker ended"));
    } catch (error) {
      throw downloadError(scripts.glue, error);
    }
    status.receive(bytes);
  }

  /** @param {Parts | WebAssembly.Module | Request} message */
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
