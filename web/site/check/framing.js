/** Turning the picture that is shown, and cropping it to the part that is wanted. */

import { Region } from "../app/region.js";
import { byId, onClick } from "../app/ui.js";

/** @import { Upright } from "./geometry.js" */
/** @import { Framing, Scan } from "./scan.js" */

const FIRST_EDGES = { left: 0.1, top: 0.1, right: 0.9, bottom: 0.9 };
const CLOCKWISE = /** @type {const} */ ({ 0: 270, 270: 180, 180: 90, 90: 0 });

export class FramingTools {
  /** While a crop is being chosen, the whole picture is shown. */
  cropping = false;
  #region = new Region(byId("crop-region"), byId("crop-place"));
  /** @type {{scan: Scan, upright: Upright} | undefined} */
  #subject;
  #onChange;

  /** @param {() => void} onChange */
  constructor(onChange) {
    this.#onChange = onChange;
    onClick("turn", () => this.#reframe({ turn: CLOCKWISE[this.#subject?.scan.turn ?? 0] }));
    onClick("crop", () => this.#beginCrop());
    onClick("crop-apply", () => this.#applyCrop());
    onClick("crop-none", () => this.#endCrop({ crop: undefined }));
    onClick("crop-back", () => this.#endCrop());
    byId("crop-region").addEventListener("keydown", (event) => {
      if (event.key === "Enter") this.#applyCrop();
      else if (event.key === "Escape") this.#endCrop();
      else return;
      event.preventDefault(); // or Enter would also press the button that now has the focus
    });
  }

  /** @param {{scan: Scan, upright: Upright} | undefined} subject */
  show(subject) {
    const before = this.#subject;
    if (subject?.scan !== before?.scan || subject?.upright.turn !== before?.upright.turn) {
      this.cropping = false;
    }
    this.#subject = subject;
    byId("crop-frame").hidden = byId("crop-tools").hidden = !this.cropping;
    byId("view-tools").hidden = this.cropping;
    byId("view-tools", HTMLFieldSetElement).disabled = !subject;
  }

  #beginCrop() {
    if (!this.#subject) return;
    const { scan, upright } = this.#subject;
    const { width, height } = upright.whole;
    const box = scan.framing.crop && upright.box(scan.framing.crop);
    const edges = box && {
      left: box.x / width,
      top: box.y / height,
      right: (box.x + box.width) / width,
      bottom: (box.y + box.height) / height,
    };
    this.#region.place(edges ?? FIRST_EDGES);
    byId("crop-frame").style.setProperty("--ratio", `${width / height}`);
    this.cropping = true;
    this.#onChange();
    byId("crop-region").focus();
  }

  #applyCrop() {
    if (!this.#subject) return;
    const { upright } = this.#subject;
    const { left, top, right, bottom } = this.#region.edges;
    const [x, farX] = [left, right].map((share) => Math.round(share * upright.whole.width));
    const [y, farY] = [top, bottom].map((share) => Math.round(share * upright.whole.height));
    this.#endCrop({ crop: upright.back({ x, y, width: farX - x || 1, height: farY - y || 1 }) });
  }

  /** @param {Framing} [change] */
  #endCrop(change) {
    this.cropping = false;
    if (change) this.#reframe(change);
    else this.#onChange();
    byId("crop").focus();
  }

  /** @param {Framing} change */
  #reframe(change) {
    const scan = this.#subject?.scan;
    if (!scan) return;
    scan.framing = { ...scan.framing, ...change };
    scan.stopped = false;
    this.#onChange();
  }
}
