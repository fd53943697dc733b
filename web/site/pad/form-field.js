/** What any form-associated element owes its form: the members that `<input>` has. */

/** @typedef {Partial<Record<keyof ValidityStateFlags, string>>} Faults a message for each flag */

/** A form without a submit button is sent by Enter only if it has no second field of these. */
const TYPED_IN = /^(text|search|tel|url|email|password|date.*|month|week|time|number)$/;

export class FormField extends HTMLElement {
  static formAssociated = true;
  /** @protected */
  _internals = this.attachInternals();
  #customError = "";
  /** @type {Faults} */
  #faults = {};
  /** @type {HTMLElement | undefined} */
  #anchor;

  get name() {
    return this.getAttribute("name") ?? "";
  }
  set name(name) {
    this.setAttribute("name", name);
  }

  get pattern() {
    return this.getAttribute("pattern") ?? "";
  }
  set pattern(pattern) {
    this.setAttribute("pattern", pattern);
  }

  get required() {
    return this.hasAttribute("required");
  }
  set required(required) {
    this.toggleAttribute("required", Boolean(required));
  }

  get disabled() {
    return this.hasAttribute("disabled");
  }
  set disabled(disabled) {
    this.toggleAttribute("disabled", Boolean(disabled));
  }

  get readOnly() {
    return this.hasAttribute("readonly");
  }
  set readOnly(readOnly) {
    this.toggleAttribute("readonly", Boolean(readOnly));
  }

  get minLength() {
    return this.#length("minlength");
  }
  set minLength(length) {
    this.#setLength("minlength", length);
  }

  get maxLength() {
    return this.#length("maxlength");
  }
  set maxLength(length) {
    this.#setLength("maxlength", length);
  }

  get list() {
    const id = this.getAttribute("list");
    const named = id ? this.#root.querySelector(`#${CSS.escape(id)}`) : null;
    return named instanceof HTMLDataListElement ? named : null;
  }

  get form() {
    return this._internals.form;
  }

  get labels() {
    return this._internals.labels;
  }

  get willValidate() {
    return this._internals.willValidate;
  }

  get validity() {
    return this._internals.validity;
  }

  get validationMessage() {
    return this.willValidate ? this._internals.validationMessage : "";
  }

  checkValidity() {
    return this._internals.checkValidity();
  }

  reportValidity() {
    return this._internals.reportValidity();
  }

  /** @param {string} message empty to take it back */
  setCustomValidity(message) {
    this.#customError = `${message}`;
    this._setFaults(this.#faults, this.#anchor);
  }

  /**
   * @protected
   * @param {Faults} faults the first message is the one that is shown
   * @param {HTMLElement} [anchor] where it is shown
   */
  _setFaults(faults, anchor) {
    this.#faults = faults;
    this.#anchor = anchor;
    const all = { customError: this.#customError, ...faults };
    const found = Object.entries(all).filter(([, message]) => message);
    const flags = Object.fromEntries(found.map(([flag]) => [flag, true]));
    this._internals.setValidity(flags, found[0]?.[1], anchor);
  }

  /**
   * What Enter does in an `<input>`: HTML's "implicit submission".
   * @protected
   */
  _submit() {
    const { form } = this;
    if (!form) return;
    // Not `form.elements`, which lacks image buttons and is hidden by a field of that name.
    const controls = [...this.#root.querySelectorAll(`button, input, ${this.localName}`)]
      .map((control) => /** @type {HTMLInputElement} */ (control))
      .filter((control) => control.form === form);
    const defaultButton = controls.find(({ type }) => type === "submit" || type === "image");
    const fields = controls.filter(
      (field) => field instanceof FormField || TYPED_IN.test(field.type),
    );
    if (defaultButton)
      defaultButton.click(); // which does nothing while it is disabled
    else if (fields.length === 1) form.requestSubmit();
  }

  get #root() {
    return /** @type {ParentNode} */ (this.getRootNode());
  }

  /** @param {string} attribute @returns {number} -1 if there is no limit */
  #length(attribute) {
    const length = Number.parseInt(this.getAttribute(attribute) ?? "", 10);
    return length >= 0 ? length : -1;
  }

  /**
   * @param {string} attribute
   * @param {number} length
   */
  #setLength(attribute, length) {
    if (length < 0) throw new DOMException(`${attribute} cannot be negative.`, "IndexSizeError");
    this.setAttribute(attribute, `${length | 0}`);
  }
}
