/** In how many pixels a page of a PDF is rendered: a scan's own. The rules are the library's. */

/** @import { Size } from "../types.js" */
/** @typedef {Size & {dpi: number, area: number}} PlacedPicture `area` is in square points. */
/** @typedef {number[]} Matrix its first four numbers; where a picture lies does not matter */

const POINTS_PER_INCH = 72;
/** For a page that is no scan. A4 and Letter then need no reduction. */
const USUAL_DPI = 200;
/** So that a pen's strokes on top of a coarse picture stay whole. */
const LEAST_DPI_OF_DRAWING = 150;
/** Pictures that cover less of the page are logos and the like. */
const SCAN_SHARE = 0.25;

/**
 * @param {{fnArray: number[], argsArray: any[]}} list of PDF.js's operations
 * @param {Record<string, number>} operators by name
 * @param {number} unit the points in one of the page's units
 */
export function picturesIn({ fnArray, argsArray }, operators, unit) {
  const names = new Map(Object.entries(operators).map(([name, code]) => [code, name]));
  /** @type {PlacedPicture[]} */
  const pictures = [];
  /** @type {Matrix[]} */
  const outer = [];
  let matrix = [unit, 0, 0, unit];
  let hasDrawing = false;
  fnArray.forEach((code, index) => {
    const [name, values] = [names.get(code), argsArray[index]];
    if (name === "save" || name === "paintFormXObjectBegin") outer.push(matrix);
    if (name === "restore" || name === "paintFormXObjectEnd") matrix = outer.pop() ?? matrix;
    if (name === "transform") matrix = within(matrix, values);
    if (name === "paintFormXObjectBegin" && values[0]) matrix = within(matrix, values[0]);
    if (name === "paintImageXObject") pictures.push(placed(values[1], values[2], matrix));
    if (name === "paintImageMaskXObject" || name === "paintInlineImageXObject") {
      pictures.push(placed(values[0].width, values[0].height, matrix));
    }
    const isPaintedPath = name === "constructPath" && values[0] !== operators.endPath;
    hasDrawing ||= isPaintedPath || name === "showText" || name === "beginAnnotation";
  });
  return { pictures, hasDrawing };
}

/**
 * @param {Size} points
 * @param {PlacedPicture[]} pictures
 * @param {boolean} hasDrawing
 * @returns {Size}
 */
export function pixelSize(points, pictures, hasDrawing) {
  const own = scanDpi(pictures, points.width * points.height) ?? USUAL_DPI;
  const scale = (hasDrawing ? Math.max(own, LEAST_DPI_OF_DRAWING) : own) / POINTS_PER_INCH;
  const [width, height] = [points.width, points.height].map((side) => Math.round(side * scale));
  // A page's size is often rounded to whole points, and so is a little off its scan's shape.
  const shapes = pictures.flatMap((each) => [
    { width: each.width, height: each.height },
    { width: each.height, height: each.width },
  ]);
  const near = shapes.find((each) => Math.hypot(each.width - width, each.height - height) < scale);
  return near ?? { width, height };
}

/**
 * The finest resolution in which a good share of the page is pictured, if any is. Scanners may
 * store a page in strips, or as sharp ink over a coarse background.
 * @param {PlacedPicture[]} pictures
 * @param {number} pageArea
 */
function scanDpi(pictures, pageArea) {
  let covered = 0;
  for (const { dpi, area } of [...pictures].sort((a, b) => b.dpi - a.dpi)) {
    covered += area;
    if (covered >= SCAN_SHARE * pageArea) return dpi;
  }
}

/**
 * @param {number} width
 * @param {number} height
 * @param {Matrix} matrix from the unit square to points
 */
function placed(width, height, [a, b, c, d]) {
  const area = Math.abs(a * d - b * c);
  if (!(area > 0 && area < Infinity)) return { width, height, dpi: 0, area: 0 };
  const dpi = POINTS_PER_INCH * Math.max(width / Math.hypot(a, b), height / Math.hypot(c, d));
  return { width, height, dpi, area };
}

/** @param {Matrix} outer @param {Matrix} inner */
function within([a, b, c, d], [e, f, g, h]) {
  return [a * e + c * f, b * e + d * f, a * g + c * h, b * g + d * h];
}
