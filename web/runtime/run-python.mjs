// Runs one Python script in Pyodide. The job, one argument of JSON, comes from web/node.py.

import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { restoring } from "../site/engine/snapshot.js";
import { saving } from "./save-snapshot.mjs";

/**
 * @type {{pyodide: string, stdlib: string, path: string[], work: string, script: string,
 *   arguments: string[], snapshot: {memory: string, extension: string, save: boolean} | null}}
 */
const job = JSON.parse(process.argv[2] ?? "");

// Without a `require`, Pyodide imports the npm package `ws`, which nothing here needs.
globalThis.require = createRequire(import.meta.url);
const load = (/** @type {string} */ name) => import(pathToFileURL(join(job.pyodide, name)).href);
const { loadPyodide } = await load("pyodide.mjs");
const { default: create } = await load("pyodide.asm.mjs");

const mounted = (/** @type {string} */ archive) => `/lib/${basename(archive)}`;
const saver = job.snapshot?.save ? saving(create, job.snapshot.extension) : null;

function snapshotSettings() {
  if (!job.snapshot) return {};
  return (
    saver?.settings ?? restoring(create, job.snapshot.extension, readFileSync(job.snapshot.memory))
  );
}

try {
  const pyodide = await loadPyodide({
    indexURL: job.pyodide,
    stdLibURL: job.stdlib,
    // What follows ends up in a snapshot, which must not depend on who made it.
    _sysExecutable: "python",
    env: {
      LANG: "C.UTF-8",
      PYTHONHASHSEED: "0",
      PYTHONNODEBUGRANGES: "1", // Bytecode without column numbers,
      PYTHONOPTIMIZE: "2", // and without docstrings.
      PYTHONPATH: job.path.map(mounted).join(":"),
    },
    async fsInit(/** @type {{writeFile(path: string, content: Uint8Array): void}} */ files) {
      for (const archive of job.path) files.writeFile(mounted(archive), readFileSync(archive));
    },
    ...snapshotSettings(),
  });
  pyodide.mountNodeFS("/work", job.work);
  pyodide.FS.chdir("/work");
  pyodide.pyimport("sys").argv = pyodide.toPy([basename(job.script), ...job.arguments]);
  pyodide.runPython(readFileSync(job.script, "utf8"), { filename: basename(job.script) });
  if (job.snapshot && saver) writeFileSync(job.snapshot.memory, saver.save(pyodide));
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
