/** PDF and HEIC, as scanners and iPhones make them. Their decoders are fetched on first use. */

import { extras } from "../built.js";
import { Decoder } from "./decoder.js";
import { openRaster, sizeInBrowser } from "./raster.js";

/** @import { Download, PagedFile } from "../types.js" */

/** @param {Blob} file */
export function openPdf(file) {
  return openInWorker(file, "engine/pdf-worker.js", Object.values(extras.pdf));
}

/**
 * @param {ArrayBuffer} content
 * @returns {Promise<PagedFile>}
 */
export async function openHeic(content) {
  const file = new Blob([content]);
  if (await sizeInBrowser(file)) return openRaster(content, {});
  return openInWorker(file, "engine/heic-worker.js", [extras.heic]);
}

/**
 * @param {Blob} file
 * @param {string} script of a worker that `servePages`
 * @param {Download[]} libraries
 * @returns {Promise<PagedFile>}
 */
async function openInWorker(file, script, libraries) {
  const decoder = new Decoder(script, "module", libraries);
  const { count } = await decoder.ask({ file });
  return { count, page: (index) => decoder.ask({ file, index }), close: () => decoder.close() };
}
