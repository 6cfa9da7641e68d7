// Run by Node at build time. `compile` rewrites each zip file named, with bytecode in place of
// source. Docstrings are left out, which saves over 1 MB. `try` checks that a compiled NumPy works.

// @ts-expect-error: the project has no types for Node.
import { readFileSync, writeFileSync } from "node:fs";
// @ts-expect-error: as above.
import { argv, exit } from "node:process";
// @ts-expect-error: the build puts Pyodide beside this file.
import { loadPyodide } from "./pyodide/pyodide.mjs";

const COMPILE = `
import importlib.util, marshal, warnings, zipfile

warnings.simplefilter("ignore")
with zipfile.ZipFile("/given.zip") as given, zipfile.ZipFile("/made.zip", "w") as made:
    for name in given.namelist():
        content = given.read(name)
        if name.endswith(".py"):
            code = compile(content, name, "exec", dont_inherit=True, optimize=2)
            name, content = name + "c", importlib.util.MAGIC_NUMBER + bytes(12) + marshal.dumps(code)
        made.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
`;
const TRY = `
import numpy as np

assert np.allclose(sorted(np.polynomial.polynomial.polyroots([2, -3, 1])), [1, 2])
assert np.fft.rfft(np.random.default_rng(0).normal(size=8)).shape == (5,)
`;

const [task, ...names] = argv.slice(2);
for (const name of names) {
  // A fresh Python for each, so that the same source always gives the same bytes.
  const python = await loadPyodide({ env: { PYTHONHASHSEED: "0" } });
  try {
    if (task === "try") {
      python.unpackArchive(new Uint8Array(readFileSync(`compiled-${name}`)), "zip");
      python.runPython(TRY);
    } else {
      python.FS.writeFile("/given.zip", readFileSync(name));
      python.runPython(COMPILE);
      writeFileSync(`compiled-${name}`, python.FS.readFile("/made.zip"));
    }
  } catch (error) {
    console.error(String(error).trim().split("\n").at(-1));
    exit(1);
  }
}
