/** The worker. It takes the steps of starting Python, and then calls. Every message gets one reply. */

import { importLibraries, startPyodide, unpack } from "./boot.js";

/** @import { Message, Parts } from "./types.js" */

/** @type {(method: string, json: string, content?: Uint8Array) => string} */
let bridge;
/** @type {Parts} */
const parts = {};
/** @type {Promise<WebAssembly.Module>} */
let compiling;

/** @param {Message} message */
async function answer(message) {
  if ("method" in message) return { json: bridge(message.method, message.json, message.content) };
  if ("maxTouchPoints" in message) {
    return Promise.all([holdLock(), importLibraries(message.maxTouchPoints)]).then(
      ([lock]) => ({ lock }),
      () => ({ missing: true }),
    );
  }
  if ("packed" in message) {
    const content = await unpack(message.packed);
    if (!content.length) return { damaged: true };
    if (message.part === "interpreter") compile(content);
    else parts[message.part] = content;
    return {};
  }
  return start(message.compiled);
}

/**
 * In the background, while the other parts are unpacked.
 * @param {Uint8Array<ArrayBuffer>} interpreter
 */
function compile(interpreter) {
  compiling = WebAssembly.compile(interpreter);
  compiling.catch(() => {}); // `start` tells of it.
}

/** @param {WebAssembly.Module} [compiled] the interpreter, if an earlier worker has compiled it */
async function start(compiled) {
  const module = compiled ?? (await compiling.catch((error) => `${error}`));
  if (typeof module === "string") return { refused: module };
  const pyodide = await startPyodide(module, parts);
  bridge = pyodide.pyimport("bridge").call;
  Object.assign(self, { pyodide }); // For the browser's console.
  return { module };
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
