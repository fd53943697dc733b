/** The page's way to ocrcore. Importing it starts the download. Errors are fit to show. */

import * as built from "./built.js";
import { downloadError } from "./downloads.js";
import { findModel, known, Model } from "./models.js";
import { enqueue, isIdle, start } from "./queue.js";
import { checkFileSize } from "./refusal.js";
import { status } from "./status.js";

/** @import { Python } from "./python.js" */
/** @import { Explanation, ModelInfo, Page, ReadOptions, Sample, Sheet, Source, Strokes } from "./types.js" */

export { status };

/**
 * A browser compiles code well only once it has run for a while, so that is done while idle. After
 * `enoughReadings` it has run, and more rounds would only take memory.
 */
const WARM_UP = { rounds: 12, pauseMs: 60, enoughReadings: 100 };

/** @type {Map<Model, Promise<ModelInfo>>} */
const prepared = new Map();
/** The models that could not be loaded, for `retry`. @type {Set<Model>} */
const failed = new Set();
/** How each page was read, in case its worker no longer has it. */
/** @type {WeakMap<Page, {id: number, read: (python: Python) => Promise<Page>}>} */
const readings = new WeakMap();
let lastPageId = 0;
let warmUps = 0;
/** The vocabulary that each worker was given last. @type {WeakMap<Python, unknown>} */
const vocabularies = new WeakMap();

// No drawing needs these, so the first one does not wait for them.
const pictures = () => import("./pictures/index.js").catch(missing("pictures/index.js"));
const workbook = () => import("./workbook.js").catch(missing("workbook.js"));

/**
 * @param {Strokes} strokes
 * @param {ReadOptions} [options]
 */
export async function readStrokes(strokes, options = {}) {
  return readPage("read_strokes", { strokes: structuredClone(strokes) }, undefined, options);
}

/**
 * @param {Source} source
 * @param {ReadOptions} [options]
 */
export async function read(source, options = {}) {
  const { image, width, height } = await unlessAborted(pixelsOf(source), options.signal);
  const input = { width: image.width, turn: options.turn };
  const page = await readPage("read_pixels", input, new Uint8Array(image.data.buffer), options);
  scaleBoxes(page, width / image.width, height / image.height);
  return page;
}

/**
 * Read each page of a PDF, a TIFF or a single picture, one at a time.
 * @param {Blob} file
 * @param {ReadOptions} [options]
 */
export async function* readPages(file, options = {}) {
  const pages = await openPages(file);
  try {
    for (let index = 0; index < pages.count; index++) {
      options.signal?.throwIfAborted();
      const picture = await unlessAborted(pages.page(index), options.signal);
      yield await read(picture, options).finally(() => picture.bitmap.close());
    }
  } finally {
    pages.close();
  }
}

/** @param {Blob} file whose name and stated type play no part */
export async function openPages(file) {
  return (await pictures()).openPages(file);
}

/** @param {Blob} file of one page */
export async function decodePicture(file) {
  return (await pictures()).decodePicture(file);
}

/**
 * @param {Sheet[]} sheets
 * @returns {Promise<Blob>} an .xlsx file
 */
export async function writeWorkbook(sheets) {
  return (await workbook()).writeWorkbook(sheets);
}

/**
 * @param {Page} page as a reading returned it
 * @param {number} index of a glyph, in reading order
 * @returns {Promise<Explanation>}
 */
export function explain(page, index) {
  return askOfGlyph("explain", page, { index });
}

/**
 * @param {Page} page
 * @param {number} index
 * @param {string} label
 * @returns {Promise<Sample>}
 */
export function sampleOf(page, index, label) {
  return askOfGlyph("sample_of", page, { index, label });
}

/**
 * From now on the model is adapted with exactly these samples. This does not download it.
 * @param {string | undefined} model
 * @param {Sample[]} samples
 */
export async function setSamples(model, samples) {
  const [chosen, copy] = [findModel(model), [...samples]];
  await enqueue((python) => chosen.setSamples(python, copy));
}

/**
 * @param {string} text an exported file of samples
 * @returns {Promise<Sample[]>}
 */
export function parseSamples(text) {
  return enqueue((python) => python.call("parse_samples", {}, new TextEncoder().encode(text)));
}

/** The models built into the site, the default first. */
export function models() {
  return built.models.map(([name]) => ({ name }));
}

/**
 * Take in a user's model file. Resolves to the name to pass as `model`.
 * @param {File} file
 */
export async function addModel(file) {
  checkFileSize(file);
  const stem = file.name?.replace(/\.npz$/i, "") || "model";
  const name = models().some((model) => model.name === stem) ? `${stem} (yours)` : stem;
  const model = new Model(name, new Uint8Array(await file.arrayBuffer()));
  model.samples = known.get(name)?.samples ?? [];
  await enqueue((python) => model.install(python));
  known.set(name, model);
  return name;
}

/**
 * Load a model ahead of its first use.
 * @param {string} [name]
 */
export async function prepare(name) {
  const model = findModel(name);
  const info = await load(model);
  // In a task of its own, so that readings which waited for the model can go first.
  setTimeout(() => warmUp(model));
  return info;
}

