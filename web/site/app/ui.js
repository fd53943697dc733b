/** Small things that the parts of the page share. */

import { make, messageOf, setText } from "../pad/dom.js";

/** The step of each arrow key, across and down. @type {Record<string, [number, number] | undefined>} */
export const ARROWS = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/**
 * @template {HTMLElement} [Kind=HTMLElement]
 * @param {string} id
 * @param {new () => Kind} [kind]
 * @returns {Kind}
 */
export function byId(id, kind) {
  const element = document.getElementById(id);
  if (element instanceof (kind ?? HTMLElement)) return /** @type {Kind} */ (element);
  throw new Error(`The page lacks #${id}.`);
}

/**
 * @param {string} id
 * @param {() => unknown} action
 */
export function onClick(id, action) {
  byId(id).addEventListener("click", () => action());
}

/**
 * Let a button open a hidden file input.
 * @param {string} buttonId
 * @param {string} inputId
 * @param {(files: File[]) => unknown} open
 */
export function onPick(buttonId, inputId, open) {
  const input = byId(inputId, HTMLInputElement);
  onClick(buttonId, () => input.click());
  input.addEventListener("change", () => {
    const files = [...(input.files ?? [])];
    input.value = ""; // or the same file could not be picked twice
    if (files.length) open(files);
  });
}

/** A live region for messages. */
export class Notice {
  #element;

  /** @param {string} id */
  constructor(id) {
    this.#element = byId(id);
  }

  /** @param {string} text */
  tell(text) {
    this.#element.dataset.kind = "news";
    setText(this.#element, text);
  }

  /** @param {unknown} problem an error, or its message */
  warn(problem) {
    this.tell(messageOf(problem));
    this.#element.dataset.kind = "problem";
  }

  clear() {
    this.tell("");
  }
}

/** @param {number} share never rounded to a certainty that it is not */
export function percent(share) {
  if (share > 0.99) return ">99%";
  return share < 0.01 ? "<1%" : `${Math.round(share * 100)}%`;
}

/**
 * Keep moving fingers from the browser. Under `touch-action: none` alone, Chromium still takes a
 * quick one for a fling, and swallows the next tap as the one that stops it.
 * @param {HTMLElement} element
 * @param {(event: TouchEvent) => boolean} [isOurs]
 */
export function claimTouches(element, isOurs = () => true) {
  const claim = (/** @type {TouchEvent} */ event) => {
    if (event.cancelable && isOurs(event)) event.preventDefault();
  };
  element.addEventListener("touchmove", claim, { passive: false });
}

/**
 * @param {number} count
 * @param {string} noun
 */
export function counted(count, noun) {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/**
 * @param {Blob} blob
 * @param {string} name
 */
export function download(blob, name) {
  const href = URL.createObjectURL(blob);
  make("a", { href, download: name }).click();
  // Safari fetches the address only after it has asked the user.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** @param {HTMLCanvasElement} canvas @returns {Promise<Blob>} */
export function pngOf(canvas) {
  return new Promise((resolve, reject) => {
    const refusal = new Error("This browser could not make the picture.");
    canvas.toBlob((blob) => (blob ? resolve(blob) : reject(refusal)));
  });
}
