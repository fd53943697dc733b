/** One page of an opened file: its picture, how it is turned and cropped, and its reading. */

import { openPages, read } from "../engine/engine.js";
import { glyphsOf } from "../pad/parts.js";
import { entriesOf, partsOf } from "./entries.js";
import { Upright, withBoxes } from "./geometry.js";

/** @import { DecodedPicture, PagedFile } from "../engine/types.js" */
/** @import { Box, Page } from "../ocr-pad.js" */
/** @typedef {{turn?: Page["turn"], crop?: Box}} Framing the user's; a crop is on the picture */
/** @typedef {{model: string, lessons: number, framing: Framing}} Settings */
/**
 * @typedef {object} Result
 * @property {Page} page with its boxes on the whole picture
 * @property {import("./entries.js").Part[]} parts
 * @property {Upright} upright
 * @property {Settings} settings
 * @property {Page} [original] as the engine knows it, which keeps the pixels alive
 */

/** Only the file that was used last is open. @type {{file: File, pages: Promise<PagedFile>} | null} */
let opened = null;

/** @param {File} file */
export function pagesOf(file) {
  if (opened?.file !== file) {
    closeFile();
    opened = { file, pages: openPages(file) };
  }
  return opened.pages;
}

export function closeFile() {
  opened?.pages.then((pages) => pages.close()).catch(() => {});
  opened = null;
}

export class Scan {
  /** @type {Framing} */
  framing = {};
  /** Those of the last attempt to read it, whatever came of that. @type {Settings | undefined} */
  tried;
  /** @type {Result | undefined} */
  result;
  /** Why the last attempt failed. */
  problem = "";
  /** Its picture has been had once, so a failure is not the file's fault. */
  decoded = false;
  /** The user has cancelled its reading. */
  stopped = false;
  /** @type {Promise<DecodedPicture> | undefined} */
  #picture;

  /**
   * @param {File} file
   * @param {number} [index] of the page
   * @param {number} [count] of the file's pages; 0 until it has been opened
   */
  constructor(file, index = 0, count = 0) {
    this.file = file;
    this.index = index;
    this.count = count;
  }

  get name() {
    return this.count > 1 ? `${this.file.name}, page ${this.index + 1}` : this.file.name;
  }

  get entries() {
    return entriesOf(this.result?.parts ?? []);
  }

  get edits() {
    return this.entries.filter(({ checked }) => checked).length;
  }

  get toCheck() {
    return this.entries.filter(({ needsCheck }) => needsCheck).length;
  }

  /** @returns {Page["turn"]} */
  get turn() {
    return this.framing.turn ?? this.result?.page.turn ?? 0;
  }

  picture() {
    this.#picture ??= pagesOf(this.file).then((pages) => pages.page(this.index));
    return this.#picture;
  }

  /** Free the pixels, some 30 MB a photo. They are decoded again when they are next needed. */
  release() {
    this.#picture?.then(({ bitmap }) => bitmap.close()).catch(() => {});
    this.#picture = undefined;
    if (this.result) this.result.original = undefined;
  }

  /**
   * @param {Settings} settings
   * @param {AbortSignal} [signal]
   * @returns {Promise<Result>} which is the caller's to adopt
   */
  async read(settings, signal) {
    const { model, framing } = settings;
    const picture = await this.picture();
    this.decoded = true;
    const whole = { x: 0, y: 0, width: picture.width, height: picture.height };
    const { x, y } = framing.crop ?? whole;
    const part = framing.crop ? await cut(picture, framing.crop) : picture;
    // The way up is found once for each model: a crop or a correction must not turn the view.
    const found = this.result?.settings.model === model ? this.result.page.turn : undefined;
    try {
      const original = await read(part, { model, turn: framing.turn ?? found, signal });
      const moved = withBoxes(original, (box) => ({ ...box, x: box.x + x, y: box.y + y }));
      const page = { ...moved, box: whole };
      const upright = new Upright(picture, page.turn);
      return { page, parts: partsOf(page, upright), upright, settings, original };
    } finally {
      if (part !== picture) part.bitmap.close();
    }
  }

  /** @param {Result} result @returns {Promise<Page>} the page that the engine can explain */
  async originalOf(result) {
    if (result.original) return result.original;
    const { page, original } = await this.read(result.settings);
    const places = (/** @type {Page} */ of) => JSON.stringify(glyphsOf(of).map(({ box }) => box));
    if (!original || places(page) !== places(result.page)) {
      throw new Error("Since your last corrections this page is divided in another way.");
    }
    result.original = original;
    return original;
  }
}

/**
 * @param {DecodedPicture} picture
 * @param {Box} box
 * @returns {Promise<DecodedPicture>}
 */
async function cut(picture, { x, y, width, height }) {
  const scale = picture.bitmap.width / picture.width;
  const [left, top, across, down] = [x, y, width, height].map((length) =>
    Math.round(length * scale),
  );
  const bitmap = await createImageBitmap(picture.bitmap, left, top, across || 1, down || 1);
  return { bitmap, width, height };
}
