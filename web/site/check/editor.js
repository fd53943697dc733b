/** The selected entry: its crop of the picture beside its text, which is edited here. */

import { ARROWS, byId, onClick, percent } from "../app/ui.js";
import { blankContext, setText } from "../pad/dom.js";
import { centreOf, whyUnread } from "../pad/parts.js";
import { enclose, grown, intersect } from "./geometry.js";
import { placeOf } from "./grid.js";

/** @import { Entry, Part } from "./entries.js" */
/** @import { Scene } from "./viewer.js" */

/** What is shown round an entry, as a share of its height: a mark that was missed may stand there. */
const SURROUNDINGS = 0.2;
/** A speck is not blown up beyond this share of the picture's longer side. */
const LEAST_VIEW = 0.03;

export class Editor {
  #form = byId("editor");
  #input = byId("entry", HTMLInputElement);
  #crop = byId("entry-crop", HTMLCanvasElement);
  /** @type {Entry | undefined} */
  #entry;
  /** @type {Scene | undefined} */
  #scene;

  /**
   * @param {object} actions
   * @param {(text: string | undefined) => void} actions.edit undefined restores what was read
   * @param {() => void} actions.accept
   * @param {(step: [number, number]) => void} actions.move
   * @param {() => void} actions.leave
   */
  constructor({ edit, accept, move, leave }) {
    const input = this.#input;
    input.addEventListener("input", () => edit(input.value));
    onClick("entry-empty", () => edit(""));
    onClick("entry-restore", () => {
      edit(undefined);
      byId("entry-accept").focus();
    });
    this.#form.addEventListener("submit", (event) => {
      event.preventDefault();
      accept();
    });
    input.addEventListener("keydown", (event) => {
      if (event.isComposing || event.shiftKey) return;
      if (event.key === "Escape") leave();
      const step = ARROWS[event.key];
      const atEdge =
        step?.[0] === 1 ? input.selectionStart === input.value.length : !input.selectionEnd;
      if (!step || (step[0] && !atEdge)) return;
      event.preventDefault();
      move(step);
      input.select();
    });
    new ResizeObserver(() => this.#paint()).observe(this.#crop);
  }

  /**
   * @param {Part | undefined} part
   * @param {Entry | undefined} entry
   * @param {Scene | undefined} scene
   */
  show(part, entry, scene) {
    this.#entry = entry;
    this.#scene = scene;
    this.#form.hidden = !entry;
    if (!part || !entry) return;
    const [row, column] = placeOf(entry, part).map((index) => index + 1);
    const place = part.isTable ? `Row ${row}, column ${column}` : `Line ${row}, word ${column}`;
    setText(byId("entry-place"), place);
    this.#form.dataset.state = entry.state;
    const text = entry.edit ?? entry.read;
    if (this.#input.value !== text) this.#input.value = text;
    byId("entry-restore").hidden = !entry.checked;
    this.#paint();
  }

  /** Ready to be typed over. */
  focus() {
    this.#input.focus({ preventScroll: true });
    this.#input.select();
    this.reveal();
  }

  reveal() {
    this.#form.scrollIntoView({ block: "nearest" });
  }

  #paint() {
    const context = blankContext(this.#crop);
    if (!this.#scene || !this.#entry) return;
    const { picture, upright } = this.#scene;
    const own = upright.box(enclose([this.#entry.box, this.#entry.ink]));
    const least = LEAST_VIEW * Math.max(picture.width, picture.height);
    const view = grown(own, Math.max(SURROUNDINGS * own.height, (least - own.height) / 2));
    const { clientWidth: width, clientHeight: height } = this.#crop;
    const scale = Math.min(width / view.width, height / view.height);
    const { x, y } = centreOf(view);
    context.transform(scale, 0, 0, scale, width / 2 - x * scale, height / 2 - y * scale);
    upright.paint(context, picture, intersect(view, upright.whole));
  }
}

/** @param {Entry} entry @returns {string} how it was read */
export function accountOf({ read, text, checked, unread, source }) {
  if (checked && text === read) return "Checked.";
  if (checked) return read ? `Edited. It was read as “${read}”.` : "Filled in.";
  if (unread.length) return `${read ? "Some ink" : "This"} was not read: ${whyUnread(unread)}.`;
  return read ? `${percent(source.confidence)} sure.` : "Nothing was read here.";
}
