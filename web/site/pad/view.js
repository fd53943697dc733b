/** The inside of an `<ocr-pad>`. It takes its colours and font from the page around it. */

import { make, setText, styleSheet } from "./dom.js";
import { progressView } from "./progress.js";

/** The attributes that the text box takes over from the pad. */
const PASSED_ON = ["pattern", "maxlength", "readonly", "inputmode"];

const STYLE = styleSheet(`
  :host {
    --ocr-pad-line: color-mix(in srgb, currentColor 30%, transparent);
    display: flex; flex-direction: column; box-sizing: border-box; overflow: hidden;
    border: 1px solid var(--ocr-pad-line); border-radius: 10px;
  }
  :host([hidden]), [hidden] { display: none !important; }
  :host(:disabled) { opacity: 0.5; }
  :host(:disabled) [part=surface], :host([readonly]) [part=surface] { pointer-events: none; }
  [part=surface] {
    position: relative; flex: 1 1 9rem; min-height: 0; cursor: crosshair;
    touch-action: none; user-select: none; -webkit-user-select: none;
  }
  canvas, ::slotted(canvas), [part=hint] { position: absolute; inset: 0; width: 100%; height: 100%; }
  .marks, [part=hint] { pointer-events: none; }
  [part=hint] { display: grid; place-items: center; opacity: 0.7; }
  [part=controls] {
    position: relative; display: flex; flex-wrap: wrap; border-top: 1px solid var(--ocr-pad-line);
  }
  form { display: contents; }
  input, button {
    font: inherit; color: inherit; background: none; border: 0; min-height: 2.75rem;
    padding: 0 0.75rem; border-radius: 9px; outline-offset: -2px;
  }
  input { flex: 1; width: 0; font-weight: 600; }
  input::placeholder { color: inherit; opacity: 0.7; font-weight: 400; }
  button { font-size: 0.875em; cursor: pointer; }
  button:disabled { opacity: 0.5; cursor: default; }
  button:enabled:hover { background: color-mix(in srgb, currentColor 8%, transparent); }
  .note { flex: 1 0 100%; box-sizing: border-box; padding: 0 0.75rem 0.5rem; font-size: 0.875em; }
  /* Over the paper, or the end of loading would move the pads below it in mid-stroke. */
  [data-status=loading], .objection { position: absolute; inset: auto 0 100%; pointer-events: none; }
  .objection { padding-bottom: 0.25rem; font-size: 0.8125em; line-height: 1.2; }
  .busy { position: absolute; inset: 0.5rem 0.75rem auto auto; font-size: 0.875em; }
  /* Late, so that neither flashes up between the strokes of a character. */
  .objection:not(:empty), .busy:not(:empty) { animation: appear 0.2s 0.5s backwards; }
  @keyframes appear { from { opacity: 0; } }
  [role=alert]:empty { padding: 0; }
  .spoken { position: absolute; width: 1px; height: 1px; overflow: hidden; clip-path: inset(50%); }
`);

/** @typedef {ReturnType<typeof buildView>} View */

/** @param {HTMLElement} host */
export function buildView(host) {
  // The ink goes on a <canvas> child of the host if it has one, so a page can reach it by id.
  const slot = make("slot", {}, make("canvas"));
  const hint = make("div", { part: "hint", "aria-hidden": "true" });
  const marks = make("canvas", { class: "marks" });
  const busy = make("div", { class: "busy" });
  const surface = make("div", { part: "surface" }, slot, hint, marks, busy);

  const field = make("input", { part: "field", placeholder: "or type", autocomplete: "off" });
  const suggestions = make("datalist", { id: "suggestions" });
  // In a form of its own, the browser decides which Enter submits: not one that ends a composition,
  // picks a suggestion, or was prevented.
  const entry = make("form", { novalidate: "" }, field, suggestions);
  const confirm = make("button", { type: "button", hidden: "" }, "Confirm");
  const undo = make("button", { type: "button" }, "Undo");
  const clear = make("button", { type: "button" }, "Clear");
  const progress = progressView();
  progress.element.className = "note";
  const problem = make("div", { class: "note", role: "alert" });
  const objection = make("div", { class: "note objection", role: "status" });
  const spoken = make("div", { class: "spoken", role: "status" });
  const controls = make("div", { part: "controls" }, entry, confirm, undo, clear);
  controls.append(progress.element, problem, objection, spoken);

  const root = host.attachShadow({ mode: "open" });
  root.adoptedStyleSheets = [STYLE];
  root.append(surface, controls);
  const paper = { surface, slot, hint, marks, busy };
  const notes = { progress, problem, objection, spoken };
  return { ...paper, entry, field, suggestions, confirm, undo, clear, ...notes };
}

/**
 * Show a pad's attributes, and how its reading stands.
 * @param {View} view
 * @param {import("../ocr-pad.js").OcrPadElement} pad
 * @param {{busy: boolean, problem: string, objection: string, confirmable: boolean}} state
 */
export function describe(view, pad, { busy, problem, objection, confirmable }) {
  const { field, confirm, undo, clear } = view;
  for (const name of PASSED_ON) {
    const value = pad.getAttribute(name);
    if (value === null) field.removeAttribute(name);
    else if (value !== field.getAttribute(name)) field.setAttribute(name, value);
  }
  const label = pad.getAttribute("aria-label") ?? pad.labels[0]?.textContent;
  field.setAttribute("aria-label", label?.trim() || "Handwritten text");
  field.setAttribute("aria-required", `${pad.required}`);
  field.disabled = pad.matches(":disabled");
  confirm.disabled = undo.disabled = clear.disabled = field.disabled || pad.readOnly;
  confirm.hidden = !confirmable;
  setText(view.hint, pad.getAttribute("placeholder") ?? (pad.readOnly ? "" : "Write here"));
  setText(view.busy, busy ? "Reading…" : "");
  setText(view.problem, problem);
  setText(view.objection, objection);
}

/**
 * A text box cannot name a `<datalist>` outside its shadow tree, so it gets a copy.
 * @param {View} view
 * @param {string[]} entries
 */
export function suggest({ field, suggestions }, entries) {
  suggestions.replaceChildren();
  for (const value of entries) suggestions.append(make("option", { value }));
  if (entries.length) field.setAttribute("list", suggestions.id);
  else field.removeAttribute("list");
}
