// The page's side of Python. Requests wait until it is ready, and outlive a worker that dies.

const SILENCE_MS = 20_000;
const QUIET_MS = 3000;
const NO_WEB_ASSEMBLY =
  "This browser has no WebAssembly, so the pictures cannot move. Use a recent Chrome, Edge, Firefox or Safari.";
const NOT_LOADED =
  "Python could not be loaded, so the pictures cannot move. Check your connection, and reload the page.";

const waiting = new Map();
let [worker, failure, watchdog, count, isReady] = [null, null, null, 0, false];
let becomeLive;

export const live = new Promise((resolve) => (becomeLive = resolve));

/** Resolves to { text, took }. A refusal's text is {"problem": …}. */
export function call(kind, body) {
  if (failure) return Promise.resolve(refusal(failure));
  return new Promise((resolve) => {
    const message = { id: ++count, kind, body };
    waiting.set(message.id, { message, resolve, deaths: 0 });
    worker.postMessage(message);
    if (waiting.size === 1) watch();
  });
}

export const ask = async (kind, request) =>
  JSON.parse((await call(kind, JSON.stringify(request))).text);

export function start() {
  if (typeof WebAssembly !== "object") return fail(NO_WEB_ASSEMBLY);
  isReady = false;
  delete document.body.dataset.live;
  worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
  worker.onerror = () => (isReady ? restart() : fail(NOT_LOADED));
  worker.onmessage = ({ data }) => hear(data);
  for (const { message } of waiting.values()) worker.postMessage(message);
}

const refusal = (problem) => ({ text: JSON.stringify({ problem }), took: 0 });

function hear(data) {
  if (data.failure) return fail(`${NOT_LOADED} (${data.failure.trim().split("\n").at(-1)})`);
  if (data.isDead) return restart();
  if (data.isReady) {
    isReady = true;
    document.body.dataset.live = "";
    becomeLive();
  }
  waiting.get(data.id)?.resolve(data);
  waiting.delete(data.id);
  watch();
}

/** A worker that is ended from outside says nothing. A frame never takes long, but a page may. */
function watch() {
  clearTimeout(watchdog);
  const [first] = waiting.values();
  if (!isReady || !first) return;
  watchdog = setTimeout(
    restart,
    first.message.kind === "frame" && !first.deaths
      ? 2 * QUIET_MS
      : SILENCE_MS * (1 + 2 * first.deaths),
  );
}

function restart() {
  clearTimeout(watchdog);
  worker.terminate();
  const [first] = waiting.values();
  if (first && ++first.deaths > 1) {
    waiting.delete(first.message.id);
    first.resolve(refusal("Python stopped twice on these settings."));
  }
  start();
}

function fail(message) {
  failure = message;
  worker?.terminate();
  window.reportTrouble(message);
  for (const { resolve } of waiting.values()) resolve(refusal(message));
  waiting.clear();
}
