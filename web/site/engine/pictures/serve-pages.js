/** In a decoder's worker: answers decoder.js with the pages of one file. */

/** @import { DecodedPicture, Download } from "../types.js" */
/** @typedef {{count: number, page(index: number): Promise<DecodedPicture>}} Pages */

/** A library could not be loaded. The message is its address. */
export class Missing extends Error {}

/** @param {Download} file */
export function load({ url }) {
  return import(url).catch(() => Promise.reject(new Missing(url)));
}

/** @param {(content: Uint8Array<ArrayBuffer>) => Promise<Pages>} open called once */
export function servePages(open) {
  /** @type {Pages} */
  let pages;
  self.onmessage = async ({ data: { file, index } }) => {
    try {
      pages ??= await open(new Uint8Array(await file.arrayBuffer()));
      if (index === undefined) return postMessage({ result: { count: pages.count } });
      const result = await pages.page(index);
      postMessage({ result }, { transfer: [result.bitmap] });
    } catch (error) {
      postMessage(describe(error));
    }
  };
}

/** @param {any} error @returns {import("./decoder.js").Answer} */
function describe(error) {
  if (error instanceof Missing) return { missing: error.message };
  const isRefusal = ["ImageError", "LimitError"].includes(error?.name);
  if (isRefusal) return { name: error.name, problem: error.message };
  console.error(error);
  return {};
}
