/** Holds the user's label on a corrected glyph, even if the adapted model still disagrees. */

import { glyphsOf, indexAt, wordsOf } from "../pad/parts.js";

/** @import { Sample } from "../engine/types.js" */
/** @import { Box } from "../ocr-pad.js" */
/** @import { Reading } from "./types.js" */

export class Amendments {
  /** @type {{box: Box, sample: Sample, source?: object}[]} */
  #held = [];
  #stands;

  /** @param {(sample: Sample) => boolean} stands whether a correction still applies */
  constructor(stands) {
    this.#stands = stands;
  }

  /**
   * @param {Box} box
   * @param {Sample} sample
   * @param {Reading} reading in which it was corrected
   */
  add(box, sample, { source }) {
    this.#held.push({ box, sample, source });
  }

  /**
   * Amend the page in place: the engine and the pad know it by its identity.
   * An amendment ends with the first page that lacks its glyph.
   * @param {Reading} reading
   */
  apply({ page, source }) {
    this.#held = this.#held.filter(
      (held) =>
        held.source === source && indexAt(page, held.box) !== null && this.#stands(held.sample),
    );
    if (!page || !this.#held.length) return;
    const glyphs = glyphsOf(page);
    for (const { box, sample } of this.#held) {
      const glyph = glyphs[Number(indexAt(page, box))];
      if (glyph.text === sample.label) continue;
      const { text, confidence, alternatives } = glyph;
      const others = alternatives.filter((other) => other.text !== sample.label);
      glyph.alternatives = [{ text, confidence }, ...others];
      glyph.text = sample.label;
      glyph.confidence = 1;
      const word = wordsOf(page).find((word) => word.glyphs.includes(glyph));
      if (word) word.confidence = word.glyphs.reduce((all, one) => all * one.confidence, 1);
    }
    for (const line of page.lines) {
      for (const word of line.words) word.text = joined(word.glyphs, "");
      line.text = joined(line.words, " ");
    }
    page.text = joined(page.lines, "\n");
    page.confidence = glyphs.reduce((sum, { confidence }) => sum + confidence, 0) / glyphs.length;
  }
}

/**
 * @param {{text: string}[]} parts
 * @param {string} separator
 */
function joined(parts, separator) {
  return parts.map(({ text }) => text).join(separator);
}
