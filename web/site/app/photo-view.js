/** A picture on a canvas, with the marks of its reading over it. */

import { blankContext } from "../pad/dom.js";
import { drawMarks, frameOf } from "../pad/marks.js";
import { glyphsOf } from "../pad/parts.js";

/** @import { Photo, Reading } from "./types.js" */

export class PhotoView {
  /** @type {Reading} */
  #reading = { page: null };
  /** @type {number | null} */
  #highlighted = null;
  #canvas;
  #marksOnly;

  /**
   * @param {HTMLCanvasElement} canvas
   * @param {{marksOnly?: boolean}} [options] for a canvas that lies over the picture itself
   */
  constructor(canvas, { marksOnly = false } = {}) {
    this.#canvas = canvas;
    this.#marksOnly = marksOnly;
    new ResizeObserver(() => this.#paint()).observe(canvas);
  }

  /** @param {Reading} reading */
  show(reading) {
    this.#reading = reading;
    this.highlight(null);
  }

  /** @param {number | null} index */
  highlight(index) {
    this.#highlighted = index;
    this.#paint();
  }

  /** @param {MouseEvent} event @returns {number} the index of the glyph under it, or -1 */
  glyphAt({ clientX, clientY }) {
    const { page, photo } = this.#reading;
    if (!photo) return -1;
    const { left, top, width } = this.#canvas.getBoundingClientRect();
    return glyphsOf(page).findIndex(({ box }) => {
      const frame = frameOf(box, width / photo.width);
      const x = clientX - left - frame.x;
      const y = clientY - top - frame.y;
      return x >= 0 && x <= frame.width && y >= 0 && y <= frame.height;
    });
  }

  #paint() {
    const { page, photo } = this.#reading;
    const context = blankContext(this.#canvas);
    if (!photo) return;
    const scale = this.#canvas.clientWidth / photo.width;
    if (!this.#marksOnly) drawPhoto(context, photo, scale);
    drawMarks(context, page, scale, { highlighted: this.#highlighted });
  }
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Photo} photo
 * @param {number} scale
 */
export function drawPhoto(context, { bitmap, width, height }, scale) {
  // Mid grey shows both black and white ink on a transparent ground.
  context.fillStyle = "#a8a8b0";
  context.fillRect(0, 0, width * scale, height * scale);
  context.imageSmoothingQuality = "high";
  context.drawImage(bitmap, 0, 0, width * scale, height * scale);
}
