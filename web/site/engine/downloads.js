/** Fetches the big files, counts their bytes, and gives up with a reason when they do not come. */

import { status } from "./status.js";

/** @import { Download } from "./types.js" */

/** Slow is fine, but a network that delivers nothing at all for this long is taken for blocked. */
const SILENCE_MS = 20_000;

let lastHeard = 0;

/** The addresses that have arrived whole, for the service worker to keep. Fires "change". */
export const downloaded = Object.assign(new EventTarget(), { urls: new Set() });
/** By address. A second try goes past the browser's cache, which may hold the bad copy. */
/** @type {Map<string, number>} */
const failures = new Map();

/**
 * Download a file, and have `use` consume it as it arrives.
 * @template T
 * @param {Download} file
 * @param {(body: ReadableStream<Uint8Array<ArrayBuffer>>) => Promise<T>} use
 * @returns {Promise<T>}
 */
export async function download(file, use) {
  status.expect(file.bytes);
  const abandon = new AbortController();
  try {
    const result = await unlessSilent(
      fetchCounted(file, abandon.signal, failures.has(file.url)).then(use),
    );
    noteUse(file);
    return result;
  } catch (error) {
    abandon.abort();
    throw downloadError(file, error);
  }
}

/** @param {Download} file that has arrived */
export function noteUse(file) {
  if (downloaded.urls.has(file.url)) return;
  downloaded.urls.add(file.url);
  downloaded.dispatchEvent(new Event("change"));
}

/**
 * Import a library that is not needed at the start.
 * @param {Download} file
 */
export async function importLibrary(file) {
  // A browser remembers that an import failed, unless the address differs.
  const url = file.url + "#".repeat(failures.get(file.url) ?? 0);
  const library = await import(url).catch((error) => {
    throw downloadError(file, error);
  });
  noteUse(file);
  return library;
}

/**
 * Settle as `arrival` does, unless no download makes any progress for too long.
 * @template T
 * @param {Promise<T>} arrival
 * @returns {Promise<T>}
 */
export function unlessSilent(arrival) {
  lastHeard = performance.now();
  return new Promise((resolve, reject) => {
    const watch = setInterval(() => {
      if (performance.now() - lastHeard > SILENCE_MS) reject(new Refusal("nothing is arriving"));
    }, 1000);
    arrival.then(resolve, reject).finally(() => clearInterval(watch));
  });
}

/**
 * Note that a file has failed, and word why.
 * @param {{url: string}} file
 * @param {unknown} cause
 */
export function downloadError(file, cause) {
  failures.set(file.url, (failures.get(file.url) ?? 0) + 1);
  const name = file.url.split("/").pop();
  const guess = navigator.onLine
    ? "it is blocked or damaged, or the server is down"
    : "you are offline";
  const why = cause instanceof Refusal ? cause.message : guess;
  const fix = "Check the connection and any content blocker, then try again or reload the page.";
  return new Error(`${name} could not be loaded: ${why}. ${fix}`, { cause });
}

/** A cause that is worded for the user. */
class Refusal extends Error {}

/**
 * @param {Download} file
 * @param {AbortSignal} signal
 * @param {boolean} afresh
 */
async function fetchCounted(file, signal, afresh) {
  const response = await fetch(file.url, afresh ? { signal, cache: "reload" } : { signal });
  if (!response.ok || !response.body) throw new Refusal(`the server answered ${response.status}`);
  let received = 0;
  return response.body.pipeThrough(
    new TransformStream({
      transform(chunk, stream) {
        lastHeard = performance.now();
        received += chunk.length;
        status.receive(chunk.length);
        stream.enqueue(chunk);
      },
      flush() {
        if (received !== file.bytes) throw new Refusal("the server sent something else");
      },
    }),
  );
}
