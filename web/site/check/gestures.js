/** Pointers, the wheel and keys, as zooming, panning and taps. */

import { ARROWS } from "../app/ui.js";

/** @typedef {{x: number, y: number}} Point in CSS pixels from the element's corner */
/**
 * @typedef {object} Movable
 * @property {(factor: number, about?: Point) => void} zoom
 * @property {(dx: number, dy: number) => void} pan
 * @property {(point: Point) => void} tap
 */

export const ZOOM_STEP = 1.5;
/** @type {Record<string, number | undefined>} */
const ZOOM_KEYS = { "+": ZOOM_STEP, "=": ZOOM_STEP, "-": 1 / ZOOM_STEP, 0: 0 };
// All in CSS pixels.
const KEY_PAN = 60;
const TAP_TRAVEL = 6;
const WHEEL_PER_DOUBLING = 100;

/**
 * @param {HTMLElement} element
 * @param {Movable} view
 */
export function followGestures(element, view) {
  /** @type {Map<number, Point>} */
  const pointers = new Map();
  let travel = 0;
  const pointOf = (/** @type {MouseEvent} */ { offsetX: x, offsetY: y }) => ({ x, y });

  element.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    if (event.isPrimary) pointers.clear();
    travel = event.isPrimary ? 0 : Number.POSITIVE_INFINITY;
    pointers.set(event.pointerId, pointOf(event));
    element.setPointerCapture(event.pointerId);
  });
  element.addEventListener("pointermove", (event) => {
    if (!pointers.has(event.pointerId)) return;
    const before = gripOf(pointers);
    pointers.set(event.pointerId, pointOf(event));
    const after = gripOf(pointers);
    travel += Math.hypot(after.x - before.x, after.y - before.y);
    view.pan(after.x - before.x, after.y - before.y);
    if (before.spread && after.spread) view.zoom(after.spread / before.spread, after);
  });
  element.addEventListener("pointerup", (event) => {
    if (pointers.delete(event.pointerId) && travel <= TAP_TRAVEL) view.tap(pointOf(event));
  });
  element.addEventListener("pointercancel", ({ pointerId }) => pointers.delete(pointerId));

  /** @param {WheelEvent} event a pinch on a touchpad arrives with Ctrl */
  const onWheel = (event) => {
    const meant = event.ctrlKey || event.metaKey || element === document.activeElement;
    if (!meant) return; // The page is being scrolled past the picture.
    event.preventDefault();
    const doublings = -event.deltaY / WHEEL_PER_DOUBLING;
    view.zoom(Math.min(Math.max(2 ** doublings, 1 / ZOOM_STEP), ZOOM_STEP), pointOf(event));
  };
  element.addEventListener("wheel", onWheel, { passive: false });

  element.addEventListener("keydown", (event) => {
    const [arrow, factor] = [ARROWS[event.key], ZOOM_KEYS[event.key]];
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (arrow) view.pan(-arrow[0] * KEY_PAN, -arrow[1] * KEY_PAN);
    else if (factor !== undefined) view.zoom(factor);
    else return;
    event.preventDefault();
  });
}

/**
 * Where one or two fingers hold the picture, and how far apart they are.
 * @param {Map<number, Point>} pointers
 */
function gripOf(pointers) {
  const [a, b = a] = pointers.values();
  return { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2, spread: Math.hypot(a.x - b.x, a.y - b.y) };
}
