/** `<ocr-pad>`: a sheet to write on, whose reading is the value of a form field. */

import { prepare, status } from "../engine/engine.js";
import { brokenConstraints } from "./constraints.js";
import { messageOf } from "./dom.js";
import { FormField } from "./form-field.js";
import { readField } from "./guided.js";
import { Sheet } from "./sheet.js";
import { buildView, describe, suggest } from "./view.js";

/** @import { OcrPadElement, Page } from "../ocr-pad.js" */

/** The attributes that change how ink is read. */
const GUIDING = ["model", "allow", "pattern", "list"];

/** @implements {OcrPadElement} */
export class OcrPad extends FormField {
  static observedAttributes = [
    ...GUIDING,
    ..."value required readonly minlength maxlength inputmode placeholder aria-label".split(" "),
  ];

  #view = buildView(this);
  #sheet = new Sheet(this.#view, () => this.#read());
  #value = "";
  /** The value at the last `change` event. */
  #committed = "";
  /** Whether the value has left the `value` attribute's behind. */
  #edited = false;
  #setByScript = true;
  /** @type {Page | null} */
  #page = null;
  /** @type {AbortController | null} the reading that is under way */
  #pending = null;
  /** Why there is no reading. */
  #problem = "";
  /** Why the reading must not be sent as it is. */
  #objection = "";
  #connection = new AbortController();

