/** The example that is written on the pad. */

import { makeSvg } from "../pad/dom.js";

/** @import { Point, Strokes } from "../ocr-pad.js" */

const POINT_SPACING = 3;

/**
 * The paths as strokes, in the middle of an area.
 * @param {string[]} paths
 * @param {number} width
 * @param {number} height
 * @returns {Strokes}
 */
export function exampleStrokes(paths, width, height) {
  const strokes = paths.map(pointsAlong);
  const right = Math.max(...strokes.flat().map(([x]) => x));
  const bottom = Math.max(...strokes.flat().map(([, y]) => y));
  const scale = Math.min((0.8 * width) / right, (0.45 * height) / bottom);
  const left = (width - right * scale) / 2;
  const top = (height - bottom * scale) / 2;
  return strokes.map((stroke) => stroke.map(([x, y]) => [left + x * scale, top + y * scale]));
}

/** @param {string} d @returns {Point[]} */
export function pointsAlong(d) {
  const path = makeSvg("path", { d });
  const length = path.getTotalLength();
  const steps = Math.ceil(length / POINT_SPACING);
  return Array.from({ length: steps + 1 }, (_, step) => {
    const { x, y } = path.getPointAtLength((length * step) / steps);
    return [x, y];
  });
}
