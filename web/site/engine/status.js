/** Whether the recogniser is loading, ready or down, and how many of its bytes have come. */

/** Each change is laid out and painted, which takes its time from the start. */
const PROGRESS_EVERY_MS = 150;

/** Fires "change". The engine alone calls its methods. */
class Status extends EventTarget {
  /** @type {"loading" | "ready" | "error"} */
  state = "loading";
  progress = 0;
  message = "";

  #tasks = 0;
  #expectedBytes = 0;
  #receivedBytes = 0;
  #progressIsDue = false;

  /**
   * Be "loading" until the task is done, and "error" if it fails.
   * @template T
   * @param {() => Promise<T>} task
   */
  async during(task) {
    if (this.#tasks++ === 0) this.#expectedBytes = this.#receivedBytes = 0;
    this.#show("loading", "");
    try {
      return await task();
    } catch (error) {
      this.#show("error", error instanceof Error ? error.message : String(error));
      throw error;
    } finally {
      if (--this.#tasks === 0 && this.state === "loading") this.#show("ready", "");
    }
  }

  /** Take back an error that no longer stands in the way. */
  recover() {
    if (this.state === "error") this.#show(this.#tasks ? "loading" : "ready", "");
  }

  /** @param {number} bytes */
  expect(bytes) {
    this.#expectedBytes += bytes;
    this.#showProgressSoon();
  }

  /** @param {number} bytes */
  receive(bytes) {
    this.#receivedBytes += bytes;
    this.#showProgressSoon();
  }

  #showProgressSoon() {
    if (this.#progressIsDue) return;
    this.#progressIsDue = true;
    setTimeout(() => {
      this.#progressIsDue = false;
      this.#show(this.state, this.message);
    }, PROGRESS_EVERY_MS);
  }

  /**
   * @param {Status["state"]} state
   * @param {string} message
   */
  #show(state, message) {
    const share = state === "ready" ? 1 : this.#receivedBytes / (this.#expectedBytes || 1);
    const progress = Math.min(Math.floor(share * 100) / 100, 1);
    if (state === this.state && message === this.message && progress === this.progress) return;
    Object.assign(this, { state, message, progress });
    this.dispatchEvent(new Event("change"));
  }
}

export const status = new Status();
