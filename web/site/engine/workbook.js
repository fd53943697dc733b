/** Writes an Excel workbook, with write-excel-file. */

import { extras } from "./built.js";
import { importLibrary } from "./downloads.js";

/** @import { Sheet, SheetCell } from "./types.js" */

const TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";
const LONGEST_NAME = 31;
const AS_TEXT = "@";

/** @param {Sheet[]} sheets */
export async function writeWorkbook(sheets) {
  const { default: write } = await importLibrary(extras.workbook);
  const all = sheets.length ? sheets : [{ name: "", rows: [] }]; // Excel opens none without a sheet.
  const taken = new Set(["history"]); // Excel keeps this name for itself.
  const described = all.map(({ name, rows }) => ({
    sheet: freeName(name, taken),
    data: rows.map((row) => row.map(describeCell)),
  }));
  return new Blob([await write(described).toBlob()], { type: TYPE });
}

/** @param {SheetCell | null} cell */
function describeCell(cell) {
  if (!cell) return null;
  const { value, fill: backgroundColor, format } = cell;
  return typeof value === "number"
    ? { type: Number, value, format, backgroundColor }
    : { type: String, value, format: value ? AS_TEXT : undefined, backgroundColor };
}

/**
 * The nearest name that Excel accepts for one more sheet.
 * @param {string} wanted
 * @param {Set<string>} taken in lower case; the name is added
 */
function freeName(wanted, taken) {
  const stem = wanted.replace(/[[\]/\\:*?\p{Cc}]/gu, " ");
  for (let number = 1; ; number++) {
    const suffix = number > 1 ? ` (${number})` : "";
    const start = stem.slice(0, LONGEST_NAME - suffix.length);
    const name = (start.replace(/^[' ]+|[' \p{Surrogate}]+$/gu, "") || "Sheet") + suffix;
    if (taken.has(name.toLowerCase())) continue;
    taken.add(name.toLowerCase());
    return name;
  }
}
