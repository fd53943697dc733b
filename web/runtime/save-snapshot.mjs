// Saves the memory of a started Python, in the form that web/site/engine/snapshot.js describes.

import {
  BLOCK_WORDS,
  linkedMemory,
  linksOf,
  prelinking,
  toggleDifference,
} from "../site/engine/snapshot.js";

/**
 * The `settings` with which to call `loadPyodide`, and `save`, which gives the file's content.
 * @param {(settings: object) => Promise<any>} create Pyodide's `createPyodideModule`
 * @param {string} extension where to load NumPy's from
 */
export function saving(create, extension) {
  let [links, linked] = ["", new Int32Array()];
  const createPyodideModule = prelinking(create, extension, (module) => {
    [links, linked] = [linksOf(module), linkedMemory(module).slice()];
  });

  /** @param {any} pyodide */
  function save(pyodide) {
    wipeWhatIsFree(pyodide._module);
    const { buffer } = pyodide.makeMemorySnapshot();
    const [, headerBytes] = new Uint32Array(buffer, 0, 2);
    const memory = new Int32Array(buffer, headerBytes);
    toggleDifference(memory, linked);

    const blockAt = (/** @type {number} */ start) => memory.subarray(start, start + BLOCK_WORDS);
    const starts = Array.from({ length: memory.length / BLOCK_WORDS }, (_, i) => i * BLOCK_WORDS);
    const blocks = starts.filter((start) => blockAt(start).some(Boolean));
    const json = JSON.stringify({ links, headerBytes, memoryBytes: memory.byteLength, blocks });
    const contents = json.padEnd(4 * Math.ceil(json.length / 4));
    const header = new Uint8Array(buffer, 0, headerBytes);
    const parts = [
      Uint32Array.of(contents.length),
      Buffer.from(contents),
      header,
      ...blocks.map(blockAt),
    ];
    return Buffer.concat(
      parts.map((part) => new Uint8Array(part.buffer, part.byteOffset, part.byteLength)),
    );
  }
  return { settings: { createPyodideModule, _makeSnapshot: true }, save };
}

/**
 * What Python has freed still holds its bytes, which would be downloaded for nothing. So take all
 * that malloc can give without growing the heap, zero it, and give it back. Likewise the stack.
 * @param {any} module
 */
function wipeWhatIsFree(module) {
  const taken = [];
  const end = module._sbrk(0);
  for (let size = 1 << 20; size > 8; size = size > 512 ? size >> 1 : size - 8) {
    for (;;) {
      const address = module._malloc(size - 4); // Each chunk has a header of 4 bytes.
      const usable = module._malloc_usable_size(address);
      module.HEAPU8.fill(0, address, address + usable);
      taken.push(address);
      if (address + usable > end) break;
    }
  }
  for (const address of taken) module._free(address);
  module.HEAPU8.fill(0, module._emscripten_stack_get_end(), module.stackSave());
}
