/** Boxes on a picture that may have to be turned. A turn is in degrees anticlockwise. */

import { centreOf } from "../pad/parts.js";

/** @import { DecodedPicture, Size } from "../engine/types.js" */
/** @import { Box, Page } from "../ocr-pad.js" */

/** The way between a picture's own coordinates and those in which its writing is upright. */
export class Upright {
  /**
   * @param {Size} size of the picture as it is stored
   * @param {Page["turn"]} turn
   */
  constructor({ width, height }, turn) {
    this.size = { width, height };
    this.turn = turn;
    this.whole = this.box({ x: 0, y: 0, width, height });
  }

  /** @param {Box} box on the picture */
  box(box) {
    return turned(box, this.size, this.turn);
  }

  /** @param {Box} box upright */
  back(box) {
    return turned(box, this.whole, (360 - this.turn) % 360);
  }

  /**
   * Paint the picture, upright, in the context's units.
   * @param {CanvasRenderingContext2D} context
   * @param {DecodedPicture} picture
   * @param {Box} part the upright part to paint
   */
  paint(context, { bitmap, width, height }, part) {
    context.save();
    context.beginPath();
    context.rect(part.x, part.y, part.width, part.height);
    context.clip();
    // Mid grey shows both black and white ink on a transparent ground.
    context.fillStyle = "#a8a8b0";
    context.fill();
    context.translate(this.whole.width / 2, this.whole.height / 2);
    context.rotate((-this.turn * Math.PI) / 180);
    context.imageSmoothingQuality = "high";
    context.drawImage(bitmap, -width / 2, -height / 2, width, height);
    context.restore();
  }
}

/**
 * @param {Box} box
 * @param {Size} size of the picture before the turn
 * @param {number} turn
 * @returns {Box}
 */
function turned(box, size, turn) {
  if (!turn) return box;
  const { x, y, width, height } = box;
  const quarter = { x: y, y: size.width - x - width, width: height, height: width };
  return turned(quarter, { width: size.height, height: size.width }, turn - 90);
}

/** @param {Box[]} boxes one or more @returns {Box} */
export function enclose(boxes) {
  const x = Math.min(...boxes.map((box) => box.x));
  const y = Math.min(...boxes.map((box) => box.y));
  const width = Math.max(...boxes.map((box) => box.x + box.width)) - x;
  const height = Math.max(...boxes.map((box) => box.y + box.height)) - y;
  return { x, y, width, height };
}

/**
 * @param {Box} a
 * @param {Box} b
 * @returns {Box} with no area if they do not meet
 */
export function intersect(a, b) {
  const [x, y] = [Math.max(a.x, b.x), Math.max(a.y, b.y)];
  const width = Math.max(0, Math.min(a.x + a.width, b.x + b.width) - x);
  const height = Math.max(0, Math.min(a.y + a.height, b.y + b.height) - y);
  return { x, y, width, height };
}

/**
 * @param {Box} a
 * @param {Box} b
 * @returns {number} the share of their joint area that they have in common
 */
export function likeness(a, b) {
  const [first, second, common] = [a, b, intersect(a, b)].map((box) => box.width * box.height);
  return common && common / (first + second - common);
}

/**
 * @param {Box} box
 * @param {number} margin
 * @returns {Box}
 */
export function grown({ x, y, width, height }, margin) {
  return { x: x - margin, y: y - margin, width: width + 2 * margin, height: height + 2 * margin };
}

/**
 * A copy of a page with each of its boxes changed.
 * @param {Page} page
 * @param {(box: Box) => Box} change
 * @returns {Page}
 */
export function withBoxes(page, change) {
  return JSON.parse(JSON.stringify(page), (key, value) => (key === "box" ? change(value) : value));
}

/**
 * Put an item into the line that passes through it, or into a new line, in reading order.
 * @template {{box: Box}} Item
 * @param {Item[][]} lines none of them empty
 * @param {Item} item
 * @param {Upright} upright
 */
export function insert(lines, item, upright) {
  const centre = (/** @type {Item} */ { box }) => centreOf(upright.box(box));
  const { x, y } = centre(item);
  // Lines may slope, so each is judged by its nearest item.
  const drops = lines.map((line) => {
    const away = line.map((other) => Math.abs(centre(other).x - x));
    return centre(line[away.indexOf(Math.min(...away))]).y - y;
  });
  const distances = drops.map(Math.abs);
  const nearest = Math.min(...distances);
  if (nearest <= upright.box(item.box).height / 2) {
    const line = lines[distances.indexOf(nearest)];
    line.splice(line.filter((other) => centre(other).x < x).length, 0, item);
  } else {
    lines.splice(drops.filter((drop) => drop < 0).length, 0, [item]);
  }
}
