/** Gives jobs their turn on the one Python that all callers share, and replaces it if it dies. */

import { Crash, Python } from "./python.js";
import { status } from "./status.js";

/**
 * Python cannot be interrupted, only replaced. A job that is no longer wanted may run about as long
 * as that would take on this device: with the unpacking and the model, so many times the bare start.
 */
const GRACE = 2;

/** @type {Promise<Python> | null} */
let current = null;
/** @type {Promise<unknown>} */
let lastJob = Promise.resolve();
let unfinished = 0;

/** The running Python. It is started if there is none, or if the last start failed. */
export function start() {
  current ??= status.during(Python.start).catch((error) => {
    current = null;
    throw error;
  });
  return current;
}

/** Nothing need be downloaded again, so `status` hears of it only if it fails. */
function replace() {
  current = Python.start().catch(() => {
    current = null;
    return start();
  });
  current.catch(() => {});
}

export const isIdle = () => unfinished === 0;

/**
 * Run a job after those before it. If the worker dies, the job runs once more on a new one.
 * @template T
 * @param {(python: Python) => Promise<T>} job
 * @param {AbortSignal} [signal] drops the job, or stops it if it has begun and takes long
 * @returns {Promise<T>}
 */
export function enqueue(job, signal) {
  const started = start(); // Now, so that one failure to start fails all who wait for it.
  started.catch(() => {});

  async function attempt() {
    const python = await start();
    signal?.throwIfAborted();
    const stop = () => python.stop();
    const timer = setTimeout(() => {
      if (signal?.aborted) stop();
      signal?.addEventListener("abort", stop);
    }, GRACE * python.startMs);
    try {
      return await job(python);
    } catch (error) {
      if (error instanceof Crash) replace();
      throw error;
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener("abort", stop);
    }
  }

  async function run() {
    await started;
    try {
      return await attempt();
    } catch (error) {
      if (!(error instanceof Crash)) throw error;
      signal?.throwIfAborted();
      console.warn(error);
      return await attempt();
    }
  }

  unfinished++;
  const result = lastJob.then(run).finally(() => unfinished--);
  lastJob = result.catch(() => {});
  return result;
}
