import type { Glyph, Page } from "../ocr-pad.js";

/** What a mode has to show. */
export interface Reading {
  page: Page | null;
  /** Tells the pictures of a pile apart, where glyphs may have the same box. */
  source?: object;
  /** The page as the engine knows it, if `page` is a copy. */
  original?(): Promise<Page>;
  /** While its entries are checked: the edited text, and the glyphs and state of the selected one. */
  checking?: { text(): string; glyphs: Glyph[]; account: string };
  /** Why there is no page: an error or its message. */
  problem?: unknown;
  /** The page is still being read. */
  waiting?: boolean;
  /** Another reading follows at once, so there is nothing to select. */
  live?: boolean;
}

/** One way of giving handwriting to the page. */
export interface Mode {
  enter(): void;
  leave?(): void;
  /** The model, or what it has learned, has changed. */
  reread(): void;
  highlight?(index: number | null): void;
  beforeCorrection?(): void;
  /** Show the reading again, as it has been amended. */
  refresh?(): void;
}

/** The page, as a mode sees it. */
export interface Host {
  model(): string;
  /** Grows whenever the model has learned or forgotten something. */
  lessons(): number;
  show(reading: Reading): void;
  select(index: number): void;
  /** Take pictures to where they are checked and exported. */
  open(files: File[]): void;
}
