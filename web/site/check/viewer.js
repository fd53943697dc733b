/** The picture, to zoom and pan, with an outline round what is selected or needs a check. */

import { byId, claimTouches, onClick } from "../app/ui.js";
import { blankContext, clamp } from "../pad/dom.js";
import { DOUBTFUL, drawFrame, SURE, UNREAD } from "../pad/marks.js";
import { centreOf, holds } from "../pad/parts.js";
import { grown } from "./geometry.js";
import { followGestures, ZOOM_STEP } from "./gestures.js";

/** @import { Box } from "../ocr-pad.js" */
/** @import { Entry } from "./entries.js" */
/** @import { Point } from "./gestures.js" */
/**
 * @typedef {object} Scene
 * @property {import("../engine/types.js").DecodedPicture} picture
 * @property {import("./geometry.js").Upright} upright
 * @property {Box} extent the upright part that is shown
 * @property {Entry[]} entries
 * @property {Entry} [selected]
 */

const MAX_ZOOM = 24;
/** Between ink and its outline, in CSS pixels. */
const AIR = 4;

export class Viewer {
  #canvas = byId("photo", HTMLCanvasElement);
  /** @type {Scene | undefined} */
  #scene;
  /** 1 fits the extent. */
  #zoom = 1;
  /** The upright point in the middle of the canvas. */
  #centre = { x: 0, y: 0 };
  #frame = 0;
  #onSelect;

  /** @param {(entry: Entry) => void} onSelect */
  constructor(onSelect) {
    this.#onSelect = onSelect;
    followGestures(this.#canvas, this);
    // One finger on a picture that fits scrolls the page.
    claimTouches(this.#canvas, ({ touches }) => touches.length > 1 || this.#zoom > 1);
    onClick("zoom-in", () => this.zoom(ZOOM_STEP));
    onClick("zoom-out", () => this.zoom(1 / ZOOM_STEP));
    onClick("zoom-fit", () => this.zoom(0));
    new ResizeObserver(() => this.#paint()).observe(this.#canvas);
  }

  /** @param {Scene | undefined} scene */
  show(scene) {
    const before = this.#scene;
    this.#scene = scene;
    const view = (/** @type {Scene=} */ of) => JSON.stringify([of?.extent, of?.upright.turn]);
    if (scene?.picture !== before?.picture || view(scene) !== view(before)) this.#zoom = 1;
    if (scene?.selected && scene.selected !== before?.selected) {
      const { x, y, width, height } = this.#onCanvas(scene.upright.box(scene.selected.ink));
      const { clientWidth, clientHeight } = this.#canvas;
      const inView = x >= 0 && y >= 0 && x + width <= clientWidth && y + height <= clientHeight;
      if (!inView) this.#centre = centreOf(scene.upright.box(scene.selected.ink));
    }
    this.pan(0, 0);
  }

  /**
   * @param {number} factor
   * @param {Point} [about] the point of the canvas that stays in place
   */
  zoom(factor, about = this.#middle) {
    const before = this.#onPicture(about);
    this.#zoom = clamp(this.#zoom * factor, 1, MAX_ZOOM);
    const after = this.#onPicture(about);
    this.pan((after.x - before.x) * this.#scale, (after.y - before.y) * this.#scale);
  }

  /**
   * @param {number} dx
   * @param {number} dy
   */
  pan(dx, dy) {
    const scale = this.#scale;
    this.#centre = { x: this.#centre.x - dx / scale, y: this.#centre.y - dy / scale };
    this.#keepInView();
    this.#canvas.classList.toggle("zoomed", this.#zoom > 1);
    this.#frame ||= requestAnimationFrame(() => {
      this.#frame = 0;
      this.#paint();
    });
  }

  /** @param {Point} point the boxes of a tilted table's cells overlap, so the nearest counts */
  tap(point) {
    if (!this.#scene) return;
    const { entries, upright } = this.#scene;
    const distances = entries.map((entry) => {
      const box = grown(this.#onCanvas(upright.box(entry.box)), 2 * AIR);
      const { x, y } = centreOf(box);
      return holds(box, point) ? Math.hypot(x - point.x, y - point.y) : Number.POSITIVE_INFINITY;
    });
    const nearest = Math.min(...distances);
    if (Number.isFinite(nearest)) this.#onSelect(entries[distances.indexOf(nearest)]);
  }

  get #middle() {
    return { x: this.#canvas.clientWidth / 2, y: this.#canvas.clientHeight / 2 };
  }

  /** CSS pixels in a unit of the picture. */
  get #scale() {
    const { width = 1, height = 1 } = this.#scene?.extent ?? {};
    const { clientWidth, clientHeight } = this.#canvas;
    return this.#zoom * (Math.min(clientWidth / width, clientHeight / height) || 1);
  }

  /** @param {Point} point */
  #onPicture({ x, y }) {
    const [middle, centre, scale] = [this.#middle, this.#centre, this.#scale];
    return { x: centre.x + (x - middle.x) / scale, y: centre.y + (y - middle.y) / scale };
  }

  /** @param {Box} box upright @returns {Box} */
  #onCanvas({ x, y, width, height }) {
    const [corner, scale] = [this.#onPicture({ x: 0, y: 0 }), this.#scale];
    const size = { width: width * scale, height: height * scale };
    return { x: (x - corner.x) * scale, y: (y - corner.y) * scale, ...size };
  }

  #keepInView() {
    if (!this.#scene) return;
    const { extent } = this.#scene;
    const [home, middle, scale] = [centreOf(extent), this.#middle, this.#scale];
    const across = Math.max(0, extent.width / 2 - middle.x / scale);
    const down = Math.max(0, extent.height / 2 - middle.y / scale);
    this.#centre = {
      x: clamp(this.#centre.x, home.x - across, home.x + across),
      y: clamp(this.#centre.y, home.y - down, home.y + down),
    };
  }

  #paint() {
    const context = blankContext(this.#canvas);
    if (!this.#scene) return;
    this.#keepInView();
    const { picture, upright, extent, entries, selected } = this.#scene;
    const placed = (/** @type {Box} */ box) => this.#onCanvas(upright.box(box));
    const paintPicture = () => {
      const { x, y } = this.#onCanvas(upright.whole);
      context.save();
      context.transform(this.#scale, 0, 0, this.#scale, x, y);
      upright.paint(context, picture, extent);
      context.restore();
    };
    paintPicture();
    for (const entry of entries.filter((entry) => entry.needsCheck || entry === selected)) {
      const style = entry === selected ? SURE : entry.state === "unread" ? UNREAD : DOUBTFUL;
      drawFrame(context, grown(placed(entry.ink), AIR), style, entry === selected);
    }

    // An outline may run through a neighbour's writing, so all writing is painted once more.
    const glyphs = entries.flatMap(({ words }) => words.flatMap((word) => word.glyphs));
    const writing = new Path2D();
    for (const { box } of [...glyphs, ...entries.flatMap(({ unread }) => unread)]) {
      const { x, y, width, height } = placed(box);
      // On whole pixels, or the edge would show.
      const snap = (/** @type {number} */ at) =>
        Math.round(at * devicePixelRatio) / devicePixelRatio;
      writing.rect(snap(x), snap(y), snap(width), snap(height));
    }
    context.save();
    context.clip(writing);
    paintPicture();
    context.restore();
  }
}
