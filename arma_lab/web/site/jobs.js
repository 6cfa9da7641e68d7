// Long jobs, one at a time, in a second Python. Ending its worker is the only way to stop one.

import { another } from "./python.js";

/** @import { Work } from "../page/messages.js" */

/** @type {ReturnType<typeof another> | undefined} */
let python;
let hasReader = false;
/** @type {Promise<unknown>} */
let queue = Promise.resolve();

/** @type {Work} */
async function run(order, reads, onResult, signal) {
  if (signal.aborted) return "This was stopped.";
  if (!python || (reads && !hasReader)) {
    python?.stop();
    python = another(reads ? ["reader"] : []);
    hasReader = reads;
  }
  const { ask, stop } = python;
  signal.addEventListener("abort", stop);
  const answer = await ask("job", { order }, onResult);
  signal.removeEventListener("abort", stop);
  return answer.problem ?? "";
}

/** @type {Work} */
export function work(...job) {
  const done = queue.then(() => run(...job));
  queue = done;
  return done;
}
