/** All that has to do with pictures and their files. The engine loads it when it is first needed. */

import { limits } from "../built.js";
import { checkFileSize, refusal } from "../refusal.js";
import { openHeic, openPdf } from "./documents.js";
import { readHeader, textAt } from "./headers.js";
import { drawnPixels } from "./pixels.js";
import { openRaster } from "./raster.js";
import { openTiff } from "./tiff.js";

/** @import { PagedFile, Source } from "../types.js" */

/**
 * @param {Blob} file whose name and stated type play no part
 * @returns {Promise<PagedFile>}
 */
export async function openPages(file) {
  if (!(file instanceof Blob)) throw refusal("ImageError", "Expected a file or a blob.");
  checkFileSize(file);
  if (!file.size) throw refusal("ImageError", "The file is empty. Save or copy the picture again.");
  const content = await file.arrayBuffer().catch(() => {
    throw refusal("ImageError", "The file cannot be opened. It may be a folder, or have moved.");
  });
  const pages = await openByFormat(content);
  if (pages.count <= limits.pages) return inTurn(pages);
  pages.close();
  const message = `The file has ${pages.count} pages; the limit is ${limits.pages}. Split it.`;
  throw refusal("LimitError", message);
}

/** @param {Blob} file of one page */
export async function decodePicture(file) {
  const pages = await openPages(file);
  try {
    if (pages.count === 1) return await pages.page(0);
    const fix = "Read them one by one with `readPages`.";
    throw refusal("ImageError", `The file holds ${pages.count} pages or frames. ${fix}`);
  } finally {
    pages.close();
  }
}

/** @param {Source} source */
export async function pixelsOf(source) {
  if (!(source instanceof Blob)) return drawnPixels(source);
  const picture = await decodePicture(source);
  return drawnPixels(picture).finally(() => picture.bitmap.close());
}

/** @param {ArrayBuffer} content */
async function openByFormat(content) {
  const header = readHeader(new DataView(content));
  if (header?.tiffPages) return openTiff(new Blob([content]), header.tiffPages);
  const start = header ? "" : textAt(new DataView(content), 0, 1024);
  if (/^....ftyp(hei|hev|mif1|msf1)/s.test(start)) return openHeic(content);
  if (start.includes("%PDF-")) return openPdf(new Blob([content]));
  return openRaster(content, header);
}

/**
 * The same file, which decodes one page at a time, and closes once those asked for are done.
 * @param {PagedFile} pages
 * @returns {PagedFile}
 */
function inTurn(pages) {
  /** @type {Promise<unknown>} */
  let last = Promise.resolve();
  let closed = false;
  return {
    count: pages.count,
    async page(index) {
      if (closed) throw new Error("The file has been closed.");
      if (!(Number.isInteger(index) && index >= 0 && index < pages.count)) {
        throw new RangeError(`The pages are numbered 0 to ${pages.count - 1}, not ${index}.`);
      }
      const picture = last.then(() => pages.page(index));
      last = picture.catch(() => {});
      return picture;
    },
    close() {
      if (!closed) last.then(() => pages.close());
      closed = true;
    },
  };
}
