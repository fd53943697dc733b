/**
 * What a picture file says of itself, read without decoding it. Browsers would show the first frame
 * of several, or half of a file that is cut short, and say nothing.
 */

/** @import { Size } from "../types.js" */

/**
 * @typedef {object} Frame
 * @property {number} [orientation] EXIF's, if it is left to us to apply
 * @property {boolean} [deep] whether it has more than 8 bits a channel
 */

/** @typedef {Frame & {size: Size, directory: number}} TiffPage */

/**
 * @typedef {object} Contents
 * @property {Size} [size] as stored
 * @property {number} [frames] of an animation
 * @property {number} [exifAt] where EXIF data starts, to be hidden lest the browser apply it too
 * @property {TiffPage[]} [tiffPages]
 * @property {boolean} [whole] false if the file ends too early
 */

/** @typedef {Frame & Contents} Header */

/** @type {[RegExp, (file: DataView) => Header][]} */
const READERS = [
  [/^\x89PNG/, png],
  [/^\xff\xd8\xff/, jpeg],
  [/^GIF8/, gif],
  [/^RIFF....WEBP/s, webp],
  [/^BM....\0\0\0\0/s, bmp],
  [/^(II\*\0|MM\0\*)/, tiff],
];

const TAG = { subfileType: 254, width: 256, height: 257, bits: 258, orientation: 274 };

/**
 * @param {DataView} file
 * @returns {Header | null} null for another format
 */
export function readHeader(file) {
  const start = textAt(file, 0, 16);
  const reader = READERS.find(([signature]) => signature.test(start))?.[1];
  try {
    return reader?.(file) ?? null;
  } catch (error) {
    if (error instanceof RangeError) return { whole: false };
    throw error;
  }
}

/**
 * @param {DataView} file
 * @param {number} start
 * @param {number} length
 */
export function textAt(file, start, length) {
  return String.fromCharCode(...new Uint8Array(file.buffer.slice(start, start + length)));
}

/** @param {DataView} file @returns {Header} */
function png(file) {
  /** @type {Header} */
  const header = { size: { width: file.getUint32(16), height: file.getUint32(20) } };
  header.deep = file.getUint8(24) > 8;
  for (let start = 8; ; ) {
    const [name, end] = [textAt(file, start + 4, 4), start + 12 + file.getUint32(start)];
    if (name === "IEND" || end > file.byteLength) return { ...header, whole: name === "IEND" };
    if (name === "acTL") header.frames = file.getUint32(start + 8);
    if (name === "eXIf") Object.assign(header, exifChunk(file, start, end));
    start = end;
  }
}

/** @param {DataView} file @returns {Header} */
function jpeg(file) {
  /** @type {Header} */
  const header = {};
  const bytes = new Uint8Array(file.buffer);
  for (let at = bytes.indexOf(0xff, 2); at >= 0; at = bytes.indexOf(0xff, at)) {
    const marker = bytes[at + 1] ?? 0;
    if (marker === 0xd9) return header;
    if (marker >= 0xc0 && marker <= 0xc2) {
      header.size = { width: file.getUint16(at + 7), height: file.getUint16(at + 5) };
    }
    // A segment is stepped over, as it may hold a thumbnail with an end marker of its own.
    const isSegment = marker >= 0xc0 && marker < 0xff && (marker < 0xd0 || marker > 0xd8);
    at += isSegment ? 2 + file.getUint16(at + 2) : 1;
  }
  return { ...header, whole: false };
}

/** @param {DataView} file @returns {Header} */
function gif(file) {
  const paletteBytes = (/** @type {number} */ flags) => (flags & 0x80 ? 6 << (flags & 7) : 0);
  const size = { width: file.getUint16(6, true), height: file.getUint16(8, true) };
  let frames = 0;
  let at = 13 + paletteBytes(file.getUint8(10));
  while (at < file.byteLength && file.getUint8(at) !== 0x3b) {
    const isFrame = file.getUint8(at) === 0x2c;
    frames += Number(isFrame);
    at += isFrame ? 11 + paletteBytes(file.getUint8(at + 9)) : 2;
    while (file.getUint8(at)) at += 1 + file.getUint8(at);
    at += 1;
  }
  return { size, frames };
}

/** @param {DataView} file @returns {Header} */
function webp(file) {
  const header = { frames: 0 };
  for (let start = 12; start < 8 + file.getUint32(4, true); ) {
    const length = file.getUint32(start + 4, true);
    if (start + 8 + length > file.byteLength) return { whole: false };
    const [name, end] = [textAt(file, start, 4), start + 8 + length + (length % 2)];
    if (name === "ANMF") header.frames++;
    if (name === "EXIF") Object.assign(header, exifChunk(file, start, end));
    start = end;
  }
  return header;
}

/** @param {DataView} file @returns {Header} */
function bmp(file) {
  return { whole: file.getUint32(2, true) <= file.byteLength };
}

/** @param {DataView} file @returns {Header} */
function tiff(file) {
  const all = tiffDirectories(file).map((tags, directory) => ({
    size: { width: tags.get(TAG.width) ?? 0, height: tags.get(TAG.height) ?? 0 },
    directory,
    orientation: tags.get(TAG.orientation),
    deep: (tags.get(TAG.bits) ?? 0) > 8,
    isThumbnail: (tags.get(TAG.subfileType) ?? 0) & 1,
  }));
  if (!all.length) return { whole: false };
  const pages = all.filter(({ isThumbnail }) => !isThumbnail);
  return { tiffPages: pages.length ? pages : all.slice(0, 1) };
}

/**
 * Browsers all turn a JPEG upright, but only some a PNG or a WebP.
 * @param {DataView} file
 * @param {number} start of the chunk, whose content follows 8 bytes later
 * @param {number} end
 * @returns {Header}
 */
function exifChunk(file, start, end) {
  const content = start + 8 + (textAt(file, start + 8, 4) === "Exif" ? 6 : 0);
  try {
    const [tags] = tiffDirectories(new DataView(file.buffer.slice(content, end)));
    return { orientation: tags?.get(TAG.orientation), exifAt: content };
  } catch {
    return {}; // Bad metadata need not mean bad pixels.
  }
}

/**
 * The tags that hold a single number, for each directory of a TIFF or of EXIF data.
 * @param {DataView} file
 */
function tiffDirectories(file) {
  const little = textAt(file, 0, 2) === "II";
  /** @type {Map<number, Map<number, number>>} */
  const byOffset = new Map();
  for (let at = file.getUint32(4, little); at && !byOffset.has(at); ) {
    const tags = new Map();
    byOffset.set(at, tags);
    const end = at + 2 + 12 * file.getUint16(at, little);
    for (let entry = at + 2; entry < end; entry += 12) {
      if (file.getUint32(entry + 4, little) !== 1) continue;
      const isShort = file.getUint16(entry + 2, little) === 3;
      const value = isShort ? file.getUint16(entry + 8, little) : file.getUint32(entry + 8, little);
      tags.set(file.getUint16(entry, little), value);
    }
    at = file.getUint32(end, little);
  }
  return [...byOffset.values()];
}
