/**
 * Renders the pages of a PDF with PDF.js. All of it runs in this worker, so that it neither holds up
 * the page nor leaves its polyfills there, and goes on in a tab that is out of sight.
 */

import { extras, limits } from "../built.js";
import { refusal } from "../refusal.js";
import { blankCanvas } from "./canvas.js";
import { picturesIn, pixelSize } from "./pdf-resolution.js";
import { load, Missing, servePages } from "./serve-pages.js";
import { shrink } from "./shrink.js";

const DAMAGED = "The PDF is damaged or cut short. Copy, scan or export it again.";
const LOCKED =
  "The PDF is locked. Open it with its password, and save or print a copy without one.";
const TOO_LARGE = `The page has more than ${limits.pixels / 1e6} megapixels, which is the limit. Scan it at a lower resolution.`;
/** Each tile paints the whole page, so they are as large as iOS allows. */
const TILE = 4000;
/** In pixels: an image that a rounding error takes past the edge would be resampled. */
const INSET = 0.02;

/** PDF.js leaves a blank where it cannot show something, and only logs it, in these words. */
const LOSS =
  /Unable to decode image|rest of the image data|without finding an EOI|Invalid stream|in flate stream|Image dimensions|ignoring (XObject|errors|sub-stream|annotation)/;

/** Why the page in hand is not whole. @type {Error | undefined} */
let loss;

console.warn = console.info = (warning) => {
  if (/exceeded maximum allowed size/.test(warning)) loss ??= refusal("LimitError", TOO_LARGE);
  else if (LOSS.test(warning)) loss ??= refusal("ImageError", DAMAGED);
};

servePages(async (content) => {
  checkEnd(content);
  const [pdfjs] = await Promise.all([load(extras.pdf.api), load(extras.pdf.core)]);
  const document = await pdfjs.getDocument({ data: content, ...SETTINGS }).promise.catch(refuse);
  if (!document.numPages) throw refusal("ImageError", DAMAGED);
  return {
    count: document.numPages,
    async page(index) {
      const page = await document.getPage(index + 1).catch(refuse);
      const picture = await render(page, pdfjs.OPS).catch(refuse);
      await document.cleanup(); // So that memory stays flat, however many pages there are.
      return picture;
    },
  };
});

const SETTINGS = {
  verbosity: 5, // All of its log.
  maxImageSize: limits.pixels,
  // The rest stands in for what PDF.js would take from a window.
  ownerDocument: {
    fonts: Reflect.get(self, "fonts"),
    createElement: () => new OffscreenCanvas(1, 1),
  },
  // SVG filters need a document. "none" is what PDF.js gets wherever it has none.
  FilterFactory: new Proxy(class {}, {
    construct: () => new Proxy({}, { get: () => () => "none" }),
  }),
  BinaryDataFactory: class {
    /** @param {{filename: string}} request */
    async fetch({ filename }) {
      const file = extras.pdf[filename];
      if (!file) throw new Error(`${filename} is not shipped.`); // A font, for which one stands in.
      const response = await fetch(file.url).catch(() => null);
      if (response?.ok) return new Uint8Array(await response.arrayBuffer());
      loss = new Missing(file.url);
      throw loss;
    }
  },
};

/**
 * The page as a viewer shows it: cropped, turned, and with its annotations.
 * @param {any} page
 * @param {Record<string, number>} operators
 */
async function render(page, operators) {
  const viewport = page.getViewport({ scale: 1 });
  const { pictures, hasDrawing } = picturesIn(await operationsOf(page), operators, page.userUnit);
  if (loss) throw loss;
  const pixels = pictures.reduce((sum, { width, height }) => sum + width * height, 0);
  if (pixels > limits.pixels) throw refusal("LimitError", TOO_LARGE);

  const size = pixelSize(viewport, pictures, hasDrawing);
  const across = (size.width - 2 * INSET) / viewport.width;
  const down = (size.height - 2 * INSET) / viewport.height;
  const image = await shrink(
    size,
    (canvasContext, left, top) => {
      const transform = [across, 0, 0, down, INSET - left, INSET - top];
      return page.render({ canvasContext, viewport, transform }).promise;
    },
    TILE,
  );
  if (loss) throw loss;
  return { bitmap: await createImageBitmap(image), ...size };
}

/**
 * By a rendering that paints nothing. After `getOperatorList`, each image would be decoded again.
 * @param {any} page
 */
async function operationsOf(page) {
  let operations = { fnArray: [], argsArray: [] };
  await page.render({
    canvasContext: blankCanvas({ width: 1, height: 1 }),
    viewport: page.getViewport({ scale: 1 }),
    operationsFilter(/** @type {number} */ _index, /** @type {typeof operations} */ all) {
      operations = all;
      return false;
    },
  }).promise;
  return operations;
}

/**
 * A file that breaks off would be shown as it was before its last changes.
 * @param {Uint8Array} content
 */
function checkEnd(content) {
  const tail = new TextDecoder("latin1").decode(content.subarray(-1_000_000));
  const end = Math.max(...["trailer", "startxref", "%%EOF"].map((mark) => tail.lastIndexOf(mark)));
  if (end < 0 || tail.lastIndexOf(" obj") > end) throw refusal("ImageError", DAMAGED);
}

/** @param {any} error @returns {never} */
function refuse(error) {
  if (error instanceof Missing || ["ImageError", "LimitError"].includes(error?.name)) throw error;
  console.error(error);
  throw refusal("ImageError", error?.name === "PasswordException" ? LOCKED : DAMAGED);
}
