/** The page: joins its modes to the answer, the inspector and the corrections. */

import { sampleOf, status } from "../engine/engine.js";
import { make } from "../pad/dom.js";
import { glyphsOf, indexAt } from "../pad/parts.js";
import { progressView } from "../pad/progress.js";
import { alphabetOf } from "./alphabets.js";
import { Amendments } from "./amendments.js";
import { Answer } from "./answer.js";
import { Corrections } from "./corrections.js";
import { DrawMode } from "./draw-mode.js";
import { onIncomingFiles } from "./incoming.js";
import { Inspector } from "./inspector.js";
import { ModelSwitch } from "./model-switch.js";
import { Tabs } from "./tabs.js";
import { byId, Notice, onPick } from "./ui.js";

/** @import { Host, Mode, Reading } from "./types.js" */

/** @type {Reading} */
let reading = { page: null };
/** @type {number | null} the index of the glyph in the inspector */
let selected = null;
let lessons = 0;

const notice = new Notice("notice");
const progress = progressView();
const models = new ModelSwitch(notice, useModel);
const answer = new Answer(notice, select);
const inspector = new Inspector(correct, closeInspector);
const corrections = new Corrections(
  () => models.current,
  () => {
    lessons++;
    mode?.reread();
  },
);
const amendments = new Amendments((sample) => corrections.applies(sample));

const drawing = new DrawMode(hostOf("draw"));
/** Only drawing is loaded with the page, so that the first digit waits for nothing else. */
const modes = {
  draw: async () => drawing,
  picture: once(async () => {
    const [{ PictureMode }] = await Promise.all([
      import("../check/picture-mode.js"),
      ...["check", "cells"].map(loadStyles),
    ]);
    return new PictureMode(hostOf("picture"), notice);
  }),
  camera: once(async () => new (await import("./camera-mode.js")).CameraMode(hostOf("camera"))),
};
/** @typedef {keyof typeof modes} ModeName */
/** @type {ModeName} */
let modeName = "draw";
/** @type {Mode | undefined} none while it is being loaded */
let mode = drawing;
const tabs = new Tabs(byId("modes"), (name) => switchTo(/** @type {ModeName} */ (name)));

progress.element.id = "loading";
byId("answer").append(progress.element);
status.addEventListener("change", followEngine);
onPick("open-model", "model-file", ([file]) => models.open(file));
onPick("open-picture", "picture-file", openFiles);
onIncomingFiles(openFiles);
followEngine();
models.followAddress();

/**
 * A mode that has been left may still finish a reading; it must not reach the answer.
 * @param {string} name
 * @returns {Host}
 */
function hostOf(name) {
  return {
    model: () => models.current,
    lessons: () => lessons,
    select: (index) => index >= 0 && !reading.live && select(index),
    show: (next) => name === modeName && show(next),
    open: openFiles,
  };
}

/** @param {ModeName} name */
async function switchTo(name) {
  if (name === modeName) return;
  mode?.leave?.();
  [mode, modeName] = [undefined, name];
  notice.clear();
  show({ page: null });
  try {
    const loaded = await modes[name]();
    if (name !== modeName || mode) return;
    mode = loaded;
  } catch {
    return notice.warn(
      "This part of the page could not be loaded. Check the connection, and reload.",
    );
  }
  mode.enter();
}

/**
 * @template Made
 * @param {() => Made} create
 */
function once(create) {
  /** @type {Made | undefined} */
  let made;
  return () => (made ??= create());
}

/** @param {string} name */
function loadStyles(name) {
  const { href } = new URL(`../styles/${name}.css`, import.meta.url);
  return new Promise((onload, onerror) => {
    document.head.append(
      Object.assign(make("link", { rel: "stylesheet", href }), { onload, onerror }),
    );
  });
}

function useModel() {
  const { example } = alphabetOf(models.current);
  for (const id of ["example", "example-picture"]) byId(id).hidden = !example;
  byId("example-table").hidden = models.current !== "digits";
  corrections.teach();
  mode?.reread();
}

function followEngine() {
  document.body.dataset.state = status.state;
  progress.update();
  if (status.state !== "ready") return;
  corrections.teach();
  if (reading.problem) mode?.reread();
}

/** @param {Reading} next */
function show(next) {
  const inspected = selected === null ? null : glyphsOf(reading.page)[selected];
  const samePage = next.page === reading.page;
  reading = next;
  amendments.apply(reading);
  answer.show(reading);
  if (!inspected) return;
  // A glyph stays selected for as long as it stays in its place, as it does when corrected.
  const index = indexAt(reading.page, inspected.box);
  const offered = reading.checking?.glyphs.includes(glyphsOf(reading.page)[index ?? -1]) ?? true;
  if (samePage && offered) answer.highlight(index);
  else inspect(offered ? index : null);
}

/** @param {number} index */
function select(index) {
  inspect(index);
  inspector.reveal();
}

function closeInspector() {
  answer.focus(selected);
  inspect(null);
}

/** @param {number | null} index */
function inspect(index) {
  selected = index;
  answer.highlight(index);
  mode?.highlight?.(index);
  const { page, original } = reading;
  if (index !== null && page) inspector.show(page, index, original ?? (() => page));
  else inspector.hide();
}

/** @param {string} label */
async function correct(label) {
  const [corrected, index] = [reading, selected];
  const { page, original } = corrected;
  if (!page || index === null) return;
  const { box } = glyphsOf(page)[index];
  const model = models.current;
  mode?.beforeCorrection?.();
  const sample = { ...(await sampleOf((await original?.()) ?? page, index, label)), model };
  await corrections.add(sample);
  amendments.add(box, sample, corrected);
  if (mode?.refresh) mode.refresh();
  else show(reading);
  inspect(selected);
}

/** @param {File[]} files */
async function openFiles(files) {
  const pictures = [];
  for (const file of files) {
    if (/\.npz$/i.test(file.name)) await models.open(file);
    else if (/\.json$/i.test(file.name)) await corrections.import(file);
    else pictures.push(file);
  }
  if (!pictures.length) return;
  tabs.open("picture");
  const picture = await modes.picture().catch(() => null); // `switchTo` tells of a failure.
  picture?.open(pictures);
}
