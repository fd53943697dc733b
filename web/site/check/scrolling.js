/** Scrolling within a box. */

/** So much of the neighbours is shown too, in CSS pixels. */
const MARGIN = 24;

/**
 * Like `scrollIntoView`, but the window stays where it is.
 * @param {Element} element
 * @param {Element} scroller
 */
export function reveal(element, scroller) {
  const [inner, outer] = [element, scroller].map((each) => each.getBoundingClientRect());
  /** @type {(before: number, after: number) => number} */
  const shift = (before, after) => Math.min(before - MARGIN, Math.max(0, after + MARGIN));
  scroller.scrollBy(
    shift(inner.left - outer.left, inner.right - outer.right),
    shift(inner.top - outer.top, inner.bottom - outer.bottom),
  );
}
