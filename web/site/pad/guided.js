/** Reading a pad's ink with what its form expects, and saying what speaks against the result. */

import { readStrokes } from "../engine/engine.js";
import { centreOf, glyphsOf, holds, whyUnread, wordsOf } from "./parts.js";

/** @import { Page, ReadOptions, Strokes } from "../ocr-pad.js" */

/** A word that is likelier wrong than right is not sent unless its writer vouches for it. */
const TRUSTED_FROM = 0.5;

/**
 * @param {Strokes} strokes
 * @param {ReadOptions} options
 * @returns {Promise<{page: Page, objection: string}>} no objection if the text can be sent
 */
export async function readField(strokes, options) {
  const page = await readGuided(strokes, options);
  if (page.unread.length) {
    const what = await nameLeftOut(strokes, page, options);
    const objection = `${what} was left out: ${whyUnread(page.unread)}. Write it again, or type.`;
    return { page, objection };
  }
  const trusted = wordsOf(page).every(({ confidence }) => confidence >= TRUSTED_FROM);
  return { page, objection: trusted ? "" : "This is hard to read. Confirm the text, or mend it." };
}

/**
 * HTML takes patterns and lists that cannot guide a reading. Such a one is done without.
 * @param {Strokes} strokes
 * @param {ReadOptions} options
 */
async function readGuided(strokes, { pattern, vocabulary, ...plain }) {
  const guides = [
    pattern && vocabulary && { pattern, vocabulary },
    vocabulary && { vocabulary },
    pattern && { pattern },
  ];
  for (const guide of guides) {
    try {
      if (guide) return await readStrokes(strokes, { ...plain, ...guide });
    } catch (error) {
      if (!(error instanceof Error && error.name === "ModelError")) throw error;
    }
  }
  return readStrokes(strokes, plain);
}

/**
 * Characters that are not allowed have a name in a reading that allows all.
 * @param {Strokes} strokes
 * @param {Page} page
 * @param {ReadOptions} options
 */
async function nameLeftOut(strokes, { unread }, { model, signal }) {
  const nameable = unread.every(({ reason }) => reason === "not-allowed");
  const names = glyphsOf(nameable ? await readStrokes(strokes, { model, signal }) : null)
    .filter((glyph) => unread.some(({ box }) => holds(box, centreOf(glyph.box))))
    .map(({ text }) => text);
  return names.length ? `“${names.join(" ")}”` : "The outlined ink";
}
