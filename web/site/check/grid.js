/** A table as a grid, or other text as lines of words. One entry is selected. */

import { ARROWS, byId } from "../app/ui.js";
import { clamp, make, setText } from "../pad/dom.js";
import { reveal } from "./scrolling.js";

/** @import { Entry, Part } from "./entries.js" */

const SPOKEN = { sure: "", doubtful: ", doubtful", unread: ", not read", checked: ", checked" };

export class Grid {
  #scroller = byId("cells");
  /** @type {Part | undefined} */
  #part;
  /** @type {Entry | undefined} */
  #selected;
  /** @type {Map<Entry, HTMLElement>} */
  #cells = new Map();
  #actions;

  /**
   * @param {object} actions
   * @param {(entry: Entry) => void} actions.select
   * @param {(entry: Entry) => void} actions.pick by a click or a tap
   * @param {() => void} actions.type
   * @param {() => void} actions.empty
   */
  constructor(actions) {
    this.#actions = actions;
    this.#scroller.addEventListener("keydown", (event) => this.#press(event));
  }

  /**
   * @param {Part | undefined} part
   * @param {Entry | undefined} selected
   */
  show(part, selected) {
    const focused = this.#scroller.contains(document.activeElement);
    const moved = selected !== this.#selected;
    this.#scroller.hidden = !part;
    if (part !== this.#part) this.#build(part);
    this.#selected = selected;
    for (const [entry, cell] of this.#cells) {
      const { text, state } = entry;
      setText(cell, text);
      cell.dataset.state = state;
      cell.tabIndex = entry === selected ? 0 : -1;
      cell.setAttribute("aria-selected", `${entry === selected}`);
      cell.setAttribute("aria-label", (text || "empty") + SPOKEN[state]);
    }
    const cell = selected && this.#cells.get(selected);
    if (cell && moved) reveal(cell, this.#scroller);
    if (focused) this.focus();
  }

  focus() {
    if (this.#selected) this.#cells.get(this.#selected)?.focus({ preventScroll: true });
  }

  /** @param {[number, number]} step columns to the right, and rows down */
  move([across, down]) {
    if (!this.#part || !this.#selected) return;
    const { rows } = this.#part;
    const [row, column] = placeOf(this.#selected, this.#part);
    const all = rows.flat();
    const line = rows[clamp(row + down, 0, rows.length - 1)];
    const beside = all[all.indexOf(this.#selected) + across] ?? this.#selected;
    this.#actions.select(down ? line[Math.min(column, line.length - 1)] : beside);
  }

  /** @param {Part | undefined} part */
  #build(part) {
    this.#part = part;
    this.#cells.clear();
    if (!part) return this.#scroller.replaceChildren();
    const cellOf = (/** @type {Entry} */ entry) => {
      const cell = make("td", { role: "gridcell" });
      cell.addEventListener("click", () => this.#actions.pick(entry));
      this.#cells.set(entry, cell);
      return cell;
    };
    const rows = part.rows.map((row) => make("tr", { role: "row" }, ...row.map(cellOf)));
    const kind = { role: "grid", "aria-label": part.title, class: part.isTable ? "" : "lines" };
    this.#scroller.replaceChildren(make("table", kind, make("tbody", {}, ...rows)));
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    const { key } = event;
    const arrow = ARROWS[key];
    if (event.ctrlKey || event.metaKey) return;
    if (key.length === 1) return this.#actions.type(); // and the character goes where the focus does
    if (arrow) this.move(arrow);
    else if (key === "Enter" || key === "F2") this.#actions.type();
    else if (key === "Delete" || key === "Backspace") this.#actions.empty();
    else return;
    event.preventDefault();
  }
}

/**
 * @param {Entry} entry
 * @param {Part} part
 * @returns {[number, number]} its row and column
 */
export function placeOf(entry, { rows }) {
  const row = rows.findIndex((entries) => entries.includes(entry));
  return [row, rows[row].indexOf(entry)];
}