  constructor() {
    super();
    const { entry, field, confirm, undo, clear } = this.#view;
    this._internals.role = "group";
    undo.addEventListener("click", () => this.undo());
    clear.addEventListener("click", () => this.clear());
    // The field's own `input` event leaves the shadow tree by itself; its `change` does not.
    field.addEventListener("input", () => this.#take(field.value, null));
    field.addEventListener("change", () => this.#commit());
    field.addEventListener("focus", () => suggest(this.#view, this.#vocabulary()));
    entry.addEventListener("submit", (event) => {
      event.preventDefault();
      this._submit();
    });
    confirm.addEventListener("click", ({ detail }) => {
      this.#take(this.#value, this.#page);
      // The button has gone. After a tap, the field would raise a phone's keyboard.
      const byKeyboard = detail === 0;
      if (byKeyboard) this.focus();
    });
    // A click on a <label> arrives at the host. Delegating all focus instead would raise a
    // phone's keyboard at each stroke.
    this.addEventListener("click", (event) => {
      if (event.composedPath()[0] === this) this.focus();
    });
  }

  get model() {
    return this.getAttribute("model") ?? "";
  }
  set model(model) {
    this.setAttribute("model", model);
  }

  get allow() {
    return this.getAttribute("allow") ?? "";
  }
  set allow(allow) {
    this.setAttribute("allow", allow);
  }

  get value() {
    return this.#value;
  }
  set value(value) {
    this.#sheet.reset();
    this.#committed = `${value ?? ""}`;
    this.#take(this.#committed, null, { byScript: true });
  }

  get strokes() {
    return structuredClone(this.#sheet.strokes);
  }
  set strokes(strokes) {
    this.#sheet.replace(strokes.map((stroke) => stroke.map(([x, y]) => [x, y])));
  }

  get page() {
    return this.#page;
  }

  undo() {
    this.#sheet.undo();
  }

  clear() {
    this.#sheet.replace([]);
  }

  /** @param {number | null} index */
  highlight(index) {
    this.#sheet.mark(this.#page, index);
  }

  /** @override @param {FocusOptions} [options] */
  focus(options) {
    this.#view.field.focus(options);
  }

  connectedCallback() {
    this.#adoptEarlyProperties();
    this.#connection = new AbortController();
    const { signal } = this.#connection;
    const repaint = () => this.#sheet.repaint();
    status.addEventListener("change", () => this.#followEngine(), { signal });
    // Zooming changes the pixel ratio, and the theme the colour of the ink.
    addEventListener("resize", repaint, { signal });
    matchMedia("(prefers-color-scheme: dark)").addEventListener("change", repaint, { signal });
    this.#followEngine();
    this.#refresh();
    this._internals.setFormValue(this.#value);
    this.#prepareSoon();
  }

  disconnectedCallback() {
    this.#connection.abort();
  }

  /**
   * @param {string} name
   * @param {string | null} before
   * @param {string | null} now
   */
  attributeChangedCallback(name, before, now) {
    if (now === before) return;
    if (name === "value" && !this.#edited) this.formResetCallback();
    if (name === "model") this.#prepareSoon();
    // What was typed over a drawing stands until the next stroke.
    if (GUIDING.includes(name) && (this.#page || this.#pending || this.#problem)) this.#reread();
    this.#refresh();
  }

  formResetCallback() {
    this.value = this.getAttribute("value") ?? "";
    this.#edited = false;
  }

  formDisabledCallback() {
    this.#refresh();
  }

  /** @param {string} value what the field held before the user went back or forward */
  formStateRestoreCallback(value) {
    this.value = value;
  }

  /** A property set before this module ran would hide the accessor of the same name. */
  #adoptEarlyProperties() {
    for (const name of Object.keys(this).filter((name) => name in OcrPad.prototype)) {
      const value = Reflect.get(this, name);
      Reflect.deleteProperty(this, name);
      Reflect.set(this, name, value);
    }
  }

  /** Deferred, so that a script may still choose another model before any is fetched. */
  #prepareSoon() {
    queueMicrotask(() => {
      const model = this.model;
      if (!this.isConnected) return;
      prepare(model || undefined).catch((error) => {
        if (model === this.model) this.#fail(error);
      });
    });
  }

  #followEngine() {
    this.#view.progress.update();
    if (status.state === "ready" && this.#problem && !this.#pending) this.#reread();
    this.#refresh();
  }

  #reread() {
    if (this.#sheet.strokes.length) this.#read();
  }

  async #read() {
    const { strokes } = this.#sheet;
    if (!strokes.length) return this.#announce(null);
    this.#pending?.abort();
    this.#pending = new AbortController();
    const { signal } = this.#pending;
    const vocabulary = this.#vocabulary();
    const reading = readField(strokes, {
      model: this.model || undefined,
      allow: this.allow || undefined,
      pattern: this.pattern || undefined,
      vocabulary: vocabulary.length ? vocabulary : undefined,
      signal,
    });
    this.#refresh();
    try {
      const { page, objection } = await reading;
      if (!signal.aborted) this.#announce(page, objection);
    } catch (error) {
      if (signal.aborted) return;
      this.#announce(null);
      this.#fail(error);
    }
  }

  #vocabulary() {
    const options = [...(this.list?.options ?? [])];
    return options.filter(({ disabled, value }) => value && !disabled).map(({ value }) => value);
  }

  /** @param {Page | null} page */
  #announce(page, objection = "") {
    this.#take(page?.text ?? "", page, { objection });
    this.#view.spoken.textContent = this.#value;
    this.dispatchEvent(new Event("input", { bubbles: true, composed: true }));
    this.#commit();
  }

  /**
   * Make this the value, in place of whatever is still being read.
   * @param {string} value
   * @param {Page | null} page
   */
  #take(value, page, { objection = "", byScript = false } = {}) {
    this.#pending?.abort();
    this.#pending = null;
    this.#value = value;
    this.#page = page;
    this.#problem = "";
    this.#objection = objection;
    this.#setByScript = byScript;
    this.#edited = true;
    this.#sheet.mark(page);
    const oneLine = value.replaceAll("\n", " ");
    if (this.#view.field.value !== oneLine) this.#view.field.value = oneLine;
    this._internals.setFormValue(value);
    this.#refresh();
  }

  #commit() {
    if (this.#value === this.#committed) return;
    this.#committed = this.#value;
    this.dispatchEvent(new Event("change", { bubbles: true }));
  }

  /** @param {unknown} error */
  #fail(error) {
    this.#problem = messageOf(error);
    this.#refresh();
    this.dispatchEvent(new ErrorEvent("error", { error, message: this.#problem }));
  }

  /** Bring the view and the validity up to date. */
  #refresh() {
    const reading = Boolean(this.#pending);
    const objection = reading ? "" : this.#objection;
    describe(this.#view, this, {
      // Until the engine is ready, the progress view says all there is to say.
      busy: reading && status.state === "ready",
      problem: status.state === "error" ? "" : this.#problem,
      objection,
      confirmable: Boolean(objection) && !this.#page?.unread.length,
    });
    const { field } = this.#view;
    const unread = this.#sheet.strokes.length ? this.#problem : "";
    const badInput = reading ? "The handwriting is still being read." : unread || objection;
    this._setFaults({ badInput, ...brokenConstraints(this, field, !this.#setByScript) }, field);
  }
}
