/** The list of open pages, with the progress of their reading. */

import { byId, counted, onClick } from "../app/ui.js";
import { make, setText } from "../pad/dom.js";
import { reveal } from "./scrolling.js";

/** @import { Scan } from "./scan.js" */

export class PageList {
  #list = byId("pages");
  /** @type {Map<Scan, HTMLButtonElement>} */
  #buttons = new Map();
  #pile;

  /** @param {import("./pile.js").Pile} pile */
  constructor(pile) {
    this.#pile = pile;
    onClick("remove-page", () => this.#remove(pile.shown ? [pile.shown] : []));
    onClick("remove-pages", () => this.#remove(pile.scans));
    onClick("stop", () => {
      if (pile.due.length) pile.cancel();
      else pile.retry(pile.scans.filter(({ stopped }) => stopped));
    });
  }

  update() {
    const { scans, shown, due } = this.#pile;
    byId("pile").hidden = !scans.length;
    byId("remove-pages").hidden = this.#list.hidden = scans.length < 2;
    this.#listAll(scans);
    for (const [scan, button] of this.#buttons) {
      const [name, state] = /** @type {HTMLElement[]} */ ([...button.children]);
      setText(name, scan.name);
      setText(state, this.#stateOf(scan, due));
      button.dataset.state = scan.problem ? "failed" : scan.toCheck ? "doubtful" : "";
      if (scan === shown && button.ariaCurrent !== "true") reveal(button, this.#list);
      button.setAttribute("aria-current", `${scan === shown}`);
    }

    const stopped = scans.filter((scan) => scan.stopped).length;
    const done = scans.length - due.length - stopped;
    const bar = byId("pile-progress", HTMLProgressElement);
    bar.hidden = !due.length;
    if (scans.length > 1) bar.value = done / scans.length;
    else bar.removeAttribute("value");
    byId("stop").hidden = !due.length && !stopped;
    setText(byId("stop"), due.length ? "Cancel" : "Read the rest");
    setText(byId("pile-state"), progressOf(scans, done, due.length > 0));
  }

  /** @param {Scan[]} scans buttons that stay are not moved, so they keep the focus */
  #listAll(scans) {
    for (const [scan, button] of this.#buttons) {
      if (scans.includes(scan)) continue;
      button.parentElement?.remove();
      this.#buttons.delete(scan);
    }
    for (const [index, scan] of scans.entries()) {
      if (this.#buttons.has(scan)) continue;
      const button = make("button", { type: "button" }, make("b"), make("small"));
      button.addEventListener("click", () => this.#pile.show(scan));
      this.#buttons.set(scan, button);
      this.#list.insertBefore(make("li", {}, button), this.#list.children[index] ?? null);
    }
  }

  /**
   * @param {Scan} scan
   * @param {Scan[]} due
   */
  #stateOf(scan, due) {
    if (scan.stopped) return "Cancelled";
    if (due.includes(scan)) return scan === this.#pile.job?.scan ? "Reading…" : "Waiting";
    if (scan.problem) return "Failed";
    if (!scan.entries.length) return "Nothing read";
    return scan.toCheck ? `${scan.toCheck} to check` : "Done";
  }

  /** @param {Scan[]} scans */
  #remove(scans) {
    const edits = scans.reduce((sum, scan) => sum + scan.edits, 0);
    const what = scans.length > 1 ? `all ${scans.length} pages` : scans[0].name;
    if (edits && !confirm(`Remove ${what}, and discard ${counted(edits, "edit")} of yours?`))
      return;
    this.#pile.remove(scans);
    if (!this.#pile.scans.length) byId("open-picture").focus();
  }
}

/**
 * @param {Scan[]} scans
 * @param {number} done
 * @param {boolean} busy
 */
function progressOf(scans, done, busy) {
  if (scans.length === 1) return busy ? "Reading…" : scans[0].name;
  if (busy) return `Reading ${done + 1} of ${scans.length}…`;
  return `${scans.filter(({ result }) => result).length} of ${scans.length} pages read`;
}
