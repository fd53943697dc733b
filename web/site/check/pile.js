/** The pages that are open. They are read one at a time, the one that is shown first. */

import { counted } from "../app/ui.js";
import { messageOf } from "../pad/dom.js";
import { carryEdits, entriesOf } from "./entries.js";
import { closeFile, pagesOf, Scan } from "./scan.js";

/** @import { Result, Settings } from "./scan.js" */

export class Pile {
  /** @type {Scan[]} */
  scans = [];
  /** @type {Scan | undefined} */
  shown;
  /** @type {{scan: Scan, settings: Settings, stop: AbortController} | undefined} */
  job;
  /** While another mode is in use, the recogniser is left to that. */
  paused = true;
  #host;
  #onChange;
  #onFailure;

  /**
   * @param {import("../app/types.js").Host} host
   * @param {() => void} onChange
   * @param {(scan: Scan) => void} onFailure
   */
  constructor(host, onChange, onFailure) {
    this.#host = host;
    this.#onChange = onChange;
    this.#onFailure = onFailure;
  }

  /** Those that are being read or wait for it. */
  get due() {
    return this.scans.filter((scan) => this.#isDue(scan));
  }

  /** @param {File[]} files */
  add(files) {
    const added = files.map((file) => new Scan(file));
    this.scans.push(...added);
    this.show(added[0]);
  }

  /** @param {Scan | undefined} scan */
  show(scan) {
    const before = this.shown;
    this.shown = scan;
    if (scan) scan.stopped = false;
    this.#release(before);
    this.update();
  }

  /** @param {Scan[]} scans */
  remove(scans) {
    const place = this.shown ? this.scans.indexOf(this.shown) : 0;
    this.scans = this.scans.filter((scan) => !scans.includes(scan));
    if (!this.scans.length) closeFile();
    if (this.shown && scans.includes(this.shown)) this.show(this.scans[place] ?? this.scans.at(-1));
    else this.update();
  }

  cancel() {
    for (const scan of this.due) scan.stopped = true;
    this.update();
  }

  /** @param {Scan[]} scans that were cancelled, or failed */
  retry(scans) {
    for (const scan of scans) {
      scan.stopped = false;
      if (scan.problem) scan.tried = undefined;
    }
    this.update();
  }

  /** Drop work that is out of date, and begin what is due. Call it after any change. */
  update() {
    if (this.job) {
      const { scan, settings, stop } = this.job;
      const gone = this.paused || scan.stopped || !this.scans.includes(scan);
      if (gone || this.#outdates(scan, settings)) stop.abort();
    } else if (!this.paused) {
      const { due } = this;
      const next = due.find((scan) => scan === this.shown) ?? due[0];
      if (next) this.#read(next);
    }
    this.#onChange();
  }

  /** @param {Scan} scan */
  #isDue(scan) {
    return !scan.stopped && (!scan.tried || this.#outdates(scan, scan.tried));
  }

  /**
   * A correction has only the page in view read again, or each would have the whole pile read.
   * @param {Scan} scan
   * @param {Settings} settings
   */
  #outdates(scan, { model, lessons, framing }) {
    const learned = scan === this.shown && lessons !== this.#host.lessons();
    return learned || model !== this.#host.model() || framing !== scan.framing;
  }

  /** @param {Scan} scan */
  async #read(scan) {
    const { framing } = scan;
    const settings = { model: this.#host.model(), lessons: this.#host.lessons(), framing };
    const stop = new AbortController();
    this.job = { scan, settings, stop };
    scan.problem = "";
    try {
      if (!scan.count) await this.#unfold(scan);
      const result = await scan.read(settings, stop.signal);
      if (!stop.signal.aborted) scan.tried = adopt(scan, result);
    } catch (error) {
      if (!stop.signal.aborted) {
        scan.tried = settings;
        scan.problem = messageOf(error);
        this.#onFailure(scan);
      }
    }
    this.job = undefined;
    this.#release(scan);
    this.update();
  }

  /** @param {Scan} first of a file, whose other pages come to stand behind it */
  async #unfold(first) {
    const { file } = first;
    const { count } = await pagesOf(file);
    first.count = count;
    if (!this.scans.includes(first)) return;
    const others = Array.from({ length: count - 1 }, (_, page) => new Scan(file, page + 1, count));
    for (const other of others) other.stopped = first.stopped;
    this.scans.splice(this.scans.indexOf(first) + 1, 0, ...others);
    this.#onChange();
  }

  /** @param {Scan | undefined} scan */
  #release(scan) {
    if (scan !== this.shown && scan !== this.job?.scan) scan?.release();
  }
}

/**
 * Take a new reading with the old one's edits. If some have no place in it, the user chooses.
 * @param {Scan} scan
 * @param {Result} result
 * @returns {Settings} those that need not be tried again
 */
function adopt(scan, result) {
  const { settings } = result;
  const lost = carryEdits(scan.entries, entriesOf(result.parts));
  // After a mere correction, a new reading is not worth a question.
  const askedFor = settings.model !== scan.tried?.model || settings.framing !== scan.tried.framing;
  const question = `The new reading of ${scan.name} has no place for ${counted(lost, "edit")} of yours.`;
  if (!lost || (askedFor && confirm(`${question} Discard ${lost > 1 ? "them" : "it"}?`))) {
    scan.result = result;
  }
  scan.framing = scan.result?.settings.framing ?? settings.framing;
  return { ...settings, framing: scan.framing };
}
