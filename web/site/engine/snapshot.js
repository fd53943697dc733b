/**
 * Restores the memory of a started Python, which web/runtime/save-snapshot.mjs has saved. Both reach
 * into Pyodide, so run tests/web after any change of its version.
 *
 * The file holds, in turn: the length of its `Contents` in 4 bytes, those as JSON, the header of
 * Pyodide's own snapshot, and each block of the memory that starting Python has changed.
 */

/**
 * @typedef {object} Contents
 * @property {string} links what `linksOf` gave
 * @property {number} headerBytes
 * @property {number} memoryBytes
 * @property {number[]} blocks where each of the saved ones starts, in words of 4 bytes
 */

export const BLOCK_WORDS = 16_384;
/** The name under which Python asks for NumPy's extension. See sitecustomize.py. */
const EXTENSION = "/lib/numpy._core._multiarray_umath.so";
/** Null, the globals and the public API. The others belong to an event loop, and none is made. */
const JS_REFERENCES = 3;

/**
 * The settings with which `loadPyodide` restores a snapshot.
 * @param {(settings: object) => Promise<any>} create Pyodide's `createPyodideModule`
 * @param {string} extension where to load NumPy's from
 * @param {Uint8Array} file which is used up
 */
export function restoring(create, extension, { buffer, byteOffset }) {
  const [length] = new Uint32Array(buffer, byteOffset, 1);
  const text = new TextDecoder().decode(new Uint8Array(buffer, byteOffset + 4, length));
  /** @type {Contents} */
  const { links, headerBytes, memoryBytes, blocks } = JSON.parse(text);
  const header = new Uint8Array(buffer, byteOffset + 4 + length, headerBytes);
  const saved = blocks.map((start, index) => {
    const offset = header.byteOffset + headerBytes + 4 * BLOCK_WORDS * index;
    return { start, words: new Int32Array(buffer, offset, BLOCK_WORDS) };
  });

  let linksHere = "";
  const createLinked = prelinking(create, extension, (module) => {
    linksHere = linksOf(module);
    const linked = linkedMemory(module);
    for (const { start, words } of saved) toggleDifference(words, linked.subarray(start));
  });
  return {
    _loadSnapshot: header,
    async createPyodideModule(/** @type {any} */ settings) {
      const module = await createLinked({ ...settings, INITIAL_MEMORY: memoryBytes });
      if (linksHere !== links) throw new Error("NumPy was linked at other addresses.");
      for (const { start, words } of saved) module.HEAP32.set(words, start);
      return module;
    },
  };
}

/**
 * A `createPyodideModule` that links NumPy's extension before any code has run. That gives it the
 * same addresses at each start, without which a snapshot could not hold it.
 * @param {(settings: object) => Promise<any>} create Pyodide's own
 * @param {string} extension
 * @param {(module: any) => void} onLinked called while the binaries alone fill the memory
 */
export function prelinking(create, extension, onLinked) {
  return async (/** @type {any} */ settings) => {
    const module = await create({
      ...settings,
      dynamicLibraries: [EXTENSION],
      locateFile: () => extension,
      preRun: [...settings.preRun, onLinked],
    });
    const usual = module.API.getExpectedKeys;
    module.API.getExpectedKeys = () => usual().slice(0, JS_REFERENCES);
    return module;
  };
}

/** @param {any} module @returns {Int32Array} as far as it is in use */
export function linkedMemory(module) {
  return module.HEAP32.subarray(0, module._sbrk(0) / 4);
}

/**
 * A digest of the addresses of all functions and data. The saved memory is full of them.
 * @param {any} module
 */
export function linksOf(module) {
  let sum = 0;
  for (const { value } of Object.values(module.GOT)) sum += value;
  return `${module._sbrk(0)} ${sum}`;
}

/**
 * Turn a block into its difference from the linked memory, or back again, in place.
 * So the binaries' data is not downloaded twice, and what Pyodide sets there to suit each browser,
 * as it does for iOS, is kept.
 * @param {Int32Array} block
 * @param {Int32Array} linked from the block's start on
 */
export function toggleDifference(block, linked) {
  const length = Math.min(block.length, linked.length);
  for (let at = 0; at < length; at++) block[at] ^= linked[at];
}
