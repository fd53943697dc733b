/** A decoder in a worker of its own, which takes its memory with it and can be stopped if it hangs. */

import { downloadError, noteUse } from "../downloads.js";
import { DAMAGED, refusal } from "../refusal.js";
import { spawn } from "../spawn.js";

/** @import { Download } from "../types.js" */

const PATIENCE_MS = 60_000;

export class Decoder {
  /** @type {Worker | null} */
  #worker = null;
  #script;
  #library;

  /**
   * @param {string} script of a classic worker, which answers `{result}` or `{problem}`
   * @param {Download} library that it imports
   */
  constructor(script, library) {
    this.#script = script;
    this.#library = library;
  }

  /**
   * One request at a time. After a failure, the next gets a new worker.
   * @param {object} request
   * @returns {Promise<any>}
   */
  async ask(request) {
    this.#worker ??= spawn(this.#script, "classic");
    const worker = this.#worker;
    let timer = 0;
    try {
      const { result, problem } = await new Promise((resolve, reject) => {
        timer = setTimeout(() => resolve({}), PATIENCE_MS);
        worker.onmessage = ({ data }) => resolve(data);
        worker.onerror = (event) => {
          event.preventDefault();
          reject(downloadError(this.#library, event));
        };
        worker.postMessage({ ...request, library: this.#library.url });
      });
      noteUse(this.#library);
      if (!result) throw refusal("ImageError", problem ?? DAMAGED);
      return result;
    } catch (error) {
      this.close();
      throw error;
    } finally {
      clearTimeout(timer);
    }
  }

  close() {
    this.#worker?.terminate();
    this.#worker = null;
  }
}
