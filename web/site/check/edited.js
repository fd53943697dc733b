/** A page as it stands after its user's edits, in the shape that a reading has. */

import { keyOf } from "../pad/parts.js";
import { entriesOf } from "./entries.js";
import { enclose, insert } from "./geometry.js";

/** @import { Cell, Page, Word } from "../ocr-pad.js" */
/** @import { Entry } from "./entries.js" */

/**
 * @param {import("./scan.js").Result} result
 * @returns {Page}
 */
export function editedPage({ page, parts, upright }) {
  const checked = entriesOf(parts).filter((entry) => entry.checked);
  /** @type {Map<Word, Word[]>} */
  const replaced = new Map();
  for (const entry of checked) {
    for (const word of entry.words)
      replaced.set(word, word === entry.words[0] ? wordsIn(entry) : []);
  }
  const rows = page.lines
    .map(({ words }) => words.flatMap((word) => replaced.get(word) ?? word))
    .filter((words) => words.length);
  for (const filledIn of checked.filter(({ words }) => !words.length)) {
    for (const word of wordsIn(filledIn)) insert(rows, word, upright);
  }

  const lines = rows.map((words) => ({
    text: words.map(({ text }) => text).join(" "),
    box: enclose(words.map(({ box }) => box)),
    words,
  }));
  const glyphs = rows.flat().flatMap((word) => word.glyphs);
  const settled = new Set(checked.flatMap(({ unread }) => unread.map(({ box }) => keyOf(box))));
  return {
    ...page,
    text: lines.map(({ text }) => text).join("\n"),
    confidence: glyphs.reduce((sum, { confidence }) => sum + confidence, 0) / (glyphs.length || 1),
    lines,
    unread: page.unread.filter(({ box }) => !settled.has(keyOf(box))),
    tables: page.tables.map(({ box }, index) => ({
      box,
      rows: parts[index].rows.map((row) => row.map(cellOf)),
    })),
  };
}

/**
 * Where its characters stand is unknown, so a text that was typed is one word of one glyph.
 * @param {Entry} entry
 * @returns {Word[]}
 */
function wordsIn({ checked, text, read, words, ink }) {
  if (!checked) return words;
  if (text === read) return words.map((word) => ({ ...word, confidence: 1 }));
  const typed = { text, box: ink, confidence: 1 };
  return text ? [{ ...typed, glyphs: [{ ...typed, alternatives: [] }] }] : [];
}

/** @param {Entry} entry @returns {Cell} */
function cellOf(entry) {
  const { text, box, checked, source, unread } = entry;
  const glyphs = wordsIn(entry).flatMap((word) => word.glyphs);
  const confidence = checked ? 1 : source.confidence;
  return { text, box, confidence, glyphs, unread: checked ? [] : unread };
}
