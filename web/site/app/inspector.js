/** The selected glyph: why it was read so, and the form that corrects it. */

import { explain } from "../engine/engine.js";
import { make } from "../pad/dom.js";
import { glyphsOf } from "../pad/parts.js";
import { hogFigure, inkFigure, probabilityFigure, profileFigure } from "./figures.js";
import { byId, Notice, onClick, percent } from "./ui.js";

/** @import { Page } from "../ocr-pad.js" */

const FIGURES = ["profile", "crop", "normalised", "hog", "probabilities"];

export class Inspector {
  #section = byId("inspector");
  #title = byId("inspector-title");
  #label = byId("label", HTMLInputElement);
  #notice = new Notice("inspector-notice");
  /** Counts the glyphs shown, so that a late explanation of an earlier one is dropped. */
  #turn = 0;
  #onCorrect;

  /**
   * @param {(label: string) => Promise<void>} onCorrect
   * @param {() => void} onClose
   */
  constructor(onCorrect, onClose) {
    this.#onCorrect = onCorrect;
    onClick("close-inspector", onClose);
    document.addEventListener("keydown", ({ key }) => {
      if (key === "Escape" && !this.#section.hidden) onClose();
    });
    byId("correction").addEventListener("submit", (event) => {
      event.preventDefault();
      const label = this.#label.value.trim();
      if (label) this.#correct(label);
      else this.#notice.warn("Type the character that this should be.");
    });
  }

  /**
   * @param {Page} page
   * @param {number} index
   * @param {() => Page | Promise<Page>} original the page as the engine knows it
   */
  async show(page, index, original) {
    const turn = ++this.#turn;
    const { text, confidence, alternatives } = glyphsOf(page)[index];
    this.#section.hidden = false;
    this.#title.textContent = `Read as “${text}”, ${percent(confidence)} sure`;
    byId("alternatives").replaceChildren(...alternatives.map(({ text }) => this.#offer(text)));
    try {
      const explanation = await explain(await original(), index);
      if (turn === this.#turn) showFigures(explanation);
    } catch (error) {
      if (turn === this.#turn) this.#notice.warn(error);
    }
  }

  /** Bring a newly selected glyph into view, without what was said of the last. */
  reveal() {
    this.#notice.clear();
    this.#label.value = "";
    byId("correction").scrollIntoView({ block: "nearest" });
  }

  hide() {
    this.#turn++;
    this.#section.hidden = true;
    // Or the next glyph would open on this one's figures.
    for (const name of FIGURES) byId(`why-${name}`).replaceChildren();
  }

  /** @param {string} label */
  #offer(label) {
    const button = make("button", { type: "button", "aria-label": `Correct to ${label}` }, label);
    button.addEventListener("click", () => this.#correct(label));
    return button;
  }

  /** @param {string} label */
  async #correct(label) {
    // The alternatives are about to be replaced, and the focus must not vanish with them.
    this.#title.focus({ preventScroll: true });
    try {
      await this.#onCorrect(label);
      this.#label.value = "";
      this.#notice.tell(`Corrected to “${label}”, and kept as a sample of your hand.`);
    } catch (error) {
      this.#notice.warn(error);
    }
  }
}

/** @param {import("../engine/types.js").Explanation} explanation */
function showFigures(explanation) {
  const { crop, normalised, hog, probabilities } = explanation;
  byId("why-profile").replaceChildren(profileFigure(explanation));
  byId("why-crop").replaceChildren(inkFigure(crop, "The character as it was cut out"));
  byId("why-normalised").replaceChildren(inkFigure(normalised, "The character, deskewed"));
  byId("why-hog").replaceChildren(hogFigure(hog));
  byId("why-probabilities").replaceChildren(probabilityFigure(probabilities));
}
