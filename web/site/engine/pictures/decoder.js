/** A decoder in a worker of its own, which takes its memory with it and can be stopped if it hangs. */

import { downloadError, noteUse } from "../downloads.js";
import { DAMAGED, refusal } from "../refusal.js";
import { spawn } from "../spawn.js";

/** @import { Download } from "../types.js" */

const PATIENCE_MS = 120_000;
const TOO_SLOW = "Decoding the file takes too long. It may be damaged: export it again as JPEG.";

/**
 * What a decoder's worker answers: a result, a refusal, a file that it could not load, or, for a
 * damaged file, nothing.
 * @typedef {{result?: any, name?: "ImageError" | "LimitError", problem?: string, missing?: string}} Answer
 */

export class Decoder {
  /** @type {Worker | null} */
  #worker = null;
  #spawn;
  #libraries;

  /**
   * @param {string} script
   * @param {WorkerType} type
   * @param {Download[]} libraries the files that it loads
   */
  constructor(script, type, libraries) {
    this.#spawn = () => spawn(script, type);
    this.#libraries = libraries;
  }

  /**
   * One request at a time. After a failure, the next gets a new worker.
   * @param {object} request
   */
  async ask(request) {
    const { result, name = "ImageError", problem = DAMAGED, missing } = await this.#send(request);
    if (!missing) this.#libraries.forEach(noteUse);
    if (result) return result;
    this.close();
    throw missing ? downloadError({ url: missing }, null) : refusal(name, problem);
  }

  close() {
    this.#worker?.terminate();
    this.#worker = null;
  }

  /**
   * @param {object} request
   * @returns {Promise<Answer>}
   */
  #send(request) {
    this.#worker ??= this.#spawn();
    const worker = this.#worker;
    let timer = 0;
    return new Promise((resolve) => {
      timer = setTimeout(() => resolve({ problem: TOO_SLOW }), PATIENCE_MS);
      // PDF.js sends messages of its own, which have an `action`.
      worker.onmessage = ({ data }) => data.action || resolve(data);
      worker.onerror = (event) => {
        event.preventDefault();
        resolve({ missing: this.#libraries[0].url });
      };
      worker.postMessage(request);
    }).finally(() => clearTimeout(timer));
  }
}
