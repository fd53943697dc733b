/** An upright rectangle in the coordinates of what was read, y downward. */
export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** One character. `alternatives` are the next best readings, likeliest first. */
export interface Glyph {
  text: string;
  box: Box;
  confidence: number;
  alternatives: { text: string; confidence: number }[];
}

export interface Word {
  text: string;
  box: Box;
  /** The probability that the whole word is right. */
  confidence: number;
  glyphs: Glyph[];
}

export interface Line {
  text: string;
  box: Box;
  words: Word[];
}

/** Ink that looks like writing but is not in the text. */
export interface Unread {
  box: Box;
  reason: "letters" | "crossed-out" | "not-allowed" | "illegible";
}

/** A place in a table. `text` is "" if it is empty; `confidence` is 0 if it holds unread ink. */
export interface Cell {
  text: string;
  box: Box;
  confidence: number;
  glyphs: Glyph[];
  unread: Unread[];
}

/** Its rows are all of one length. */
export interface Table {
  box: Box;
  rows: Cell[][];
}

/** A reading. `text` joins lines by "\n" and words by " "; `confidence` is the glyphs' mean. */
export interface Page {
  text: string;
  box: Box;
  confidence: number;
  /** All the text, that of tables included. */
  lines: Line[];
  /** The degrees anticlockwise that set the writing upright. Boxes are not turned. */
  turn: 0 | 90 | 180 | 270;
  unread: Unread[];
  tables: Table[];
}

/** `[x, y]` in any unit, y downward. */
export type Point = [number, number];
export type Strokes = Point[][];

export type Picture =
  Blob | ImageData | ImageBitmap | HTMLCanvasElement | HTMLImageElement | HTMLVideoElement;

export interface ReadOptions {
  /** A model built into the site; the site's first if left out. */
  model?: string;
  /** Read only these characters, or these labels. */
  allow?: string | string[];
  /** A regular expression for a whole line. One that cannot guide rejects with a `ModelError`. */
  pattern?: string;
  /** The texts that are expected. */
  vocabulary?: string[];
  /** For a picture: the degrees anticlockwise that set it upright. They are found if left out. */
  turn?: Page["turn"];
  /** Aborting rejects the call at once, with an `AbortError`. */
  signal?: AbortSignal;
}

/** Read a picture. Rejects with an `Error` whose message is fit to show. */
export function read(picture: Picture, options?: ReadOptions): Promise<Page>;

/** Read each page of a PDF, a TIFF or a single picture, one at a time. */
export function readPages(file: Blob, options?: ReadOptions): AsyncGenerator<Page>;

/** Read pen strokes. Rejects with an `Error` whose message is fit to show. */
export function readStrokes(strokes: Strokes, options?: ReadOptions): Promise<Page>;

/**
 * A form field that is written by hand.
 *
 * Fires `input` after each reading or keystroke, `change` once the value is a new one, and
 * `error` (an `ErrorEvent`) when a drawing cannot be read.
 */
export interface OcrPadElement extends HTMLElement {
  name: string;
  model: string;
  allow: string;
  /** Guides the reading, and validates the value. */
  pattern: string;
  required: boolean;
  disabled: boolean;
  readOnly: boolean;
  minLength: number;
  maxLength: number;
  /** The `<datalist>` that the `list` attribute names: its options guide the reading. */
  readonly list: HTMLDataListElement | null;
  /** The text. Setting it wipes the drawing and fires nothing. */
  value: string;
  /** The drawing. Setting it has it read. */
  strokes: Strokes;
  /** The reading behind `value`; null if the pad is blank or the value was typed or set. */
  readonly page: Page | null;
  readonly form: HTMLFormElement | null;
  readonly labels: NodeList;
  readonly willValidate: boolean;
  readonly validity: ValidityState;
  readonly validationMessage: string;
  checkValidity(): boolean;
  reportValidity(): boolean;
  setCustomValidity(message: string): void;
  /** Take back the last stroke, or the last `clear`. */
  undo(): void;
  clear(): void;
  /** Pick out one glyph of `page` by its index in reading order, or none. */
  highlight(index: number | null): void;
}

declare global {
  interface HTMLElementTagNameMap {
    "ocr-pad": OcrPadElement;
  }
}
