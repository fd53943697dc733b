/** The models, each with its samples. They are kept on this side, so a new worker can have them. */

import * as built from "./built.js";
import { fetchBytes } from "./downloads.js";
import { refusal } from "./refusal.js";

/** @import { Python } from "./python.js" */
/** @import { Download, ModelInfo, Sample } from "./types.js" */

export class Model {
  /** @type {Download | Uint8Array} */
  #source;
  /** @type {Sample[]} */
  samples = [];
  /** What each worker has been given. @type {WeakMap<Python, {info?: ModelInfo, samples?: Sample[]}>} */
  #given = new WeakMap();

  /**
   * @param {string} name
   * @param {Download | Uint8Array} source
   */
  constructor(name, source) {
    this.name = name;
    this.#source = source;
  }

  /** The model's file, which is downloaded at the first call. */
  async content() {
    return "url" in this.#source ? fetchBytes(this.#source) : this.#source;
  }

  /**
   * Bring a worker up to date with this model.
   * @param {Python} python
   * @returns {Promise<ModelInfo>}
   */
  async install(python) {
    const given = this.#givenTo(python);
    given.info ??= await python.call("load_model", { name: this.name }, await this.content());
    if (given.samples !== this.samples) await this.setSamples(python, this.samples);
    return /** @type {ModelInfo} */ (given.info);
  }

  /**
   * Samples that the worker refuses change nothing.
   * @param {Python} python
   * @param {Sample[]} samples
   */
  async setSamples(python, samples) {
    await python.call("set_samples", { model: this.name, samples });
    this.samples = this.#givenTo(python).samples = samples;
  }

  /** @param {Python} python */
  #givenTo(python) {
    const given = this.#given.get(python) ?? {};
    this.#given.set(python, given);
    return given;
  }
}

/** By name, the default first. */
export const known = new Map(built.models.map(([name, file]) => [name, new Model(name, file)]));

/** @param {string} [name] the default if left out */
export function findModel(name) {
  const model = name ? known.get(name) : known.values().next().value;
  if (model) return model;
  const message = `There is no model called "${name}". Choose ${[...known.keys()].join(", ")}.`;
  throw refusal("ModelError", message);
}
