/** The page: joins its modes to the answer, the inspector and the corrections. */

import { sampleOf, status } from "../engine/engine.js";
import { glyphsOf, indexAt } from "../pad/parts.js";
import { progressView } from "../pad/progress.js";
import { alphabetOf } from "./alphabets.js";
import { Amendments } from "./amendments.js";
import { Answer } from "./answer.js";
import { CameraMode } from "./camera-mode.js";
import { Corrections } from "./corrections.js";
import { offerDownloads } from "./downloads.js";
import { DrawMode } from "./draw-mode.js";
import { onIncomingFiles } from "./incoming.js";
import { Inspector } from "./inspector.js";
import { ModelSwitch } from "./model-switch.js";
import { PictureMode } from "./picture-mode.js";
import { Tabs } from "./tabs.js";
import { byId, Notice, onPick } from "./ui.js";

/** @import { Host, Mode, Reading } from "./types.js" */

/** @type {Reading} */
let reading = { page: null };
/** @type {number | null} the index of the glyph in the inspector */
let selected = null;

const notice = new Notice("notice");
const progress = progressView();
const models = new ModelSwitch(notice, useModel);
const answer = new Answer(notice, select);
const inspector = new Inspector(correct, closeInspector);
const corrections = new Corrections(
  () => models.current,
  () => mode.reread(),
);
const amendments = new Amendments((sample) => corrections.applies(sample));

const picture = new PictureMode(hostOf("picture"), notice);
/** @type {Record<string, Mode>} */
const modes = {
  draw: new DrawMode(hostOf("draw")),
  picture,
  camera: new CameraMode(hostOf("camera")),
};
let mode = modes.draw;
const tabs = new Tabs(byId("modes"), (name) => switchTo(modes[name]));

progress.element.id = "loading";
byId("answer").append(progress.element);
status.addEventListener("change", followEngine);
offerDownloads(() => reading, notice);
onPick("open-model", "model-file", (file) => models.open(file));
onPick("open-picture", "picture-file", (file) => openFiles([file]));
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
    select: (index) => index >= 0 && !reading.live && select(index),
    show: (next) => mode === modes[name] && show(next),
  };
}

/** @param {Mode} next */
function switchTo(next) {
  if (next === mode) return;
  mode.leave?.();
  mode = next;
  notice.clear();
  show({ page: null });
  mode.enter();
}

function useModel() {
  const { example } = alphabetOf(models.current);
  for (const id of ["example", "example-picture"]) byId(id).hidden = !example;
  corrections.teach();
  mode.reread();
}

function followEngine() {
  document.body.dataset.state = status.state;
  progress.update();
  if (status.state !== "ready") return;
  corrections.teach();
  if (reading.problem) mode.reread();
}

/** @param {Reading} next */
function show(next) {
  const inspected = selected === null ? null : glyphsOf(reading.page)[selected];
  reading = next;
  amendments.apply(reading.page);
  answer.show(reading);
  byId("downloads").hidden = !(reading.photo && reading.page) || Boolean(reading.live);
  // A glyph stays selected for as long as it stays in its place, as it does when corrected.
  if (inspected) inspect(indexAt(reading.page, inspected.box));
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
  mode.highlight(index);
  if (index !== null && reading.page) inspector.show(reading.page, index);
  else inspector.hide();
}

/** @param {string} label */
async function correct(label) {
  if (!reading.page || selected === null) return;
  const { box } = glyphsOf(reading.page)[selected];
  const model = models.current;
  const sample = { ...(await sampleOf(reading.page, selected, label)), model };
  await corrections.add(sample);
  amendments.add(box, sample);
  show(reading);
}

/** @param {File[]} files */
async function openFiles(files) {
  const pictures = [];
  for (const file of files) {
    if (/\.npz$/i.test(file.name)) await models.open(file);
    else if (/\.json$/i.test(file.name)) await corrections.import(file);
    else pictures.push(file);
  }
  const [first, ...others] = pictures;
  if (!first) return;
  tabs.open("picture");
  picture.open(first);
  if (others.length) notice.tell(`This is ${first.name}. The page reads one picture at a time.`);
}
