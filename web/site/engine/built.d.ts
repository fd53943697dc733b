/** `ocrcore-web build` writes built.js: the addresses of the hashed files, and ocrcore's limits. */

import type { Download } from "./types.js";

/** The address of the folder that web/site has become. */
export const assets: string;
export const interpreter: Download;
/** The parts that Python starts from: its saved memory, or what it takes to do without. */
export const parts: Record<"saved" | "ordinary", Record<string, Download>>;
/** Pyodide's JavaScript and a Zstandard decoder, which the worker imports. */
export const scripts: { loader: Download; glue: Download; zstd: Download };
/** The ABI version that Pyodide expects of its lock file. */
export const abi: string;
export const tiffDecoder: Download;
/** Libraries that are fetched, and kept for use offline, only once they are needed. */
export const extras: {
  workbook: Download;
  heic: Download;
  /** PDF.js, and by their names the decoders that it asks for. */
  pdf: { api: Download; core: Download } & Record<string, Download>;
};
/** By name, the default first. */
export const models: [string, Download][];
export const limits: { fileBytes: number; pages: number; pixels: number; workingPixels: number };
