/** The frames round glyphs and unread ink, and the labels above them. */

import { clamp } from "./dom.js";
import { doubtfulGlyphs, glyphsOf } from "./parts.js";

/** @import { Box, Page } from "../ocr-pad.js" */

const LABEL_SIZE = { min: 9, max: 15 };
const MAX_PADDING = 6;

// Fixed colours, since a photo has no theme. Each shows on light and on dark ground.
export const SURE = { line: "#7378f0", tag: "#4a4fd6", text: "#ffffff", dash: [], suffix: "" };
export const DOUBTFUL = {
  line: "#e08a00",
  tag: "#ffc24d",
  text: "#3a2500",
  dash: [5, 4],
  suffix: "?",
};
export const UNREAD = { line: "#e0453a", dash: [2, 3] };

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Page | null} page
 * @param {number} scale the context's units per unit of the page's boxes
 * @param {{highlighted?: number | null, labelled?: boolean}} [options] an index picks out a glyph
 */
export function drawMarks(context, page, scale, { highlighted = null, labelled = true } = {}) {
  const glyphs = glyphsOf(page);
  const doubtful = doubtfulGlyphs(page);
  const tallest = Math.max(...glyphs.map(({ box }) => box.height)) * scale;
  const labelSize = clamp(tallest * 0.45, LABEL_SIZE.min, LABEL_SIZE.max);
  for (const { box } of page?.unread ?? []) drawFrame(context, frameOf(box, scale), UNREAD);
  for (const [index, glyph] of glyphs.entries()) {
    const style = doubtful.has(glyph) ? DOUBTFUL : SURE;
    const frame = frameOf(glyph.box, scale);
    drawFrame(context, frame, style, index === highlighted);
    if (labelled) drawLabel(context, glyph.text + style.suffix, frame, labelSize, style);
  }
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Box} frame
 * @param {{line: string, dash: number[]}} style
 */
export function drawFrame(context, { x, y, width, height }, style, bold = false) {
  context.beginPath();
  context.roundRect(x, y, width, height, 4);
  context.strokeStyle = style.line;
  context.lineWidth = bold ? 3.5 : 1.5;
  context.setLineDash(style.dash);
  context.stroke();
}

/**
 * The rectangle drawn round a glyph: its box, scaled, with some air.
 * @param {Box} box
 * @param {number} scale
 * @returns {Box}
 */
export function frameOf({ x, y, width, height }, scale) {
  const padding = clamp((Math.max(width, height) * scale) / 16, 2, MAX_PADDING);
  return {
    x: x * scale - padding,
    y: y * scale - padding,
    width: width * scale + 2 * padding,
    height: height * scale + 2 * padding,
  };
}

/**
 * Above the frame, or inside its top where the canvas ends.
 * @param {CanvasRenderingContext2D} context
 * @param {string} text
 * @param {Box} frame
 * @param {number} size
 * @param {{tag: string, text: string}} style
 */
function drawLabel(context, text, frame, size, style) {
  context.font = `600 ${size}px system-ui, sans-serif`;
  const width = context.measureText(text).width + size * 0.7;
  const height = size * 1.4;
  const centre = frame.x + frame.width / 2;
  const top = Math.max(0, frame.y - height - 2);
  context.beginPath();
  context.roundRect(centre - width / 2, top, width, height, size / 3);
  context.fillStyle = style.tag;
  context.fill();
  context.fillStyle = style.text;
  context.textAlign = "center";
  context.fillText(text, centre, top + size * 1.06);
}
