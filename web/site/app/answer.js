/** The text, its confidence, and a row of its glyphs to select from. */

import { status } from "../engine/engine.js";
import { make, setText } from "../pad/dom.js";
import { doubtfulGlyphs, glyphsOf, isDoubtful, whyUnread, wordsOf } from "../pad/parts.js";
import { copy } from "./clipboard.js";
import { byId, counted, Notice, onClick, percent } from "./ui.js";

/** @import { Glyph, Page } from "../ocr-pad.js" */
/** @import { Reading } from "./types.js" */

const LONG_TEXT = 24;
/** Beside the best alternative, a doubtful glyph shows any that is at least this likely. */
const LIKELY_RIVAL = 0.05;

export class Answer {
  #text = byId("text");
  #problem = new Notice("problem");
  #glyphs = byId("glyphs");
  #copy = byId("copy", HTMLButtonElement);

  /**
   * @param {Notice} notice
   * @param {(index: number) => void} onSelect
   */
  constructor(notice, onSelect) {
    this.#glyphs.addEventListener("change", ({ target }) => {
      if (target instanceof HTMLInputElement) onSelect(Number(target.value));
    });
    onClick("copy", async () => {
      if (await copy(this.#copy, { "text/plain": this.#text.textContent ?? "" })) return;
      getSelection()?.selectAllChildren(this.#text);
      notice.warn("The browser would not copy. The text is selected: copy it from there.");
    });
  }

  /** @param {Reading} reading */
  show({ page, problem, waiting, live, checking }) {
    const text = checking?.text() ?? page?.text ?? "";
    this.#text.setAttribute("aria-live", checking ? "off" : "polite");
    setText(this.#text, text);
    this.#text.classList.toggle("long", text.length > LONG_TEXT);
    // While the engine is down, the progress view says why.
    this.#problem.warn(problem && status.state !== "error" ? problem : "");
    this.#copy.disabled = !text;
    byId("no-text").hidden = Boolean(text);
    setText(
      byId("no-text"),
      waiting ? "Reading…" : page ? "Nothing read" : "The text appears here",
    );

    const doubtful = doubtfulGlyphs(page);
    const glyphs = glyphsOf(page);
    const offered = live ? [] : (checking?.glyphs ?? glyphs);
    const chips = offered.map((glyph) => chip(glyph, glyphs.indexOf(glyph), doubtful.has(glyph)));
    const confidence = byId("confidence");
    confidence.setAttribute("aria-live", live ? "off" : "polite");
    setText(confidence, checking?.account ?? (page ? summary(page) : ""));
    const focused = this.#glyphs.querySelector("input:focus");
    this.#glyphs.replaceChildren(...chips);
    // A reading may arrive at any time, and must not take the keyboard's place away.
    if (focused instanceof HTMLInputElement) this.focus(Number(focused.value));
    this.#glyphs.hidden = byId("glyphs-help").hidden = !this.#glyphs.firstChild;
  }

  /** @param {number | null} index */
  highlight(index) {
    const checked = this.#glyphs.querySelector("input:checked");
    if (checked instanceof HTMLInputElement) checked.checked = false;
    const radio = this.#radio(index);
    if (radio) radio.checked = true;
  }

  /** @param {number | null} index */
  focus(index) {
    this.#radio(index)?.focus();
  }

  /** @param {number | null} index */
  #radio(index) {
    return [...this.#glyphs.querySelectorAll("input")].find(({ value }) => value === `${index}`);
  }
}

/** @param {Page} page */
function summary(page) {
  const words = wordsOf(page);
  const leftOut = page.unread.length
    ? `The outlined ink was left out: ${whyUnread(page.unread)}.`
    : "";
  if (!words.length) return leftOut;
  const lowest = percent(Math.min(...words.map(({ confidence }) => confidence)));
  const doubtful = words.filter(isDoubtful).length;
  const doubts = doubtful ? `, ${counted(doubtful, "doubtful word")}` : "";
  return `${words.length > 1 ? "Lowest confidence" : "Confidence"} ${lowest}${doubts}. ${leftOut}`;
}

/**
 * @param {Glyph} glyph
 * @param {number} index
 * @param {boolean} doubtful
 */
function chip(glyph, index, doubtful) {
  const radio = make("input", { type: "radio", name: "glyph", value: `${index}`, class: "cover" });
  const label = make("label", { class: "glyph" }, radio, make("b", {}, glyph.text));
  if (doubtful) {
    const rivals = glyph.alternatives
      .filter(({ confidence }, rank) => rank === 0 || confidence >= LIKELY_RIVAL)
      .map(({ text }) => ` or ${text}`);
    label.classList.add("doubtful");
    label.append(make("span", { class: "spoken" }, ", doubtful,"));
    label.append(make("small", {}, `${rivals.join("")}?`));
  }
  return label;
}
