/** Canvases to work on, and their pixels where the browser gives them away. */

import { refusal } from "../refusal.js";

/** @import { Size } from "../types.js" */

/** @param {Size} size */
export function blankCanvas({ width, height }) {
  const context = new OffscreenCanvas(width, height).getContext("2d", { willReadFrequently: true });
  if (!context) throw refusal("LimitError", "The browser has no memory left for this picture.");
  return context;
}

/** @param {ImageData} image */
export function canvasOf(image) {
  const context = blankCanvas(image);
  context.putImageData(image, 0, 0);
  return context.canvas;
}

/** @param {OffscreenCanvasRenderingContext2D} context */
export function readBack(context) {
  if (!canvasTellsTheTruth()) {
    const message = "This browser hides a picture's pixels from the page, for privacy.";
    throw refusal("ImageError", `${message} Allow this site to read canvas data, and try again.`);
  }
  try {
    return context.getImageData(0, 0, context.canvas.width, context.canvas.height);
  } catch {
    const message = "The picture is from another site, which does not let this one read it.";
    throw refusal("ImageError", `${message} Save it, and open the file.`);
  }
}

/** Slight noise does no harm, but some browsers answer with blank or random pixels. */
function canvasTellsTheTruth() {
  const context = blankCanvas({ width: 4, height: 4 });
  context.fillStyle = "rgb(100, 100, 100)";
  context.fillRect(0, 0, 4, 4);
  const { data } = context.getImageData(0, 0, 4, 4);
  return data.every((level, index) => Math.abs(level - (index % 4 < 3 ? 100 : 255)) <= 16);
}
