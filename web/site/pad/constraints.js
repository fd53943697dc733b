/** What a pad's attributes have against its value. */

/** @import { OcrPadElement } from "../ocr-pad.js" */

/**
 * @param {OcrPadElement} pad
 * @param {HTMLInputElement} field which holds the same value under the same attributes
 * @param {boolean} byUser as in an `<input>`, a value from a script may have any length
 * @returns {import("./form-field.js").Faults}
 */
export function brokenConstraints(pad, field, byUser) {
  const { value, required, minLength, maxLength } = pad;
  const missing = required && !value.trim() && !field.disabled && !field.readOnly;
  const length = byUser ? value.length : 0;
  const now = `It has ${length} now.`;
  return {
    valueMissing: missing ? "Write or type something here." : "",
    patternMismatch: mismatch(pad, field),
    tooShort: length && length < minLength ? `Use at least ${minLength} characters. ${now}` : "",
    tooLong:
      maxLength >= 0 && length > maxLength ? `Use at most ${maxLength} characters. ${now}` : "",
  };
}

/**
 * @param {OcrPadElement} pad
 * @param {HTMLInputElement} field
 */
function mismatch({ value, allow, pattern }, field) {
  if (allow && [...value].some((character) => character.trim() && !allow.includes(character))) {
    return `Use only these characters: ${allow}`;
  }
  // The field shows a line break as a space, which the pattern might take.
  if (pattern && value.includes("\n")) return "Write it on one line.";
  return field.validity.patternMismatch ? "Match the format that is asked for." : "";
}
