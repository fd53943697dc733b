/**
 * Decodes one page of a TIFF with UTIF. See decoder.js.
 * A classic worker, since UTIF is no module.
 */

const TAG = {
  bits: "t258",
  compression: "t259",
  colours: "t262",
  stripOffsets: "t273",
  samples: "t277",
  stripBytes: "t279",
  planar: "t284",
  predictor: "t317",
  tileOffsets: "t324",
  tileBytes: "t325",
};
const COLOURS = { grey: 1, lab: 8 };
// With anything else UTIF makes a black picture, and says nothing.
const KNOWN_COLOURS = [0, 1, 2, 3, 5, 6];
const KNOWN_COMPRESSIONS = [1, 2, 3, 4, 5, 6, 7, 8, 32773, 32946];

/** @type {any} */
const scope = self;

/** @type {ArrayBuffer} */
let content;
/** @type {object[]} */
let directories;

/**
 * @param {Blob} file the same at each call
 * @param {number} index of a directory
 */
async function decodePage(file, index) {
  content ??= await file.arrayBuffer();
  directories ??= scope.UTIF.decode(content, { parseMN: false });
  /** A copy, as UTIF leaves the pixels in it. @type {any} */
  const page = { ...directories[index] };
  const tag = (/** @type {string} */ name, /** @type {number} */ usual) => page[name]?.[0] ?? usual;
  // Lightness comes first in Lab, so it can be read as grey.
  if (tag(TAG.colours, 0) === COLOURS.lab) page[TAG.colours] = [COLOURS.grey];

  const samples = tag(TAG.samples, 1);
  const known =
    KNOWN_COLOURS.includes(tag(TAG.colours, 0)) &&
    KNOWN_COMPRESSIONS.includes(tag(TAG.compression, 1)) &&
    tag(TAG.predictor, 1) <= 2 &&
    (samples === 1 || tag(TAG.planar, 1) === 1);
  if (!known) return { problem: "This kind of TIFF is not read. Save it as PNG." };
  /** @type {number[][]} */
  const [offsets = [], lengths = []] = page[TAG.tileOffsets]
    ? [page[TAG.tileOffsets], page[TAG.tileBytes]]
    : [page[TAG.stripOffsets], page[TAG.stripBytes]];
  if (offsets.some((offset, i) => offset + (lengths[i] ?? 0) > content.byteLength)) return {};

  scope.UTIF.decodeImage(content, page);
  const pixels = new Uint8ClampedArray(scope.UTIF.toRGBA8(page).buffer);
  if (samples === 2 && tag(TAG.bits, 1) === 8) {
    // UTIF drops the alpha of a grey picture, and the ink may be nowhere else.
    for (let i = 0; 4 * i < pixels.length; i++) pixels[4 * i + 3] = page.data[2 * i + 1];
  }
  return { result: await createImageBitmap(new ImageData(pixels, page.width, page.height)) };
}

self.onmessage = ({ data: { library, file, directory } }) => {
  scope.window = self; // UTIF looks there for a colour converter that it can do without.
  if (!scope.UTIF) scope.importScripts(library);
  decodePage(file, directory)
    .catch(() => ({}))
    .then((answer) => self.postMessage(answer));
};
