/** Going through a page's entries: which is selected, its editing, and the next doubtful one. */

import { byId, onClick } from "../app/ui.js";
import { make, setText } from "../pad/dom.js";
import { Editor } from "./editor.js";
import { counterpart } from "./entries.js";
import { Grid } from "./grid.js";

/** @import { Entry, Part } from "./entries.js" */
/** @import { Scan } from "./scan.js" */

/** Where there is no mouse, the focus in a text box has a keyboard cover half the screen. */
const hasMouse = () => matchMedia("(pointer: fine)").matches;

/** @param {Part} part */
const startOf = ({ rows }) => rows.flat().find(({ needsCheck }) => needsCheck) ?? rows[0][0];

export class Checker {
  /** Each page remembers its place. @type {WeakMap<Scan, Entry | undefined>} */
  #selections = new WeakMap();
  /** @type {Part[] | undefined} */
  #listed;
  #grid = new Grid({
    select: (entry) => this.select(entry),
    pick: (entry) => this.#pick(entry),
    type: () => this.#editor.focus(),
    empty: () => this.#edit(""),
  });
  #editor = new Editor({
    edit: (text) => this.#edit(text),
    accept: () => this.#accept(),
    move: (step) => this.#grid.move(step),
    leave: () => this.#grid.focus(),
  });
  #pile;

  /** @param {import("./pile.js").Pile} pile whose `update` has `show` called */
  constructor(pile) {
    this.#pile = pile;
    onClick("next-doubtful", () => this.#goToDoubtful());
  }

  /** After a new reading the one in the same place, or else where the first table needs a check. */
  get entry() {
    const scan = this.#pile.shown;
    if (!scan) return undefined;
    const [{ entries }, last] = [scan, this.#selections.get(scan)];
    if (last && entries.includes(last)) return last;
    const heir = last && counterpart(last, entries);
    const first = scan.result?.parts[0];
    this.#selections.set(scan, heir ?? (first && startOf(first)));
    return this.#selections.get(scan);
  }

  get part() {
    const { entry } = this;
    const parts = this.#pile.shown?.result?.parts;
    return entry && parts?.find(({ rows }) => rows.some((row) => row.includes(entry)));
  }

  /** @param {Entry} entry */
  select(entry, scan = this.#pile.shown) {
    if (scan) this.#selections.set(scan, entry);
    if (scan === this.#pile.shown) this.#pile.update();
    else this.#pile.show(scan);
  }

  /** @param {import("./viewer.js").Scene | undefined} scene */
  show(scene) {
    const { entry, part } = this;
    const { scans, shown } = this.#pile;
    byId("check-bar").hidden = !entry;
    this.#listParts(shown?.result?.parts ?? [], part);
    this.#editor.show(part, entry, scene);
    this.#grid.show(part, entry);

    const left = scans.reduce((sum, { toCheck }) => sum + toCheck, 0);
    const here = shown?.toCheck ?? 0;
    const count = left > here ? `${left} left to check, ${here} here` : `${left} left to check`;
    setText(byId("left"), left ? count : "Nothing doubtful left");
    byId("left").dataset.state = left ? "doubtful" : "checked";
    byId("next-doubtful", HTMLButtonElement).disabled = !left;
  }

  /**
   * @param {Part[]} parts
   * @param {Part | undefined} current
   */
  #listParts(parts, current) {
    const list = byId("parts");
    list.hidden = parts.length < 2;
    if (parts !== this.#listed) list.replaceChildren(...parts.map((part) => this.#offer(part)));
    this.#listed = parts;
    for (const [index, radio] of [...list.querySelectorAll("input")].entries()) {
      radio.checked = parts[index] === current;
    }
  }

  /** @param {Part} part */
  #offer(part) {
    const radio = make("input", { type: "radio", name: "part", class: "cover" });
    radio.addEventListener("change", () => this.select(startOf(part)));
    return make("label", {}, radio, part.title);
  }

  /** @param {Entry} entry */
  #pick(entry) {
    const again = entry === this.entry;
    this.select(entry);
    if (again || hasMouse()) this.#editor.focus();
    else this.#editor.reveal();
  }

  /** @param {string | undefined} text */
  #edit(text) {
    const { entry } = this;
    if (entry) entry.edit = text;
    this.#pile.update();
  }

  #accept() {
    this.#edit(this.entry?.text);
    if (this.#pile.scans.some(({ toCheck }) => toCheck)) return this.#goToDoubtful();
    this.#grid.move([1, 0]);
    this.#offerTyping();
  }

  /** Through all tables and pages, and round to the first again. */
  #goToDoubtful() {
    const all = this.#pile.scans.flatMap((scan) => scan.entries.map((entry) => ({ scan, entry })));
    const current = this.entry;
    const after = all.findIndex(({ entry }) => entry === current) + 1;
    const next = [...all.slice(after), ...all].find(({ entry }) => entry.needsCheck);
    if (next) this.select(next.entry, next.scan);
    this.#offerTyping();
  }

  #offerTyping() {
    if (hasMouse() || document.activeElement === byId("entry")) this.#editor.focus();
    else this.#editor.reveal();
  }
}
