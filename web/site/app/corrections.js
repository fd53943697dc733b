/** The list of corrections, its export and import, and teaching them to the engine. */

import { parseSamples, setSamples, status } from "../engine/engine.js";
import { make, messageOf } from "../pad/dom.js";
import { alphabetOf } from "./alphabets.js";
import { sampleFigure } from "./figures.js";
import { SAMPLE_VERSION, SampleStore } from "./sample-store.js";
import { byId, counted, download, Notice, onClick, onPick } from "./ui.js";

/** @import { Sample } from "../engine/types.js" */

export class Corrections {
  #details = byId("corrections", HTMLDetailsElement);
  #notice = new Notice("corrections-notice");
  #storageNotice = new Notice("storage-notice");
  #store = new SampleStore((elsewhere) => this.#refresh(elsewhere));
  /** @type {Sample[]} */
  #deleted = [];
  /** @type {Map<string, string>} for each model, the samples that the engine has, as JSON */
  #taught = new Map();
  #model;
  #onLearned;

  /**
   * @param {() => string} model the one in use
   * @param {() => void} onLearned called when it reads differently from now on
   */
  constructor(model, onLearned) {
    this.#model = model;
    this.#onLearned = onLearned;
    this.#details.addEventListener("toggle", () => this.#list());
    onClick("export", () => this.#export());
    onPick("import", "import-file", ([file]) => this.import(file));
    onClick("delete-all", () => this.#delete(this.#store.samples));
    onClick("restore", () => this.#restore());
  }

  /** @param {Sample} sample */
  async add(sample) {
    await this.#store.add([sample]);
    if (this.#store.problem) this.#details.open = true;
  }

  /** @param {Sample} sample @returns {boolean} whether it is still kept, for the model in use */
  applies(sample) {
    return sample.model === this.#model() && this.#store.has(sample);
  }

  /** Bring the model in use up to date. The others wait, or they would have to be fetched. */
  async teach() {
    const model = this.#model();
    const samples = this.#store.samples.filter((sample) => sample.model === model);
    const lesson = JSON.stringify(samples);
    if (lesson === (this.#taught.get(model) ?? "[]")) return;
    this.#taught.set(model, lesson);
    try {
      await setSamples(model, samples);
      this.#onLearned();
    } catch (error) {
      this.#taught.set(model, "");
      if (status.state === "error") return; // taught again once the engine is ready
      this.#storageNotice.warn(`Your corrections are kept, but not in use. ${messageOf(error)}`);
    }
  }

  /** @param {File} file added whole or not at all */
  async import(file) {
    this.#details.open = true;
    this.#notice.tell(`Checking ${file.name}…`);
    try {
      const samples = await parseSamples(await file.text());
      const model = this.#model();
      await this.#store.add(samples.map((sample) => ({ ...sample, model: sample.model || model })));
      this.#notice.tell(`Imported ${counted(samples.length, "correction")}.`);
    } catch (error) {
      this.#notice.warn(`Nothing was imported, and nothing was changed. ${messageOf(error)}`);
    }
    byId("corrections-notice").scrollIntoView({ block: "nearest" });
  }

  #export() {
    const file = {
      format: "ocrcore-samples",
      version: SAMPLE_VERSION,
      samples: this.#store.samples,
    };
    download(
      new Blob([JSON.stringify(file)], { type: "application/json" }),
      "ocrcore-samples.json",
    );
  }

  /** @param {Sample[]} samples */
  async #delete(samples) {
    this.#deleted = samples;
    await this.#store.delete(samples);
    this.#notice.tell(`Deleted ${counted(samples.length, "correction")}.`);
    byId("restore").hidden = false;
    byId("restore").focus();
  }

  async #restore() {
    await this.#store.add(this.#deleted);
    this.#notice.tell(`Restored ${counted(this.#deleted.length, "correction")}.`);
    byId("restore").hidden = true;
    byId("export").focus();
  }

  /** @param {boolean} elsewhere */
  #refresh(elsewhere) {
    const count = this.#store.samples.length;
    byId("correction-count").textContent = `${count}`;
    for (const id of ["export", "delete-all"]) byId(id, HTMLButtonElement).disabled = !count;
    this.#storageNotice.warn(this.#store.problem);
    if (elsewhere) this.#notice.tell("Another tab changed the corrections. Both tabs share them.");
    this.#list();
    this.teach();
  }

  #list() {
    const newestFirst = this.#details.open ? this.#store.samples.reverse() : [];
    byId("samples").replaceChildren(...newestFirst.map((sample) => this.#item(sample)));
  }

  /** @param {Sample} sample */
  #item(sample) {
    const { label, model } = sample;
    const button = make("button", { type: "button", "aria-label": `Delete ${label}` }, "Delete");
    button.addEventListener("click", () => this.#delete([sample]));
    const alphabet = make("span", { class: "aside" }, alphabetOf(model).title);
    const caption = make("p", {}, make("b", {}, label), alphabet);
    return make("li", {}, sampleFigure(sample), caption, button);
  }
}
