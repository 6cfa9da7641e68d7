// The page's side of Python. Requests wait until it is ready, and outlive a worker that dies.

import { Interpreter, refusal } from "./interpreter.js";
import { keepBundles } from "./keeping.js";

/** @import { Answer } from "./hosts.js" */

export { keepBundles };

const SILENCE_MS = 20_000;
const FRAME_MS = 6000;

/** @type {Answer | undefined} */
let failure;
/** @type {ReturnType<typeof setTimeout> | undefined} */
let watchdog;
let becomeLive = () => {};

/** @type {Promise<void>} */
export const live = new Promise((resolve) => (becomeLive = resolve));

const main = new Interpreter([], {
  onFailure(cause) {
    const message = `Python could not be loaded, so the pictures cannot move. ${cause}`;
    main.end((failure = refusal(message)));
    window.reportTrouble(message);
  },
  onDeath: restart,
  onNews() {
    if (!("live" in document.body.dataset)) document.body.dataset.live = "";
    becomeLive();
    watch();
  },
});

/** @type {(kind: string, body: string) => Promise<Answer>} */
export function call(kind, body) {
  if (failure) return Promise.resolve(failure);
  const answer = main.call(kind, body);
  if (main.waiting.size === 1) watch();
  return answer;
}

/** @type {(kind: string, request: unknown) => Promise<any>} */
export const ask = async (kind, request) =>
  JSON.parse((await call(kind, JSON.stringify(request))).text);

export function start() {
  delete document.body.dataset.live;
  main.start();
}

/**
 * A second Python, for work that would hold up the page's own. It starts at its first request, and
 * again at the first after it has been stopped or has failed. No request is timed or repeated.
 * @param {string[]} [bundles]
 */
export function another(bundles = []) {
  /** @type {Interpreter} */
  const own = new Interpreter(bundles, {
    onFailure: (cause) => own.end(refusal(`Python could not be loaded. ${cause}`)),
    onDeath: (detail) => own.end(refusal(`Python stopped in this work, with “${detail}”.`)),
  });
  /** @type {Interpreter["call"]} */
  const callOwn = (kind, body, onProgress) => {
    const answer = own.call(kind, body, onProgress);
    if (!own.isStarted) {
      own.start();
      keepBundles(bundles);
    }
    return answer;
  };
  return {
    call: callOwn,
    /** @type {(kind: string, request: unknown, onProgress?: (news: any) => void) => Promise<any>} */
    async ask(kind, request, onProgress) {
      const hear = onProgress && ((/** @type {string} */ text) => onProgress(JSON.parse(text)));
      return JSON.parse((await callOwn(kind, JSON.stringify(request), hear)).text);
    },
    /** Ends the worker, and with it all that its Python held. */
    stop: () => own.end(refusal("This was stopped.", { isStopped: true })),
  };
}

/** A worker that is ended from outside says nothing. A frame never takes long, but a page may. */
function watch() {
  clearTimeout(watchdog);
  const [first] = main.waiting.values();
  if (!main.isReady || !first) return;
  const isQuick = first.question.kind === "frame" && !first.deaths;
  watchdog = setTimeout(restart, isQuick ? FRAME_MS : SILENCE_MS * (1 + 2 * first.deaths));
}

function restart() {
  clearTimeout(watchdog);
  const [first] = main.waiting.values();
  if (first && ++first.deaths > 1) {
    main.waiting.delete(first.question.id);
    first.resolve(refusal("Python stopped twice on these settings."));
  }
  start();
}
