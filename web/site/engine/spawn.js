import { assets } from "./built.js";

/**
 * Start a worker, even if its script is on another origin, as it is for a site that embeds the pad.
 * Browsers refuse that, but let a worker of the site's own import it.
 * @param {string} path within the built assets. See web/bundle.py.
 * @param {WorkerType} type
 */
export function spawn(path, type) {
  const script = new URL(path, assets);
  if (script.origin === location.origin) return new Worker(script, { type });
  const address = JSON.stringify(script.href);
  const code = type === "module" ? `import ${address};` : `importScripts(${address});`;
  return new Worker(URL.createObjectURL(new Blob([code], { type: "text/javascript" })), { type });
}
