/** The pages of a TIFF, which few browsers decode. */

import { tiffDecoder } from "../built.js";
import { Decoder } from "./decoder.js";
import { workingSize } from "./shrink.js";
import { upright } from "./upright.js";

/** @import { PagedFile } from "../types.js" */
/** @import { TiffPage } from "./headers.js" */

/**
 * @param {Blob} file
 * @param {TiffPage[]} pages
 * @returns {PagedFile}
 */
export function openTiff(file, pages) {
  const decoder = new Decoder("engine/tiff-worker.js", "classic", [tiffDecoder]);
  return {
    count: pages.length,
    async page(index) {
      const { size, directory } = pages[index];
      workingSize(size);
      return upright(
        await decoder.ask({ library: tiffDecoder.url, file, directory }),
        pages[index],
      );
    },
    close: () => decoder.close(),
  };
}
