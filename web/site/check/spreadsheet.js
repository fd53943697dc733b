/** Cells for a spreadsheet, by the command's rules: a text stays the text that it is. */

import { make } from "../pad/dom.js";

/** @import { SheetCell } from "../engine/types.js" */
/** @import { Entry } from "./entries.js" */

const FORMULA_START = /^([\t\r\n]|\s*[-=+@－＝＋＠])/;
const SIGNED_DIGITS = /^[-+]?[0-9.,]*$/;
const PLAIN_NUMBER = /^-?(?:0|[1-9][0-9]*|(?=\.))(?:\.([0-9]+))?$/;
/** Excel turns any further ones into zeros. */
const EXACT_DIGITS = 15;
/** @type {Partial<Record<Entry["state"], string>>} */
const FILLS = { doubtful: "#ffeb9c", unread: "#ffc7ce" };
/** Excel's general format shows a longer number as 1.2E+11. */
const LONGEST_GENERAL = 11;
const UNREAD_SIGN = "?";

/** @param {Pick<Entry, "text" | "state">} entry where there are no colours, a sign tells of unread ink */
export function signedText({ text, state }) {
  return state === "unread" ? `${text} ${UNREAD_SIGN}`.trim() : text;
}

/**
 * @param {string[][]} rows
 * @param {"," | "\t"} separator
 */
export function delimited(rows, separator) {
  const field = (/** @type {string} */ text) => {
    const inert = FORMULA_START.test(text) && !SIGNED_DIGITS.test(text) ? `'${text}` : text;
    const quoted = inert.includes(separator) || /["\r\n]/.test(inert);
    return quoted ? `"${inert.replaceAll('"', '""')}"` : inert;
  };
  // Readers of CSV skip a blank line, so a lone empty cell is quoted.
  const blank = separator === "," ? '""' : "";
  return rows.map((row) => `${row.map(field).join(separator) || blank}\r\n`).join("");
}

/**
 * For the clipboard. Excel and LibreOffice each have a way to be told that `007` is a text.
 * @param {string[][]} rows
 */
export function htmlTable(rows) {
  const asText = { style: 'mso-number-format:"\\@"', sdnum: "1033;0;@" };
  const cell = (/** @type {string} */ text) =>
    make("td", text && !isNumber(text) ? asText : {}, text);
  return make("table", {}, ...rows.map((row) => make("tr", {}, ...row.map(cell)))).outerHTML;
}

/** @param {Pick<Entry, "text" | "state">} entry @returns {SheetCell} */
export function sheetCell({ text, state }) {
  const fill = FILLS[state];
  if (!isNumber(text)) return { value: text || signedText({ text, state }), fill };
  // The general format never rounds what is typed over a cell, but it drops the last zero of 12.50.
  const decimals = PLAIN_NUMBER.exec(text)?.[1] ?? "";
  const fixed = decimals.endsWith("0") || text.length > LONGEST_GENERAL;
  const format = decimals ? `0.${"0".repeat(decimals.length)}` : "0";
  return { value: Number(text), fill, format: fixed ? format : undefined };
}

/** @param {string} text */
function isNumber(text) {
  return PLAIN_NUMBER.test(text) && text.replace(/\D/g, "").length <= EXACT_DIGITS;
}
