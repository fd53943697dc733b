/** Reading files: joins the pile of pages to the picture, the checking and the downloads. */

import { alphabetOf } from "../app/alphabets.js";
import { byId, onClick } from "../app/ui.js";
import { status } from "../engine/engine.js";
import { Checker } from "./checker.js";
import { Downloads } from "./downloads.js";
import { editedPage } from "./edited.js";
import { accountOf } from "./editor.js";
import { notePicture, tablePicture } from "./example-pictures.js";
import { FramingTools } from "./framing.js";
import { Upright } from "./geometry.js";
import { PageList } from "./page-list.js";
import { Pile } from "./pile.js";
import { Viewer } from "./viewer.js";

/** @import { Host, Mode, Reading } from "../app/types.js" */
/** @import { Scan } from "./scan.js" */

/** @implements {Mode} */
export class PictureMode {
  /** @type {{scan: Scan, picture?: import("../engine/types.js").DecodedPicture} | undefined} */
  #inView;
  /** The files that were opened last, the page shown before them, and why some are not read. */
  /** @type {{files: File[], before?: Scan, failures: string[]}} */
  #batch = { files: [], failures: [] };
  /** @type {WeakSet<File>} */
  #examples = new WeakSet();
  #viewer = new Viewer((entry) => this.#checker.select(entry));
  #framing = new FramingTools(() => this.#pile.update());
  #host;
  #notice;
  #pile;
  #list;
  #checker;
  #downloads;

  /**
   * @param {Host} host
   * @param {import("../app/ui.js").Notice} notice
   */
  constructor(host, notice) {
    this.#host = host;
    this.#notice = notice;
    this.#pile = new Pile(
      host,
      () => this.#show(),
      (scan) => this.#report(scan),
    );
    this.#list = new PageList(this.#pile);
    this.#checker = new Checker(this.#pile);
    this.#downloads = new Downloads(this.#pile);
    onClick("example-picture", () =>
      this.#openExample(notePicture(alphabetOf(host.model()).example ?? [])),
    );
    onClick("example-table", () => this.#openExample(tablePicture()));
    byId("examples", HTMLFieldSetElement).disabled = false;
    addEventListener("beforeunload", (event) => {
      if (this.#pile.scans.some(({ edits }) => edits)) event.preventDefault();
    });
  }

  /** @param {File[]} files which join those that are open; an untouched example makes way */
  open(files) {
    const pile = this.#pile;
    this.#notice.clear();
    pile.remove(pile.scans.filter(({ file, edits }) => this.#examples.has(file) && !edits));
    this.#batch = { files, before: pile.shown, failures: [] };
    pile.add(files);
    // On a phone, the cells would otherwise appear below the screen.
    byId("picture").parentElement?.scrollIntoView({ block: "nearest" });
  }

  enter() {
    this.#pile.paused = false;
    this.reread();
  }

  leave() {
    this.#pile.paused = true;
    this.#pile.update();
  }

  reread() {
    this.#pile.retry(this.#pile.scans.filter(({ problem, decoded }) => problem && decoded));
  }

  refresh() {
    this.#show();
  }

  /** A text that was only accepted gives way to the character that is being taught. */
  beforeCorrection() {
    const { entry } = this.#checker;
    if (entry && entry.text === entry.read) entry.edit = undefined;
  }

  /** @param {Promise<File>} painting */
  async #openExample(painting) {
    const file = await painting;
    this.#examples.add(file);
    this.open([file]);
  }

  /** @param {Scan} scan that could not be read */
  #report(scan) {
    const { files, before, failures } = this.#batch;
    const pile = this.#pile;
    // A page that is shown says so itself, and the progress view says why the engine is down.
    if (scan.decoded && (scan === pile.shown || status.state === "error")) return;
    failures.push(`${scan.name}: ${scan.problem}`);
    this.#notice.warn([...new Set(failures)].join("\n"));
    if (scan !== pile.shown) return;
    const next = pile.scans[pile.scans.indexOf(scan) + 1] ?? before;
    if (next && pile.scans.includes(next)) pile.show(next);
    const openedAlone = files.length === 1 && files[0] === scan.file && scan.count < 2;
    if (openedAlone) pile.remove([scan]);
  }

  #show() {
    const { shown: scan, paused } = this.#pile;
    document.body.toggleAttribute("data-checking", Boolean(scan) && !paused);
    byId("picture-invitation").hidden = Boolean(scan);
    byId("viewer").hidden = byId("picture-tools").hidden = !scan;
    if (scan !== this.#inView?.scan) this.#bringIntoView(scan);
    // First, since the page amends a new reading with the characters that were taught.
    this.#host.show(this.#reading());

    const picture = this.#inView?.picture;
    const upright = scan && picture && new Upright(picture, scan.turn);
    this.#framing.show(scan && upright && { scan, upright });
    const { cropping } = this.#framing;
    const crop = cropping ? undefined : scan?.framing.crop;
    const scene = upright && {
      picture,
      upright,
      extent: crop ? upright.box(crop) : upright.whole,
      entries: cropping ? [] : scan.entries,
      selected: this.#checker.entry,
    };
    this.#viewer.show(scene);
    this.#checker.show(scene);
    this.#downloads.show(this.#checker.part);
    this.#list.update();
  }

  /** @param {Scan | undefined} scan */
  async #bringIntoView(scan) {
    const inView = scan && { scan };
    this.#inView = inView;
    const picture = await scan?.picture().catch(() => undefined); // Its reading tells why.
    if (!inView || inView !== this.#inView) return;
    this.#inView = { ...inView, picture };
    this.#show();
  }

  /** @returns {Reading} */
  #reading() {
    const { shown: scan, due } = this.#pile;
    const { entry } = this.#checker;
    const problem = scan?.problem;
    if (!scan?.result) return { page: null, problem, waiting: scan && due.includes(scan) };
    const { result } = scan;
    const checking = entry && {
      text: () => editedPage(result).text,
      glyphs: entry.words.flatMap((word) => word.glyphs),
      account: accountOf(entry),
    };
    const original = () => scan.originalOf(result);
    return { page: result.page, source: scan, problem, checking, original };
  }
}