/** Try again whatever could not be loaded. `status` tells how that goes. */
export function retry() {
  const attempts = [start(), ...[...failed].map(load)];
  Promise.all(attempts).then(
    () => status.recover(),
    () => {},
  );
}

/** @param {Model} model */
function load(model) {
  const loading =
    prepared.get(model) ??
    status.during(async () => {
      failed.delete(model);
      await Promise.all([start(), model.content()]);
      const info = await enqueue((python) => model.install(python));
      performance.mark("ocrcore: model opened");
      return info;
    });
  prepared.set(model, loading);
  loading.then(
    () => status.recover(),
    () => {
      prepared.delete(model);
      failed.add(model);
    },
  );
  return loading;
}

/** @param {Model} model */
function warmUp(model) {
  if (warmUps >= WARM_UP.rounds || lastPageId >= WARM_UP.enoughReadings) return;
  const rehearse = async (/** @type {Python} */ python) => {
    await model.install(python);
    await python.call("rehearse", { model: model.name, seed: warmUps++ });
  };
  const again = () => setTimeout(() => warmUp(model), WARM_UP.pauseMs);
  if (isIdle()) enqueue(rehearse).then(again, () => {});
  else again();
}

/**
 * @param {string} method
 * @param {object} input
 * @param {Uint8Array | undefined} content
 * @param {ReadOptions} options
 */
async function readPage(method, input, content, options) {
  const { allow, pattern, signal } = options;
  const model = findModel(options.model);
  const vocabulary = Array.isArray(options.vocabulary)
    ? [...options.vocabulary]
    : options.vocabulary;
  const id = ++lastPageId;
  /** @type {(python: Python) => Promise<Page>} */
  const read = async (python) => {
    await model.install(python);
    const listed = vocabulary !== undefined && vocabulary !== null;
    if (listed) await giveVocabulary(python, vocabulary);
    const keywords = { ...input, page_id: id, model: model.name, allow, pattern, listed };
    return python.call(method, keywords, content);
  };
  const reading = load(model).then(() => enqueue(read, signal));
  const page = await unlessAborted(reading, signal);
  readings.set(page, { id, read });
  return page;
}

/**
 * @param {Python} python
 * @param {unknown} words which the library checks
 */
async function giveVocabulary(python, words) {
  const last = vocabularies.get(python);
  const comparable = Array.isArray(words) && Array.isArray(last) && words.length === last.length;
  if (comparable && words.every((word, index) => word === last[index])) return;
  await python.call("set_vocabulary", { words });
  vocabularies.set(python, words);
}

/** @param {Source} source */
async function pixelsOf(source) {
  const [{ pixelsOf }, copy] = await Promise.all([pictures(), copyOf(source)]);
  try {
    return await pixelsOf(copy ?? source);
  } finally {
    if (copy instanceof ImageBitmap) copy.close();
  }
}

/**
 * What the caller may change as soon as `read` returns, as it is now. Null for anything else.
 * @param {Source} source
 */
async function copyOf(source) {
  if (source instanceof ImageData) return new ImageData(source.data.slice(), source.width);
  if (source instanceof Blob || source instanceof HTMLImageElement) return null;
  return createImageBitmap(/** @type {ImageBitmap} */ (source)).catch(() => null);
}

/**
 * Scale every box in a result, in place.
 * @param {any} part
 * @param {number} across
 * @param {number} down
 */
function scaleBoxes(part, across, down) {
  if (part?.box) {
    const { x, y, width, height } = part.box;
    part.box = { x: x * across, y: y * down, width: width * across, height: height * down };
  }
  for (const each of Object.values(part)) {
    if (each && typeof each === "object") scaleBoxes(each, across, down);
  }
}

/** @param {string} url of a module @returns {(cause: unknown) => never} */
function missing(url) {
  return (cause) => {
    throw downloadError({ url }, cause);
  };
}

/**
 * @param {string} method
 * @param {Page} page
 * @param {object} keywords
 */
async function askOfGlyph(method, page, keywords) {
  const reading = readings.get(page);
  if (!reading) throw new Error("This page did not come from `read` or `readStrokes`.");
  const keyed = { ...keywords, page_id: reading.id, glyph_count: countGlyphs(page) };
  return enqueue(async (python) => {
    if (!(await python.call("has_page", { page_id: reading.id }))) await reading.read(python);
    return python.call(method, keyed);
  });
}

/** @param {Page} page */
function countGlyphs(page) {
  return page.lines.flatMap((line) => line.words).flatMap((word) => word.glyphs).length;
}

/**
 * @template T
 * @param {Promise<T>} work
 * @param {AbortSignal} [signal]
 * @returns {Promise<T>}
 */
function unlessAborted(work, signal) {
  return new Promise((resolve, reject) => {
    const abort = () => reject(signal?.reason);
    if (signal?.aborted) abort();
    signal?.addEventListener("abort", abort);
    work.then(resolve, reject).finally(() => signal?.removeEventListener("abort", abort));
  });
}

start().catch(() => {}); // `status` tells of a failure.
