/** In the worker: starts Pyodide from files that are already at hand, whatever the browser. */

import { abi, scripts } from "./built.js";
import { restoring } from "./snapshot.js";

/** @import { Parts } from "./types.js" */

/**
 * Pyodide does without WebAssembly GC on iOS, where that crashes (its issue 5670). An iPad calls
 * itself a Mac, and Pyodide tells them apart by `maxTouchPoints`, which only a page's navigator has.
 * @param {number} maxTouchPoints the page's
 */
export async function importLibraries(maxTouchPoints) {
  Object.defineProperty(navigator, "maxTouchPoints", { value: maxTouchPoints });
  await Promise.all([scripts.zstd, scripts.loader, scripts.glue].map(({ url }) => import(url)));
}

/**
 * @param {Uint8Array} packed
 * @returns {Promise<Uint8Array<ArrayBuffer>>} empty if it is damaged
 */
export async function unpack(packed) {
  const { ZSTDDecoder } = await import(scripts.zstd.url);
  // It fetches its own code from a data: address, which a content security policy may forbid.
  self.fetch = async (url) => new Response(bytesOf(`${url}`));
  const zstd = new ZSTDDecoder();
  await zstd.init();
  return zstd.decode(packed);
}

/** @param {string} dataAddress */
function bytesOf(dataAddress) {
  return Uint8Array.from(atob(dataAddress.split(",")[1]), (byte) => byte.charCodeAt(0));
}

/**
 * From the saved memory if that is among the parts, or else the ordinary way.
 * @param {WebAssembly.Module} interpreter
 * @param {Parts} parts
 */
export async function startPyodide(interpreter, parts) {
  const { loadPyodide } = await import(scripts.loader.url);
  const { default: create } = await import(scripts.glue.url);

  // Pyodide has no setting for files that are already at hand, so it is given them where it asks.
  self.fetch = async (url) => new Response(parts[`${url}`.split("/").pop() ?? ""]);
  // It swallows a failure to instantiate, and then waits for ever.
  const failure = new Promise((_, reject) => {
    WebAssembly.instantiateStreaming = (_source, imports) => {
      const instantiation = instantiate(interpreter, imports);
      instantiation.catch(reject);
      return instantiation;
    };
  });

  // In full, as the worker of an embedded pad has no address for others to be relative to.
  const indexURL = new URL(".", import.meta.url).href;
  const loading = loadPyodide({
    ...(parts.memory
      ? restoring(create, `${indexURL}numpy`, parts.memory)
      : { createPyodideModule: create }),
    stdLibURL: `${indexURL}modules`,
    indexURL,
    lockFileContents: { info: { abi_version: abi }, packages: {} },
  });
  const pyodide = await Promise.race([loading, failure]);
  // Pyodide keeps its settings, and with them a second copy of its memory.
  if (parts.memory) structuredClone(null, { transfer: [parts.memory.buffer] });
  return pyodide;
}

/**
 * @param {WebAssembly.Module} module
 * @param {WebAssembly.Imports} [imports]
 */
async function instantiate(module, imports) {
  const instance = await WebAssembly.instantiate(module, imports);
  putExportsInTable(instance.exports);
  return { module, instance };
}

/**
 * In WebKit a function in the table is not identical to its export (WebKit bug 165825). Emscripten
 * would take it for missing and add it again, and NumPy would not be where the snapshot has it.
 * @param {WebAssembly.Exports} exports
 */
function putExportsInTable(exports) {
  const table = /** @type {WebAssembly.Table} */ (exports.__indirect_function_table);
  const functions = Object.values(exports).filter((each) => typeof each === "function");
  const known = new Set(functions);
  for (let slot = 0; slot < table.length; slot++) if (known.has(table.get(slot))) return;
  const byIndex = new Map(functions.map((each) => [each.name, each])); // Its name is its index.
  for (let slot = 0; slot < table.length; slot++) {
    const entry = table.get(slot);
    const exported = byIndex.get(entry?.name);
    if (exported && exported !== entry) table.set(slot, exported);
  }
}
