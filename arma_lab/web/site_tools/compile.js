// Run by Node at build time. It rewrites each zip file named, with bytecode in place of source.
// Docstrings are left out, which saves over 1 MB.

import { readFileSync, writeFileSync } from "node:fs";
import { argv, cwd } from "node:process";
import { loadPyodide } from "./pyodide.mjs";

const python = await loadPyodide({ indexURL: cwd() });
const compile = python.runPython(`
import importlib.util, marshal, warnings, zipfile

def compiled():
    warnings.simplefilter("ignore")
    with zipfile.ZipFile("/given.zip") as given, zipfile.ZipFile("/made.zip", "w") as made:
        for name in given.namelist():
            content = given.read(name)
            if name.endswith(".py"):
                code = compile(content, name, "exec", dont_inherit=True, optimize=2)
                name, content = name + "c", importlib.util.MAGIC_NUMBER + bytes(12) + marshal.dumps(code)
            made.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)

compiled`);
for (const name of argv.slice(2)) {
  python.FS.writeFile("/given.zip", readFileSync(name));
  compile();
  writeFileSync(`compiled-${name}`, python.FS.readFile("/made.zip"));
}
