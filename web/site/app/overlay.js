/** The frames of a reading, on a canvas that lies over the part of the view that was read. */

import { blankContext } from "../pad/dom.js";
import { drawMarks, frameOf } from "../pad/marks.js";
import { glyphsOf, holds } from "../pad/parts.js";

/** @import { Page } from "../ocr-pad.js" */

export class Overlay {
  /** @type {Page | null} */
  #page = null;
  /** @type {number | null} */
  #highlighted = null;
  #canvas;

  /** @param {HTMLCanvasElement} canvas */
  constructor(canvas) {
    this.#canvas = canvas;
    new ResizeObserver(() => this.#paint()).observe(canvas);
  }

  /** @param {Page | null} page */
  show(page) {
    this.#page = page;
    this.highlight(null);
  }

  /** @param {number | null} index */
  highlight(index) {
    this.#highlighted = index;
    this.#paint();
  }

  /** @param {MouseEvent} event @returns {number} the index of the glyph under it, or -1 */
  glyphAt({ clientX, clientY }) {
    const { left, top } = this.#canvas.getBoundingClientRect();
    const point = { x: clientX - left, y: clientY - top };
    return glyphsOf(this.#page).findIndex(({ box }) => holds(frameOf(box, this.#scale), point));
  }

  get #scale() {
    return this.#canvas.clientWidth / (this.#page?.box.width ?? 1);
  }

  #paint() {
    const options = { highlighted: this.#highlighted, labelled: false };
    drawMarks(blankContext(this.#canvas), this.#page, this.#scale, options);
  }
}
