/** The worker. It takes the steps of starting Python, and then calls. Every message gets one reply. */

import { importLibraries, startPyodide, unpack } from "./boot.js";

/** @import { Message, Parts } from "./types.js" */

/** @type {(method: string, json: string, content?: Uint8Array) => string} */
let bridge;
/** @type {Parts} */
let parts;

/** @param {Message} message */
async function answer(message) {
  if ("method" in message) return { json: bridge(message.method, message.json, message.content) };
  if ("maxTouchPoints" in message) {
    return Promise.all([holdLock(), importLibraries(message.maxTouchPoints)]).then(
      ([lock]) => ({ lock }),
      () => ({ missing: true }),
    );
  }
  if ("parts" in message) {
    try {
      const { module, damaged, ...unpacked } = await unpack(message.parts);
      parts = unpacked.parts;
      return { module, damaged };
    } catch (error) {
      if (error instanceof WebAssembly.CompileError) return { refused: error.message };
      throw error;
    }
  }
  const pyodide = await startPyodide(message.interpreter, parts);
  bridge = pyodide.pyimport("bridge").call;
  Object.assign(self, { pyodide }); // For the browser's console.
  return {};
}

/** @param {unknown} error */
function fail(error) {
  console.error(error);
  postMessage({ fatal: `${error}`.trim().split("\n").pop() ?? "" });
}

/** A lock is let go when its worker dies, which is the only sign of it that the page can get. */
function holdLock() {
  const name = `ocrcore-worker-${Math.random()}`;
  return new Promise((resolve) => {
    if (!navigator.locks) return resolve(null);
    const forEver = () => new Promise(() => resolve(name));
    navigator.locks.request(name, forEver).catch(() => resolve(null));
  });
}

// Pyodide does not wait on the linking of NumPy, so a failure of it would go unseen.
self.onunhandledrejection = ({ reason }) => bridge || fail(reason);
self.onmessage = ({ data }) => answer(data).then((reply) => postMessage(reply), fail);
