/** A reading as its user checks it: tables and other text, made of entries that can be edited. */

import { isDoubtful, keyOf, wordsOf } from "../pad/parts.js";
import { enclose, insert, likeness } from "./geometry.js";

/** @import { Box, Cell, Page, Unread, Word } from "../ocr-pad.js" */
/** @import { Upright } from "./geometry.js" */
/** @typedef {{title: string, isTable: boolean, rows: Entry[][]}} Part */

/** Two entries that share more of their area than this are one place in two readings. */
const SAME_PLACE = 0.5;

/** A cell of a table; outside tables, a word or a piece of unread ink. */
export class Entry {
  /** What the user typed or accepted. @type {string | undefined} */
  edit;

  /**
   * @param {{box: Box, confidence: number}} source
   * @param {Word[]} words the page's own
   * @param {Unread[]} unread
   */
  constructor(source, words, unread) {
    this.source = source;
    this.words = words;
    this.unread = unread;
    this.box = source.box;
    const inked = [...words, ...unread].map(({ box }) => box);
    /** Round what is written here, or round the place if that is blank. */
    this.ink = inked.length ? enclose(inked) : source.box;
  }

  get read() {
    return this.words.map(({ text }) => text).join(" ");
  }

  get text() {
    return this.edit?.trim() ?? this.read;
  }

  get checked() {
    return this.edit !== undefined;
  }

  /** @returns {"sure" | "doubtful" | "unread" | "checked"} */
  get state() {
    if (this.checked) return "checked";
    if (this.unread.length) return "unread";
    return isDoubtful(this.source) ? "doubtful" : "sure";
  }

  get needsCheck() {
    return this.state === "doubtful" || this.state === "unread";
  }
}

/**
 * Each table, and then whatever stands in none.
 * @param {Page} page
 * @param {Upright} upright
 * @returns {Part[]}
 */
export function partsOf(page, upright) {
  // A cell repeats the page's glyphs and unread ink: their boxes tell which.
  const words = new Map(wordsOf(page).map((word) => [keyOf(word.glyphs[0].box), word]));
  const entryOf = (/** @type {Cell} */ cell) => {
    const own = cell.glyphs.flatMap(({ box }) => words.get(keyOf(box)) ?? []);
    return new Entry(cell, own, cell.unread);
  };
  const parts = page.tables.map(({ rows }, index) => ({
    title: page.tables.length > 1 ? `Table ${index + 1}` : "Table",
    isTable: true,
    rows: rows.map((row) => row.map(entryOf)),
  }));

  const cells = entriesOf(parts);
  const taken = new Set(cells.flatMap((cell) => cell.words));
  const takenInk = new Set(cells.flatMap((cell) => cell.unread.map(({ box }) => keyOf(box))));
  const rows = page.lines
    .map((line) => line.words.filter((word) => !taken.has(word)))
    .filter((line) => line.length)
    .map((line) => line.map((word) => new Entry(word, [word], [])));
  for (const unread of page.unread.filter(({ box }) => !takenInk.has(keyOf(box)))) {
    insert(rows, new Entry({ box: unread.box, confidence: 0 }, [], [unread]), upright);
  }
  const title = parts.length ? "Other text" : "Text";
  return rows.length ? [...parts, { title, isTable: false, rows }] : parts;
}

/** @param {Part[]} parts */
export function entriesOf(parts) {
  return parts.flatMap(({ rows }) => rows.flat());
}

/**
 * @param {Entry} entry
 * @param {Entry[]} others of another reading of the same picture
 * @returns {Entry | undefined} the one in the same place
 */
export function counterpart({ box, ink }, others) {
  const shares = others.map((other) =>
    Math.max(likeness(box, other.box), likeness(ink, other.ink)),
  );
  const best = Math.max(...shares);
  return best > SAME_PLACE ? others[shares.indexOf(best)] : undefined;
}

/**
 * Give a new reading the edits of the one before.
 * @param {Entry[]} before
 * @param {Entry[]} after
 * @returns {number} how many edits have no place in it
 */
export function carryEdits(before, after) {
  let lost = 0;
  for (const entry of before.filter(({ checked }) => checked)) {
    const heir = counterpart(entry, after);
    if (heir && !heir.checked) heir.edit = entry.edit;
    else lost++;
  }
  return lost;
}
