/** Downloads what Python is started from, once, and keeps it for any restart. */

import { download, downloadError } from "./downloads.js";

/** @import { Download, Parts } from "./types.js" */

/** @type {Map<string, Promise<any>>} */
const kept = new Map();

/**
 * `download`, done once for each file. One that failed is tried again at the next call.
 * @type {typeof download}
 */
function downloadOnce(file, use) {
  const result = kept.get(file.url) ?? download(file, use);
  kept.set(file.url, result);
  result.catch(() => kept.delete(file.url));
  return result;
}

/**
 * @param {Record<string, Download>} files
 * @returns {Promise<Parts>} still packed
 */
export async function fetchParts(files) {
  const parts = Object.entries(files).map(async ([name, file]) => [name, await fetchBytes(file)]);
  return Object.fromEntries(await Promise.all(parts));
}

/**
 * Forget a part that would not unpack, so that it is fetched anew.
 * @param {Download} file
 */
export function damagedPart(file) {
  kept.delete(file.url);
  return downloadError(file, new Error("It does not unpack."));
}

/** @param {Download} file */
export function fetchBytes(file) {
  return downloadOnce(file, async (body) => new Uint8Array(await new Response(body).arrayBuffer()));
}
