/** Reading a region of the camera's view, as a snapshot or live. */

import { read } from "../engine/engine.js";
import { contextOf, make, messageOf } from "../pad/dom.js";
import { startCamera } from "./camera.js";
import { Overlay } from "./overlay.js";
import { Region } from "./region.js";
import { byId, onClick, pngOf } from "./ui.js";

/** @import { Host, Mode, Reading } from "./types.js" */

/** @implements {Mode} */
export class CameraMode {
  #video = byId("video", HTMLVideoElement);
  /** The frame that a snapshot holds, shown in front of the video. */
  #still = byId("still", HTMLCanvasElement);
  #live = byId("live", HTMLInputElement);
  #region = new Region(byId("region"), byId("region-place"), () => this.reread());
  #view = new Overlay(byId("region-marks", HTMLCanvasElement));
  #camera = new AbortController();
  #reading = new AbortController();
  #host;

  /** @param {Host} host */
  constructor(host) {
    this.#host = host;
    onClick("camera-retry", () => this.#turnOn());
    onClick("snapshot", () => this.#hold(Boolean(this.#still.hidden)));
    onClick("check-snapshot", () => this.#handOver());
    byId("region").addEventListener("click", (event) => {
      const byKeyboard = event.detail === 0;
      if (byKeyboard) this.#hold(Boolean(this.#still.hidden));
      else host.select(this.#view.glyphAt(event));
    });
    this.#live.addEventListener("change", () => this.#hold(false));
    // Also when a phone is turned.
    this.#video.addEventListener("resize", () => {
      if (this.#still.hidden) this.#fitFrame();
    });
    document.addEventListener("visibilitychange", () => {
      if (byId("camera").hidden) return;
      if (document.hidden) this.leave();
      else this.#turnOn();
    });
  }

  enter() {
    this.#hold(false);
    this.#turnOn();
  }

  leave() {
    this.#reading.abort();
    this.#camera.abort();
  }

  /** A frame is taken only when the one before has been read, so none waits and grows stale. */
  async reread() {
    this.#reading.abort();
    this.#reading = new AbortController();
    const { signal } = this.#reading;
    try {
      if (!this.#still.hidden) return await this.#readRegion(this.#still, signal);
      while (this.#live.checked && this.#video.videoWidth && !signal.aborted) {
        await this.#readRegion(this.#video, signal);
        await new Promise(requestAnimationFrame);
      }
    } catch (error) {
      if (signal.aborted) return;
      this.#live.checked = false;
      this.#show({ page: null, problem: error });
    }
  }

  /** @param {number | null} index */
  highlight(index) {
    this.#view.highlight(index);
  }

  async #turnOn() {
    this.#camera.abort();
    this.#camera = new AbortController();
    const { signal } = this.#camera;
    this.#explain("Waiting for the camera. Your browser may ask you first.");
    try {
      await startCamera(this.#video, signal, () => this.#fail("The camera was disconnected."));
      if (signal.aborted) return;
      this.#explain("");
      this.reread();
    } catch (error) {
      if (!signal.aborted) this.#fail(error);
    }
  }

  /** @param {unknown} problem */
  #fail(problem) {
    this.leave();
    this.#explain(messageOf(problem));
    byId("camera-retry").hidden = false;
  }

  /** @param {string} message why there is no view; empty if there is one */
  #explain(message) {
    byId("camera-message").textContent = message;
    byId("camera-retry").hidden = true;
    byId("camera-invitation").hidden = !message;
    byId("camera-frame").hidden = Boolean(message);
    byId("camera-tools", HTMLFieldSetElement).disabled = Boolean(message);
  }

  #fitFrame() {
    const { videoWidth, videoHeight } = this.#video;
    if (videoHeight)
      byId("camera-frame").style.setProperty("--ratio", `${videoWidth / videoHeight}`);
  }

  /** @param {boolean} held whether to freeze the view on this frame, or let it move */
  #hold(held) {
    if (held) {
      Object.assign(this.#still, {
        width: this.#video.videoWidth,
        height: this.#video.videoHeight,
      });
      contextOf(this.#still).drawImage(this.#video, 0, 0);
    }
    this.#fitFrame();
    this.#still.hidden = !held;
    byId("check-snapshot").hidden = !held;
    byId("snapshot").textContent = held ? "Resume" : "Snapshot";
    this.#show({ page: null, waiting: held });
    this.reread();
  }

  /**
   * @param {HTMLVideoElement | HTMLCanvasElement} source
   * @param {AbortSignal} signal
   */
  async #readRegion(source, signal) {
    const live = source instanceof HTMLVideoElement;
    const bitmap = await this.#cut(source);
    try {
      const page = await read(bitmap, { model: this.#host.model(), signal });
      if (!signal.aborted) this.#show({ page, live });
    } finally {
      bitmap.close();
    }
  }

  async #handOver() {
    const bitmap = await this.#cut(this.#still);
    const canvas = make("canvas", { width: `${bitmap.width}`, height: `${bitmap.height}` });
    contextOf(canvas).drawImage(bitmap, 0, 0);
    bitmap.close();
    this.#host.open([new File([await pngOf(canvas)], "snapshot.png")]);
    byId("picture-tab").focus();
  }

  /** @param {HTMLVideoElement | HTMLCanvasElement} source */
  #cut(source) {
    const [width, height] =
      source instanceof HTMLVideoElement
        ? [source.videoWidth, source.videoHeight]
        : [source.width, source.height];
    const { left, top, right, bottom } = this.#region.edges;
    const [across, down] = [(right - left) * width, (bottom - top) * height];
    return createImageBitmap(source, left * width, top * height, across, down);
  }

  /** @param {Reading} reading */
  #show(reading) {
    this.#view.show(reading.page);
    this.#host.show(reading);
  }
}
