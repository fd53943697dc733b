/**
 * Brings a large picture down to the size at which it is read, as the library does: each new pixel
 * is the mean of those that it covers. A browser's own scaling may skip pixels, and so break up thin
 * strokes: Firefox and WebKit do, whatever `imageSmoothingQuality` says.
 */

import { limits } from "../built.js";
import { refusal } from "../refusal.js";
import { blankCanvas, readBack } from "./canvas.js";

/** @import { Size } from "../types.js" */

/** Browsers limit each side of a canvas. */
const LONGEST_SIDE = 16_384;
/** The side of the squares that are reduced at a time. iOS refuses a canvas of over 16.7 megapixels. */
const TILE = 1024;

/**
 * The size at which a picture is read: reduced by a whole factor. Refuses one that is too large.
 * @param {Size} size
 */
export function workingSize({ width, height }) {
  if (!width || !height) {
    throw refusal("ImageError", "The picture has no pixels. If it is still loading, wait for it.");
  }
  if (width * height > limits.pixels) {
    const limit = `the limit is ${limits.pixels / 1e6} megapixels`;
    const message = `The picture has ${width} x ${height} pixels; ${limit}. Crop it or scale it down.`;
    throw refusal("LimitError", message);
  }
  for (let factor = 1; ; factor++) {
    const size = { width: Math.ceil(width / factor), height: Math.ceil(height / factor) };
    const fits = Math.max(size.width, size.height) <= LONGEST_SIDE;
    if (fits && size.width * size.height <= limits.workingPixels) return size;
  }
}

/**
 * The pixels of a picture at its working size.
 * @param {Size} size of the picture
 * @param {(context: OffscreenCanvasRenderingContext2D, left: number, top: number) => unknown} paint
 *   fills a blank canvas with the picture from that point on, unscaled
 * @param {number} [tile] the side of such a canvas, roughly
 */
export async function shrink(size, paint, tile = TILE) {
  const { width, height } = workingSize(size);
  /** @type {(left: number, top: number, right: number, bottom: number) => Promise<ImageData>} */
  const pixelsWithin = async (left, top, right, bottom) => {
    const context = blankCanvas({ width: right - left, height: bottom - top });
    await paint(context, left, top);
    const pixels = readBack(context);
    context.canvas.width = 0; // Safari is slow to free a canvas, and limits them all together.
    return pixels;
  };
  if (width === size.width && height === size.height) return pixelsWithin(0, 0, width, height);

  const small = new ImageData(width, height);
  for (const rows of spans(size.height, height, tile)) {
    for (const columns of spans(size.width, width, tile)) {
      const part = await pixelsWithin(columns.start, rows.start, columns.end, rows.end);
      average(part, columns, rows, small);
      await letThePageAnswer();
    }
  }
  return small;
}

/**
 * A stretch of one axis: the old pixels from `start` to `end` become the new ones from `first` on.
 * `edges` are where each new one begins, and where the last one ends, counted from `start`.
 * @typedef {{start: number, end: number, first: number, edges: number[]}} Span
 */

/**
 * @param {number} length in old pixels
 * @param {number} count of new pixels; an old one belongs to the one in which its centre lies
 * @param {number} tile
 * @returns {Generator<Span>}
 */
function* spans(length, count, tile) {
  const edge = (/** @type {number} */ index) => Math.round((index * length) / count);
  const step = Math.max(1, Math.floor((tile * count) / length));
  for (let first = 0; first < count; first += step) {
    const [start, last] = [edge(first), Math.min(first + step, count)];
    const edges = Array.from({ length: last - first + 1 }, (_, i) => edge(first + i) - start);
    yield { start, end: edge(last), first, edges };
  }
}

/**
 * Colours are weighted by their alpha, so that those of transparent pixels do not show.
 * @param {ImageData} part
 * @param {Span} columns
 * @param {Span} rows
 * @param {ImageData} small into which the means go
 */
function average({ data, width }, columns, rows, small) {
  const [xs, ys, means] = [columns.edges, rows.edges, small.data];
  for (let row = 0; row + 1 < ys.length; row++) {
    let to = 4 * ((rows.first + row) * small.width + columns.first);
    for (let column = 0; column + 1 < xs.length; column++) {
      let red = 0;
      let green = 0;
      let blue = 0;
      let alpha = 0;
      for (let y = ys[row]; y < ys[row + 1]; y++) {
        const end = 4 * (y * width + xs[column + 1]);
        for (let at = 4 * (y * width + xs[column]); at < end; at += 4) {
          const weight = data[at + 3];
          red += weight * data[at];
          green += weight * data[at + 1];
          blue += weight * data[at + 2];
          alpha += weight;
        }
      }
      means[to++] = red / alpha;
      means[to++] = green / alpha;
      means[to++] = blue / alpha;
      means[to++] = alpha / ((ys[row + 1] - ys[row]) * (xs[column + 1] - xs[column]));
    }
  }
}

/** By a message, as a timer takes a second in a tab that is out of sight. */
function letThePageAnswer() {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = resolve;
    port2.postMessage(null);
  }).finally(() => port1.close());
}
