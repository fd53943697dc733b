/** Errors for input that is turned away, named as the library names them. */

import { limits } from "./built.js";

export const DAMAGED = "The picture is damaged or cut short. Copy or export it again.";

/**
 * @param {"ImageError" | "LimitError" | "ModelError"} name
 * @param {string} message
 */
export function refusal(name, message) {
  return Object.assign(new Error(message), { name });
}

/** @param {Blob} file */
export function checkFileSize(file) {
  if (file.size <= limits.fileBytes) return;
  const limit = `${limits.fileBytes / 1e6} MB`;
  throw refusal("LimitError", `The file is larger than the limit of ${limit}. Use a smaller one.`);
}
