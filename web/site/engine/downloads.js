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

/** @type {Map<string, Promise<Uint8Array<ArrayBuffer>>>} */
const kept = new Map();

/**
 * A file's content, downloaded once and kept for any restart. One that failed is tried again.
 * @param {Download} file
 */
export function fetchBytes(file) {
  const content = kept.get(file.url) ?? download(file);
  kept.set(file.url, content);
  return content;
}

/** @param {Download} file */
async function download(file) {
  status.expect(file.bytes);
  const abandon = new AbortController();
  try {
    const content = await unlessSilent(fetchCounted(file, abandon.signal, failures.has(file.url)));
    noteUse(file);
    return content;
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
 * Note that a file has failed, so that it is fetched anew, and word why.
 * @param {{url: string}} file
 * @param {unknown} cause
 */
export function downloadError(file, cause) {
  kept.delete(file.url);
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
  const content = new Uint8Array(file.bytes);
  const reader = response.body.getReader();
  let received = 0;
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    lastHeard = performance.now();
    received += chunk.value.length;
    if (received > file.bytes) break;
    content.set(chunk.value, received - chunk.value.length);
    status.receive(chunk.value.length);
  }
  if (received !== file.bytes) throw new Refusal("the server sent something else");
  return content;
}
