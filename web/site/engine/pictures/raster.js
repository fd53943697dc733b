/** The files of one picture that the browser decodes itself. */

import { DAMAGED, refusal } from "../refusal.js";
import { textAt } from "./headers.js";
import { workingSize } from "./shrink.js";
import { upright } from "./upright.js";

/** @import { PagedFile } from "../types.js" */
/** @import { Header } from "./headers.js" */

const SVG = "This is an SVG drawing, which has no pixels. Export it as PNG.";
const UNKNOWN =
  "This browser finds no picture here. Save it as JPEG, PNG, WebP, BMP, GIF, TIFF, HEIC or PDF.";

/**
 * @param {ArrayBuffer} content
 * @param {Header | null} header
 * @returns {Promise<PagedFile>}
 */
export async function openRaster(content, header) {
  const { size, frames = 1, whole = true, exifAt } = header ?? {};
  if (size) workingSize(size);
  if (!whole) throw refusal("ImageError", DAMAGED);
  if (frames > 1) {
    const fix = "Save the one to read by itself, or read them all with the command `ocrcore read`.";
    throw refusal("ImageError", `The file holds ${frames} pages or frames. ${fix}`);
  }
  if (exifAt) new DataView(content).setUint32(exifAt, 0);
  const blob = new Blob([content]);
  const found = size ? null : await sizeInBrowser(blob);
  if (found) workingSize(found);
  const other = textAt(new DataView(content), 0, 1024).includes("<svg") ? SVG : UNKNOWN;

  async function page() {
    const stored = await createImageBitmap(blob).catch(() => {
      throw refusal("ImageError", header ? DAMAGED : other);
    });
    return upright(stored, header ?? {});
  }
  return { count: 1, page, close() {} };
}

/**
 * An image element learns it without decoding any pixels. Null if the browser knows no such format.
 * @param {Blob} blob
 */
export async function sizeInBrowser(blob) {
  const image = new Image();
  await new Promise((resolve) => {
    image.onload = image.onerror = resolve;
    image.src = URL.createObjectURL(blob);
  });
  URL.revokeObjectURL(image.src);
  return image.naturalWidth ? { width: image.naturalWidth, height: image.naturalHeight } : null;
}
