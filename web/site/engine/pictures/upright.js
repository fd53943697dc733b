/** From a picture as its file stores it to an upright one of a workable size. */

import { blankCanvas, canvasOf } from "./canvas.js";
import { shrinkWhole } from "./pixels.js";

/** @import { DecodedPicture } from "../types.js" */
/** @import { Frame } from "./headers.js" */

/**
 * By EXIF orientation, the map from the stored unit square to the upright one.
 * @type {Record<number, [number, number, number, number, number, number]>}
 */
const UPRIGHT = {
  2: [-1, 0, 0, 1, 1, 0],
  3: [-1, 0, 0, -1, 1, 1],
  4: [1, 0, 0, -1, 0, 1],
  5: [0, 1, 1, 0, 0, 0],
  6: [0, 1, -1, 0, 1, 0],
  7: [0, -1, -1, 0, 1, 1],
  8: [0, -1, 1, 0, 0, 1],
};

/**
 * @param {ImageBitmap} stored which is closed
 * @param {Frame} [frame]
 * @returns {Promise<DecodedPicture>}
 */
export async function upright(stored, { orientation = 1, deep = false } = {}) {
  const turn = UPRIGHT[orientation];
  /** @type {(size: ImageBitmap | ImageData) => {width: number, height: number}} */
  const turned = ({ width, height }) =>
    turn?.[0] === 0 ? { width: height, height: width } : { width, height };
  const original = turned(stored);
  const image = await shrinkWhole(stored, stored).finally(() => stored.close());
  if (deep) fillTheScale(image);
  if (!turn) return { bitmap: await createImageBitmap(image), ...original };

  const size = turned(image);
  const context = blankCanvas(size);
  context.imageSmoothingEnabled = false;
  context.scale(size.width, size.height);
  context.transform(...turn);
  context.drawImage(canvasOf(image), 0, 0, 1, 1);
  return { bitmap: context.canvas.transferToImageBitmap(), ...original };
}

/**
 * Scanners and cameras often use only the lowest 10 or 12 of 16 bits, which is all but black.
 * @param {ImageData} image
 */
function fillTheScale({ data }) {
  const isColour = (/** @type {number} */ index) => index % 4 < 3;
  const white = data.reduce((top, level, i) => (isColour(i) && level > top ? level : top), 0);
  if (white === 0 || white >= 64) return;
  data.set(data.map((level, index) => (isColour(index) ? (level * 255) / white : level)));
}
