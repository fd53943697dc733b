/**
 * The build adds this to each page. It starts the engine ahead of the page's own scripts,
 * and has the service worker keep the site, and each model or extra that is used.
 */

import { downloaded } from "./downloads.js";
import { status } from "./engine.js";

const FIRST_READING_MS = 300;

/** @type {Promise<ServiceWorkerRegistration> | undefined} */
let registration;

async function register() {
  const made = await navigator.serviceWorker.register(new URL("../../sw.js", import.meta.url));
  made.addEventListener("updatefound", tryToKeep);
  // A browser looks for a new deploy by itself, but in its own time. Offline, there is none.
  if (made.active) made.update().catch(() => {});
  return made;
}

async function keepDownloads() {
  if (status.state !== "ready") return;
  // Only now: the worker then copies from the browser's cache, and does not slow the first reading.
  registration ??= new Promise((resolve) => setTimeout(resolve, FIRST_READING_MS)).then(register);
  const { installing, waiting, active } = await registration;
  // Only the newest worker knows this deploy's files.
  (installing ?? waiting ?? active)?.postMessage([...downloaded.urls]);
}

const tryToKeep = () => keepDownloads().catch((error) => console.warn("Not kept offline:", error));

// There is none over plain HTTP, nor in some private windows. The page works without.
if ("serviceWorker" in navigator) {
  status.addEventListener("change", tryToKeep);
  downloaded.addEventListener("change", tryToKeep);
  tryToKeep();
}
