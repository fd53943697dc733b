import type { Picture } from "../ocr-pad.js";

export type { Box, Glyph, Page, Picture, ReadOptions, Strokes } from "../ocr-pad.js";

export interface Size {
  width: number;
  height: number;
}

/** An upright picture. `width` and `height` are the original's, in which boxes are given. */
export interface DecodedPicture {
  bitmap: ImageBitmap;
  width: number;
  height: number;
}

export type Source = Picture | DecodedPicture;

/** What `openPages(file)` gives: a picture, a TIFF, a HEIC or a PDF, as pages. */
export interface PagedFile {
  count: number;
  /**
   * Decode a page, counted from 0, to show and to pass to `read`. Its bitmap is the caller's to
   * close. If one page is damaged or too large, the others can still be had.
   */
  page(index: number): Promise<DecodedPicture>;
  /** Free the decoder. Pages that were already asked for stay good. */
  close(): void;
}

/** For `writeWorkbook(sheets)`. A name is shortened and made unique, as Excel demands. */
export interface Sheet {
  name: string;
  rows: (SheetCell | null)[][];
}

export interface SheetCell {
  /** A string stays text, whatever it looks like. */
  value: string | number;
  /** A colour, as "#rrggbb". */
  fill?: string;
  /** How a number is shown, in Excel's notation, such as "0.00". */
  format?: string;
}

/** `ocrcore.Sample.to_dict()`: a label, with either strokes or grey pixels in base64. */
export interface Sample {
  version: number;
  label: string;
  model: string;
  small?: boolean;
  strokes?: [number, number][][];
  image?: { width: number; height: number; data: string };
}

/** `ocrcore.Explanation.to_dict()`. */
export interface Explanation {
  profile: number[];
  cuts: number[];
  span: [number, number];
  crop: number[][];
  normalised: number[][];
  hog: number[][][];
  probabilities: Record<string, number>;
}

export interface ModelInfo {
  name: string;
  labels: string[];
}

/** A file that the build wrote, and its size. */
export interface Download {
  url: string;
  bytes: number;
}

/** What the worker starts Python from, by name. See web/snapshot.py. */
export type Parts = Record<string, Uint8Array<ArrayBuffer>>;

/** To the worker: the steps of starting, in this order, and then calls of the bridge. */
export type Message =
  | { maxTouchPoints: number }
  | { part: string; packed: Uint8Array }
  | { compiled: WebAssembly.Module | undefined }
  | { method: string; json: string; content?: Uint8Array };
