/** Copying and saving what has been read, with the user's edits. */

import { copy } from "../app/clipboard.js";
import { byId, counted, download, Notice, onClick, pngOf } from "../app/ui.js";
import { writeWorkbook } from "../engine/engine.js";
import { clamp, contextOf, make, setText } from "../pad/dom.js";
import { drawMarks } from "../pad/marks.js";
import { editedPage } from "./edited.js";
import { withBoxes } from "./geometry.js";
import { delimited, htmlTable, sheetCell, signedText } from "./spreadsheet.js";

/** @import { Part } from "./entries.js" */
/** @import { Result, Scan } from "./scan.js" */
/** @typedef {{scan: Scan, result: Result}} Read */

const JSON_FORMAT = { format: "ocrcore-pages", version: 1 };
/** Labels keep the size that they would have on a screen this wide. */
const SCREEN_SIDE = 900;
/** The longer side of an annotated picture: room for labels, yet a canvas that iOS accepts. */
const SIDE = { min: SCREEN_SIDE, max: 4000 };
const LONGEST_SHEET_NAME = 31;

export class Downloads {
  #notice = new Notice("downloads-notice");
  /** @type {Part | undefined} */
  #part;
  #pile;

  /** @param {import("./pile.js").Pile} pile */
  constructor(pile) {
    this.#pile = pile;
    onClick("copy-cells", () => this.#copy());
    this.#offerShown("download-csv", ({ scan, result }, part) => {
      const which = result.parts.length > 1 ? `-${part.title.toLowerCase().replace(" ", "-")}` : "";
      return [asCsv(part), `${stemOf(scan)}${which}.csv`];
    });
    this.#offerShown("download-picture", (read) => [
      annotated(read),
      `${stemOf(read.scan)}.annotated.png`,
    ]);
    this.#offerAll("download-excel", ".xlsx", asWorkbook);
    this.#offerAll("download-text", ".txt", asText);
    this.#offerAll("download-json", ".json", asJson);
  }

  /** @param {Part | undefined} part the one that is shown */
  show(part) {
    if (part !== this.#part) this.#notice.clear();
    this.#part = part;
    const count = this.#read().length;
    byId("downloads").hidden = !count;
    byId("downloads-shown", HTMLFieldSetElement).disabled = !part;
    setText(byId("downloads-shown-title"), part?.isTable ? "This table" : "This text");
    setText(byId("downloads-all-title"), count > 1 ? `All ${count} pages` : "Whole page");
  }

  /** @returns {Read[]} */
  #read() {
    return this.#pile.scans.flatMap((scan) => (scan.result ? { scan, result: scan.result } : []));
  }

  async #copy() {
    if (!this.#part) return;
    const cells = textsOf(this.#part);
    const lines = this.#part.rows.map((row) => row.flatMap(({ text }) => text || []).join(" "));
    const forms = this.#part.isTable
      ? { "text/plain": delimited(cells, "\t"), "text/html": htmlTable(cells) }
      : { "text/plain": lines.filter(Boolean).join("\n") };
    if (await copy(byId("copy-cells"), forms)) this.#notice.clear();
    else this.#notice.warn("The browser would not copy. Download the cells instead.");
  }

  /**
   * @param {string} id
   * @param {(read: Read, part: Part) => [Blob | Promise<Blob>, string]} write a file and its name
   */
  #offerShown(id, write) {
    onClick(id, () => {
      const shown = this.#read().find(({ scan }) => scan === this.#pile.shown);
      if (shown && this.#part) this.#save(...write(shown, this.#part));
    });
  }

  /**
   * @param {string} id
   * @param {string} ending
   * @param {(all: Read[]) => Blob | Promise<Blob>} write
   */
  #offerAll(id, ending, write) {
    onClick(id, () => {
      const all = this.#read();
      const files = new Set(all.map(({ scan }) => scan.file));
      const missing = this.#pile.scans.length - all.length;
      const caveat = missing ? `The file lacks ${counted(missing, "page")} with no reading.` : "";
      this.#save(write(all), (files.size > 1 ? "pages" : bare(all[0].scan.file)) + ending, caveat);
    });
  }

  /**
   * @param {Blob | Promise<Blob>} content
   * @param {string} name
   */
  async #save(content, name, caveat = "") {
    try {
      download(await content, name);
      this.#notice.warn(caveat);
    } catch (error) {
      this.#notice.warn(error);
    }
  }
}

/** @param {File} file */
function bare({ name }) {
  return name.replace(/\.[^.]*$/, "");
}

/** @param {Scan} scan */
function stemOf({ file, index, count }) {
  return bare(file) + (count > 1 ? `-p${index + 1}` : "");
}

/** @param {Part} part an emptied cell keeps its place, but an emptied word is gone */
function rowsOf({ rows, isTable }) {
  if (isTable) return rows;
  return rows.map((row) => row.filter((entry) => signedText(entry))).filter((row) => row.length);
}

/** @param {Part} part */
function textsOf(part) {
  return rowsOf(part).map((row) => row.map(signedText));
}

/** @param {Part} part */
function asCsv(part) {
  const text = delimited(textsOf(part), ",");
  // Without this mark, Excel takes UTF-8 for the system's old encoding.
  const mark = /\P{ASCII}/u.test(text) ? "\ufeff" : "";
  return new Blob([mark, text], { type: "text/csv" });
}

/** @param {Read[]} all */
function asWorkbook(all) {
  const sheets = all.flatMap(({ scan, result: { parts } }) =>
    parts.map((part) => {
      const page = scan.count > 1 ? ` page ${scan.index + 1}` : "";
      const title = parts.length > 1 ? ` ${part.title.toLowerCase()}` : "";
      // A long name keeps its end, where scans differ.
      const name = (bare(scan.file) + page + title).slice(-LONGEST_SHEET_NAME);
      return { name, rows: rowsOf(part).map((row) => row.map(sheetCell)) };
    }),
  );
  return writeWorkbook(sheets);
}

/** @param {Read[]} all as `ocrcore read` writes them */
function asText(all) {
  const pages = all.map(({ scan, result }) => {
    const heading = all.length > 1 ? `==> ${scan.name} <==\n` : "";
    return `${heading}${editedPage(result).text}\n`;
  });
  return new Blob([pages.join("\n")], { type: "text/plain" });
}

/** @param {Read[]} all as `ocrcore read --format json` writes them */
function asJson(all) {
  const pages = all.map(({ scan, result }) => ({
    file: scan.file.name,
    page: scan.index + 1,
    ...editedPage(result),
  }));
  const text = JSON.stringify({ ...JSON_FORMAT, pages }, null, 2);
  return new Blob([text], { type: "application/json" });
}

/** @param {Read} read */
async function annotated({ scan, result }) {
  const { upright } = result;
  const { width, height } = upright.whole;
  const side = Math.max(width, height);
  const scale = clamp(side, SIDE.min, SIDE.max) / side;
  const canvas = make("canvas");
  Object.assign(canvas, {
    width: Math.round(width * scale) || 1,
    height: Math.round(height * scale) || 1,
  });
  const context = contextOf(canvas);
  context.scale(scale, scale);
  upright.paint(context, await scan.picture(), upright.whole);
  context.scale(side / SCREEN_SIDE, side / SCREEN_SIDE);
  const page = withBoxes(editedPage(result), (box) => upright.box(box));
  drawMarks(context, page, SCREEN_SIDE / side);
  return pngOf(canvas);
}
