// Python, in a worker of its own. It answers each request in turn, and keeps nothing between them.

import { loadPyodide } from "../python/pyodide.mjs";

const folder = new URL("../python/", import.meta.url);

async function fetched(name) {
  const response = await fetch(new URL(name, folder));
  if (!response.ok) throw new Error(`${name} was not found`);
  return response.arrayBuffer();
}

async function started() {
  // Pyodide only logs a download that fails, and then waits for ever.
  const failing = new Promise((_, reject) => {
    const usual = self.fetch;
    self.fetch = async (...request) => {
      const response = await usual(...request).catch((error) => void reject(error));
      if (!response?.ok) reject(new Error("a file was not found"));
      return response;
    };
    for (const name of ["instantiate", "instantiateStreaming"]) {
      const own = WebAssembly[name];
      WebAssembly[name] = (...given) =>
        own(...given).catch((error) => Promise.reject((reject(error), error)));
    }
  });
  const loading = Promise.all([
    loadPyodide({ indexURL: folder.href }),
    fetched("numpy.zip"),
    fetched("course.zip"),
  ]);
  const [python, ...archives] = await Promise.race([loading, failing]);
  const extractDir = python.runPython("import site; site.getsitepackages()[0]");
  for (const archive of archives) python.unpackArchive(archive, "zip", { extractDir });
  return python.runPython(
    "import gc; from arma_lab.site.worker import answer; gc.freeze(); answer",
  );
}

const ready = started();
ready.then(
  () => postMessage({ isReady: true }),
  (error) => postMessage({ failure: error.message }),
);

onmessage = async ({ data: { id, kind, body } }) => {
  const answer = await ready;
  const start = performance.now();
  try {
    postMessage({ id, text: answer(kind, body), took: performance.now() - start });
  } catch {
    postMessage({ isDead: true });
  }
};
