// Python's memory as it stands after its imports and before any request. Importing is most of a
// start, so a later one begins from this copy. A browser that will not store it only starts slowly.

/** @import { Start } from "./hosts.js" */

/** @param {Start} start */
const storeOf = ({ root }) => caches.open(`arma-lab-memory ${root}`);

/** The copy holds for exactly these scripts and this Python. @param {Start} start */
function keyOf({ build }) {
  const names = [...Object.values(build.pyodide), ...build.archives];
  return `${import.meta.url}?${names.map((name) => build.files[name].stamp).join("-")}`;
}

/** @param {Start} start */
export async function recalled(start) {
  try {
    return await (await (await storeOf(start)).match(keyOf(start)))?.arrayBuffer();
  } catch {
    return undefined;
  }
}

/** Replaces any earlier copy. @type {(start: Start, copy?: () => Uint8Array<ArrayBuffer>) => Promise<void>} */
export async function remember(start, copy) {
  try {
    const opening = storeOf(start);
    const memory = copy?.(); // at once, before Python can be asked anything
    const store = await opening;
    for (const key of await store.keys()) await store.delete(key);
    if (memory) await store.put(keyOf(start), new Response(memory));
  } catch {
    // The next start imports again.
  }
}
