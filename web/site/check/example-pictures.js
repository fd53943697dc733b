/** Generated pictures to try the page with: a note on ruled paper, and a table. */

import { exampleStrokes, pointsAlong } from "../app/examples.js";
import { pngOf } from "../app/ui.js";
import { contextOf, make } from "../pad/dom.js";

/** @import { Strokes } from "../ocr-pad.js" */

const INK = "#1f2f7a";
const NOTE = { width: 1200, height: 600, ruling: 150, tilt: -0.05 };
const TABLE = { width: 1200, height: 960, cell: { width: 250, height: 128 }, tilt: -0.025 };
/** `?` is a 4 written over a 2, so that there is something to check. */
const CELLS = [
  ["101", "12", "4.50", "54"],
  ["102", "8", "7.25", "58"],
  ["205", "30", "2.60", "78"],
  ["317", "", "3.75", ""],
  ["426", "2?", "6.20", "148.8"],
  ["538", "7", "9.80", "68.6"],
];
/** A pen's paths for each character, 100 high and 60 wide. @type {Record<string, string[]>} */
const HAND = {
  0: ["M34 2C6 0-4 50 6 82C16 110 52 100 57 56C60 24 50 0 28 4"],
  1: ["M34 2C32 34 30 66 27 98"],
  2: ["M4 26C8-4 52-6 52 24C51 52 20 76 2 96C20 92 42 94 60 94"],
  3: ["M6 14C24-8 58 2 50 28C46 40 34 45 22 47C66 44 66 96 28 99C16 99 8 94 2 86"],
  4: ["M28 2C22 24 12 46 2 64C20 63 42 62 60 60", "M45 24C44 50 43 76 41 98"],
  5: ["M16 6C14 20 11 33 9 45C32 34 58 46 55 70C52 98 16 104 1 86", "M16 6C30 5 44 4 58 3"],
  6: ["M46 2C18 14 2 48 5 76C9 106 52 104 55 72C56 46 18 44 6 70"],
  7: ["M2 6C20 5 40 4 58 4C46 34 34 66 25 98"],
  8: ["M50 14C40-6 6 2 8 24C10 46 54 52 54 78C52 106 4 106 5 78C8 54 46 44 50 14"],
  9: ["M52 12C36-8 2 6 5 32C9 56 46 50 53 12C52 42 50 70 45 98"],
  ".": ["M8 93C12 91 13 97 8 97"],
};
HAND["?"] = [...HAND[2], ...HAND[4]];

/** @param {string[]} paths */
export function notePicture(paths) {
  const { width, height, ruling } = NOTE;
  const context = paper(NOTE);
  context.fillStyle = "#7fa3c84d";
  for (let y = 0; y < 2 * height; y += ruling) context.fillRect(-width, y, 3 * width, 2);
  context.translate(0.1 * width, 0.15 * height);
  write(context, exampleStrokes(paths, 0.8 * width, 0.8 * height), 11);
  return saved(context, "example.png");
}

export function tablePicture() {
  const { width, height } = TABLE.cell;
  const context = paper(TABLE);
  context.translate(88, 110);
  const random = seeded();
  for (const [row, texts] of CELLS.entries()) {
    for (const [column, text] of texts.entries()) {
      Object.assign(context, { strokeStyle: "#4b4a48", lineWidth: 2.5 });
      context.strokeRect(column * width, row * height, width, height);
      const left = column * width + (text.length > 4 ? 22 : 36 + 20 * random());
      write(context, handwritten(text, left, row * height + 34 + 8 * random(), random), 5);
    }
  }
  return saved(context, "example-table.png");
}

/**
 * @param {string} text
 * @param {number} left
 * @param {number} top
 * @param {() => number} random gives each character its own size, slant and place
 * @returns {Strokes}
 */
function handwritten(text, left, top, random) {
  let next = left;
  return [...text].flatMap((character) => {
    const [size, slant, drop] = [0.58 + 0.04 * random(), 0.1 + 0.06 * random(), 2 * random()];
    const start = next;
    next += character === "." ? 22 : 46;
    return HAND[character].map((path) =>
      pointsAlong(path).map(([x, y]) => [
        start + size * (x + slant * (50 - y)),
        top + drop + size * y,
      ]),
    );
  });
}

/** Numbers from -1 to 1, the same at each visit. */
function seeded() {
  let state = 1;
  return () => {
    state = (state * 48_271) % 0x7fff_ffff;
    return state / 0x4000_0000 - 1;
  };
}

/** @param {{width: number, height: number, tilt: number}} sheet */
function paper({ width, height, tilt }) {
  const context = contextOf(make("canvas", { width: `${width}`, height: `${height}` }));
  const lamplight = context.createLinearGradient(0, 0, width, height);
  lamplight.addColorStop(0, "#fbf6e9");
  lamplight.addColorStop(1, "#cfc5ad");
  context.fillStyle = lamplight;
  context.fillRect(0, 0, width, height);
  context.rotate(tilt);
  return context;
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Strokes} strokes
 * @param {number} lineWidth
 */
function write(context, strokes, lineWidth) {
  Object.assign(context, { lineWidth, lineCap: "round", lineJoin: "round", strokeStyle: INK });
  for (const stroke of strokes) {
    context.beginPath();
    for (const [x, y] of stroke) context.lineTo(x, y);
    context.stroke();
  }
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {string} name
 */
async function saved({ canvas }, name) {
  return new File([await pngOf(canvas)], name, { type: "image/png" });
}
