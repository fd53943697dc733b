/** The paper of a pad: its strokes, their history, and their painting with the marks on top. */

import { blankContext } from "./dom.js";
import { drawMarks } from "./marks.js";
import { Pen } from "./pen.js";

/** @import { Page, Point, Strokes } from "../ocr-pad.js" */

const PEN_WIDTH = { min: 3, perHeight: 1 / 60 };
/** How much of a pad that has become too small the drawing is made to fill. */
const FITTED_FILL = 0.94;

/** Strokes are data and never read back from pixels, which some browsers fill with noise. */
export class Sheet {
  /** @type {Strokes} */
  strokes = [];
  /** @type {Strokes[]} */
  #history = [];
  /** @type {Page | null} */
  #page = null;
  /** @type {number | null} */
  #highlighted = null;
  /** CSS pixels per stroke unit: 1, or less while the drawing would not fit the pad. */
  #zoom = 1;
  #frame = 0;
  #view;
  #pen;
  #onChange;

  /**
   * @param {import("./view.js").View} view
   * @param {() => void} onChange called when the strokes have changed, except by `reset`
   */
  constructor(view, onChange) {
    this.#view = view;
    this.#onChange = onChange;
    this.#pen = new Pen(view.surface, {
      toPoint: (x, y) => [x / this.#zoom, y / this.#zoom],
      onMove: () => this.repaint(),
      onStroke: (stroke) => this.replace([...this.strokes, stroke]),
    });
    // Painted at once: a frame later, the stretched old picture would have flashed by.
    new ResizeObserver(() => this.#paint()).observe(view.surface);
  }

  /** @param {Strokes} strokes */
  replace(strokes) {
    const same = strokes.length === this.strokes.length;
    if (!same || JSON.stringify(strokes) !== JSON.stringify(this.strokes)) {
      this.#history.push(this.strokes);
    }
    this.#show(strokes);
  }

  undo() {
    const earlier = this.#history.pop();
    if (earlier) this.#show(earlier);
  }

  /** Start afresh, with nothing to undo. */
  reset() {
    this.#pen.cancel();
    this.strokes = [];
    this.#history = [];
    this.mark(null);
  }

  /**
   * @param {Page | null} page
   * @param {number | null} [highlighted]
   */
  mark(page, highlighted = null) {
    this.#page = page;
    this.#highlighted = highlighted;
    this.repaint();
  }

  repaint() {
    this.#frame ||= requestAnimationFrame(() => {
      this.#frame = 0;
      this.#paint();
    });
  }

  /** @param {Strokes} strokes */
  #show(strokes) {
    this.strokes = strokes;
    this.#onChange();
    this.repaint();
  }

  #paint() {
    const { surface, slot, hint, marks } = this.#view;
    const { offsetWidth: width, offsetHeight: height } = surface;
    const canvas = slot.assignedElements({ flatten: true })[0];
    if (!width || !height || !(canvas instanceof HTMLCanvasElement)) return;
    const strokes = [...this.strokes, this.#pen.stroke].filter((stroke) => stroke.length);
    this.#fit(strokes, width, height);
    hint.hidden = strokes.length > 0;

    const ink = blankContext(canvas);
    ink.scale(this.#zoom, this.#zoom);
    ink.strokeStyle = getComputedStyle(canvas).color;
    ink.lineWidth = Math.max(PEN_WIDTH.min, height * PEN_WIDTH.perHeight) / this.#zoom;
    ink.lineCap = ink.lineJoin = "round";
    for (const stroke of strokes) drawStroke(ink, stroke);
    drawMarks(blankContext(marks), this.#page, this.#zoom, { highlighted: this.#highlighted });
  }

  /**
   * Zoom out if ink would lie beyond the pad, and back in once there is room. Writing alone
   * never changes the zoom, or the paper would move under the pen.
   * @param {Strokes} strokes
   * @param {number} width
   * @param {number} height
   */
  #fit(strokes, width, height) {
    let fill = 0;
    for (const stroke of strokes) {
      for (const [x, y] of stroke) fill = Math.max(fill, x / width, y / height);
    }
    const overflows = fill * this.#zoom > 1.01;
    const roomy = Math.min(1, FITTED_FILL / fill);
    if (overflows || roomy > this.#zoom) this.#zoom = roomy;
  }
}

/**
 * A smooth line: quadratic curves between the midpoints, pulled by the points.
 * A turn of more than a right angle keeps its corner.
 * @param {CanvasRenderingContext2D} context
 * @param {Point[]} points
 */
function drawStroke(context, points) {
  let [x, y] = points[0];
  context.beginPath();
  context.moveTo(x, y);
  let [dx, dy] = [0, 0];
  for (const [nextX, nextY] of points) {
    if (dx * (nextX - x) + dy * (nextY - y) < 0) context.lineTo(x, y);
    context.quadraticCurveTo(x, y, (x + nextX) / 2, (y + nextY) / 2);
    [x, y, dx, dy] = [nextX, nextY, nextX - x, nextY - y];
  }
  // A path of no length is not painted, and a dot must be.
  context.lineTo(x + 0.01, y);
  context.stroke();
}
