/** The parts of a reading, and which of them are in doubt. */

/** @import { Box, Glyph, Page, Unread } from "../ocr-pad.js" */

const DOUBTFUL_BELOW = 0.9;

/** Why ink was left out. @type {Record<Unread["reason"], string>} */
const REASONS = {
  letters: "it looks like letters",
  "crossed-out": "it is crossed out",
  "not-allowed": "it is not allowed here",
  illegible: "it cannot be made out",
};

/** @param {Page | null | undefined} page */
export function wordsOf(page) {
  return page?.lines.flatMap((line) => line.words) ?? [];
}

/** @param {Page | null | undefined} page @returns {Glyph[]} in reading order */
export function glyphsOf(page) {
  return wordsOf(page).flatMap((word) => word.glyphs);
}

/** @param {{confidence: number}} part a glyph, a word or a cell */
export function isDoubtful({ confidence }) {
  return confidence < DOUBTFUL_BELOW;
}

/**
 * The glyphs to blame in each doubtful word: all of it, if none is doubtful by itself.
 * @param {Page | null} page
 */
export function doubtfulGlyphs(page) {
  const blamed = wordsOf(page)
    .filter(isDoubtful)
    .flatMap(({ glyphs }) => (glyphs.some(isDoubtful) ? glyphs.filter(isDoubtful) : glyphs));
  return new Set(blamed);
}

/** @param {Unread[]} unread @returns {string} a clause, such as "it is crossed out" */
export function whyUnread(unread) {
  return [...new Set(unread.map(({ reason }) => REASONS[reason]))].join(", or ");
}

/**
 * @param {Page | null} page
 * @param {Box} box from another reading of the same ink
 * @returns {number | null} the index of the glyph that has this very box
 */
export function indexAt(page, box) {
  const index = glyphsOf(page).findIndex((glyph) => keyOf(glyph.box) === keyOf(box));
  return index < 0 ? null : index;
}

/** @param {Box} box @returns {string} the same for equal boxes */
export function keyOf({ x, y, width, height }) {
  return `${x} ${y} ${width} ${height}`;
}

/** @param {Box} box */
export function centreOf({ x, y, width, height }) {
  return { x: x + width / 2, y: y + height / 2 };
}

/**
 * @param {Box} box
 * @param {{x: number, y: number}} point
 */
export function holds(box, { x, y }) {
  return x >= box.x && x <= box.x + box.width && y >= box.y && y <= box.y + box.height;
}
