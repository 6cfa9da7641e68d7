// Starts Pyodide with the course in it. This uses private parts of Pyodide, whose release is pinned.

import { recalled, remember } from "./memory.js";
import { unzipped } from "./unzip.js";

/** @import { Start } from "./hosts.js" */
/** @typedef {(kind: string, body: string, progress?: (text: string) => void) => string} Answerer */
/** @typedef {[name: string, content: Uint8Array][]} Members */

const IMPORTS = `
import gc
gc.disable()
from arma_lab.site.worker import answer
gc.freeze()
gc.enable()`;

/** @param {string} name */
const isRecord = (name) => name.includes(".dist-info/");
const usualFetch = fetch;
/** @type {Promise<void>[]} */
const handovers = [];
/** @type {(error: unknown) => void} */
let fail = () => {};

// Pyodide only logs a module that does not compile, and then waits for ever.
const instantiate = WebAssembly.instantiateStreaming;
WebAssembly.instantiateStreaming = (/** @type {Parameters<typeof instantiate>} */ ...given) => {
  const compiling = instantiate(...given);
  compiling.catch(fail);
  return compiling;
};

/**
 * Leaves a copy for the service worker, which starts later. A private window's own cache takes no
 * large file, so it would be downloaded twice.
 * @type {(start: Start, name: string, copy: Response) => Promise<void>}
 */
async function handOver({ root, build }, name, copy) {
  const store = await caches.open(`arma-lab-site ${root}`);
  if (await store.match(`${root}kept/${build.files[name].stamp}`)) return copy.body?.cancel();
  await store.put(`${root}handed/${name.split("/").at(-1)}`, copy);
}

/** @type {(start: Start, name: string) => Promise<Response>} */
async function fetched(start, name) {
  const response = await usualFetch(start.root + name);
  if (!response.ok) throw new Error(`${name} was answered with status ${response.status}`);
  if (isSecureContext) handovers.push(handOver(start, name, response.clone()).catch(() => {}));
  // Many hosts have no type for .wasm, and a browser compiles none without it.
  const type = "application/wasm";
  return name.endsWith(".wasm") && response.headers.get("Content-Type") !== type
    ? new Response(response.body, { headers: { "Content-Type": type } })
    : response;
}

/**
 * The zip file that is the only member of this one.
 * @type {(start: Start, name: string) => Promise<ArrayBuffer>}
 */
async function inner(start, name) {
  const content = await (await fetched(start, name)).arrayBuffer();
  if (content.byteLength !== start.build.files[name].size) throw new Error(`${name} was cut off`);
  const [[, archive]] = await unzipped(content);
  return archive.buffer;
}

/** @type {(start: Start, names: string[]) => Promise<Members>} */
const membersOf = async (start, names) =>
  (await Promise.all(names.map((name) => inner(start, name).then(unzipped)))).flat();

/** @type {(emscripten: any, members: Members) => void} */
function install({ FS, API }, members) {
  for (const [name, content] of members) {
    const path = `${API.sitePackages}/${name}`;
    FS.mkdirTree(path.slice(0, path.lastIndexOf("/")));
    FS.writeFile(path, content, { canOwn: true });
  }
}

/** @type {(start: Start, memory?: ArrayBuffer) => Promise<any>} */
async function pyodide(start, memory) {
  const { root, build } = start;
  const failing = new Promise((_, reject) => (fail = reject));
  const members = membersOf(start, build.archives);
  const wasm = fetched(start, build.pyodide["pyodide.asm.wasm"]);
  const library = inner(start, build.pyodide["python_stdlib.zip"]).then((own) => new Response(own));
  for (const download of [members, wasm, library]) download.catch(fail);
  // Pyodide looks for these two in one folder, and would hide a failure to fetch them.
  self.fetch = (url) => (String(url).endsWith(".wasm") ? wasm : library);

  const starting = Promise.all([
    import(root + build.pyodide["pyodide.js"]),
    import(root + build.pyodide["pyodide.asm.js"]),
    fetched(start, build.pyodide["pyodide-lock.json"]).then((response) => response.json()),
  ]).then(([{ loadPyodide }, { default: create }, lockFileContents]) => {
    /** @type {any} */
    let emscripten;
    // NumPy's extensions are linked before Python runs and always in one order, so that they lie
    // where a copy of the memory expects them.
    const prepare = async () => {
      // Pyodide takes no copy of its memory if it has found a package's records as it began.
      install(
        emscripten,
        (await members).filter(([name]) => !isRecord(name)),
      );
      if (memory) emscripten.growMemory(memory.byteLength);
      for (const [name, content] of await members) {
        if (!name.endsWith(".so")) continue;
        const path = `${emscripten.API.sitePackages}/${name}`;
        const flags = { loadAsync: true, nodelete: true };
        const linking = emscripten.loadWebAssemblyModule(content, flags, path, {});
        emscripten.preloadedWasm[path] = await linking;
      }
    };
    return loadPyodide({
      indexURL: root,
      packageBaseUrl: root,
      lockFileContents,
      createPyodideModule: (/** @type {object} */ settings) => create((emscripten = settings)),
      fsInit: () => prepare().catch(fail),
      _makeSnapshot: !memory,
      _loadSnapshot: memory,
    });
  });
  const python = await Promise.race([starting, failing]).finally(() => (self.fetch = usualFetch));
  install(
    python._module,
    (await members).filter(([name]) => isRecord(name)),
  );
  return python;
}

/** @param {Start} start */
async function withCourse(start) {
  const memory = await recalled(start);
  if (memory) {
    try {
      const python = await pyodide(start, memory);
      python.runPython("answer");
      performance.mark("recalled");
      return python;
    } catch {
      await remember(start); // in case the copy is at fault
    }
  }
  const python = await pyodide(start);
  const table = python._module.wasmTable;
  const slots = table.length;
  python.runPython(IMPORTS);
  // A function that was linked only now would be missing after a start from the copy.
  const added = Array.from({ length: table.length - slots }, (_, at) => table.get(slots + at));
  if (!added.some(Boolean)) remember(start, () => python.makeMemorySnapshot());
  return python;
}

/** @type {(start: Start) => Promise<Answerer>} */
export async function loaded(start) {
  const names = start.bundles.map((bundle) => {
    if (!start.build.bundles[bundle]) throw new Error(`the site has no bundle ${bundle}`);
    return start.build.bundles[bundle];
  });
  const [python, extras] = await Promise.all([withCourse(start), membersOf(start, names)]);
  install(python._module, extras);
  await Promise.all(handovers); // the service worker starts next, and looks for them
  return python.runPython("import importlib; importlib.invalidate_caches(); answer");
}
