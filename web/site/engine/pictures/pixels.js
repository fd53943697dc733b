/** From anything drawable to the RGBA pixels that ocrcore reads. */

import { refusal } from "../refusal.js";
import { shrink, workingSize } from "./shrink.js";

/** @import { Size, Source } from "../types.js" */

/**
 * @param {Exclude<Source, Blob>} source
 * @returns {Promise<{image: ImageData, width: number, height: number}>} with the original's size
 */
export async function drawnPixels(source) {
  if (source instanceof HTMLImageElement) {
    await source.decode().catch(() => {
      throw refusal("ImageError", "The picture did not load. Check its address.");
    });
  }
  const { width, height } = sizeOf(source);
  const size = workingSize({ width, height });
  if (source instanceof ImageData && size.width === width && size.height === height) {
    return { image: source, width, height };
  }
  const image = await ("bitmap" in source
    ? shrinkWhole(source.bitmap, source.bitmap)
    : shrinkWhole(source, { width, height }));
  return { image, width, height };
}

/**
 * @param {CanvasImageSource | ImageData} picture
 * @param {Size} size
 */
export function shrinkWhole(picture, { width, height }) {
  return shrink({ width, height }, (context, left, top) => {
    if (picture instanceof ImageData) context.putImageData(picture, -left, -top);
    else context.drawImage(picture, -left, -top, width, height);
  });
}

/** @param {Exclude<Source, Blob>} source */
function sizeOf(source) {
  if (source instanceof HTMLVideoElement) {
    return { width: source.videoWidth, height: source.videoHeight };
  }
  if (source instanceof HTMLImageElement) {
    return { width: source.naturalWidth, height: source.naturalHeight };
  }
  if (typeof source?.width === "number") return source;
  throw refusal("ImageError", "Expected a file, ImageData, a bitmap, a canvas, an img or a video.");
}
