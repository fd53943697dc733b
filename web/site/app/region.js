/** The part of a view that is read: dragged, or moved and resized by arrow keys. */

import { clamp } from "../pad/dom.js";
import { ARROWS, claimTouches } from "./ui.js";

/** @typedef {{left: number, top: number, right: number, bottom: number}} Edges shares of the view */

const MIN_SIZE = 0.08;
const KEY_STEP = 0.02;

export class Region {
  /** @type {Edges} */
  edges = { left: 0.1, top: 0.25, right: 0.9, bottom: 0.75 };
  #element;
  #spoken;
  #onChange;

  /**
   * @param {HTMLElement} element positioned within the view
   * @param {HTMLElement} spoken says where the keys have put it
   * @param {() => void} [onChange] called when an adjustment is over
   */
  constructor(element, spoken, onChange = () => {}) {
    this.#element = element;
    this.#spoken = spoken;
    this.#onChange = onChange;
    element.addEventListener("pointerdown", (event) => this.#drag(event));
    element.addEventListener("keydown", (event) => this.#nudge(event));
    claimTouches(element);
    this.place(this.edges);
  }

  /** @param {PointerEvent} start */
  #drag(start) {
    const element = this.#element;
    const view = element.parentElement?.getBoundingClientRect();
    if (!view || !start.isPrimary || start.button !== 0) return;
    const corner = start.target instanceof HTMLElement ? start.target.dataset.corner : undefined;
    const before = this.edges;
    const dragging = new AbortController();
    /** @param {PointerEvent} event */
    const follow = (event) => {
      if (event.pointerId !== start.pointerId) return;
      const dx = (event.clientX - start.clientX) / view.width;
      const dy = (event.clientY - start.clientY) / view.height;
      this.place(corner ? resized(before, corner, dx, dy) : moved(before, dx, dy));
    };
    const drop = () => {
      dragging.abort();
      if (this.edges !== before) this.#onChange();
    };
    element.setPointerCapture(start.pointerId);
    element.addEventListener("pointermove", follow, { signal: dragging.signal });
    element.addEventListener("pointerup", drop, { signal: dragging.signal });
    element.addEventListener("pointercancel", drop, { signal: dragging.signal });
  }

  /** @param {KeyboardEvent} event */
  #nudge(event) {
    const arrow = ARROWS[event.key];
    if (!arrow) return;
    event.preventDefault();
    const [dx, dy] = arrow.map((direction) => direction * KEY_STEP);
    const { edges } = this;
    this.place(event.shiftKey ? resized(edges, "right bottom", dx, dy) : moved(edges, dx, dy));
    this.#spoken.textContent = Object.entries(this.edges)
      .map(([edge, share]) => `${edge} ${Math.round(share * 100)}%`)
      .join(", ");
    this.#onChange();
  }

  /** @param {Edges} edges */
  place(edges) {
    this.edges = edges;
    const { left, top, right, bottom } = edges;
    Object.assign(this.#element.style, {
      left: `${left * 100}%`,
      top: `${top * 100}%`,
      width: `${(right - left) * 100}%`,
      height: `${(bottom - top) * 100}%`,
    });
  }
}

/**
 * @param {Edges} edges
 * @param {number} dx
 * @param {number} dy
 */
function moved({ left, top, right, bottom }, dx, dy) {
  const x = clamp(dx, -left, 1 - right);
  const y = clamp(dy, -top, 1 - bottom);
  return { left: left + x, top: top + y, right: right + x, bottom: bottom + y };
}

/**
 * @param {Edges} edges
 * @param {string} corner the two edges that move, such as "left top"
 * @param {number} dx
 * @param {number} dy
 */
function resized({ left, top, right, bottom }, corner, dx, dy) {
  return {
    left: corner.includes("left") ? clamp(left + dx, 0, right - MIN_SIZE) : left,
    top: corner.includes("top") ? clamp(top + dy, 0, bottom - MIN_SIZE) : top,
    right: corner.includes("right") ? clamp(right + dx, left + MIN_SIZE, 1) : right,
    bottom: corner.includes("bottom") ? clamp(bottom + dy, top + MIN_SIZE, 1) : bottom,
  };
}
