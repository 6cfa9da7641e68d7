// One Python in a worker of its own, and the requests that wait for it.

import { ownBuild } from "./build.js";

/** @import { Answer, FromWorker, Question, Start } from "./hosts.js" */
/** @typedef {(text: string) => void} OnProgress */
/** @typedef {{ question: Question, resolve(answer: Answer): void, onProgress?: OnProgress, deaths: number }} Job */
/**
 * @typedef {object} Listener
 * @property {(cause: string) => void} onFailure Python could not be loaded.
 * @property {(detail: string) => void} onDeath It was running, and has stopped.
 * @property {() => void} [onNews] It has become ready, or has answered.
 */

const NO_WEB_ASSEMBLY =
  "This browser has no WebAssembly, or has it switched off. Use a recent Chrome, Edge, Firefox or Safari.";
const BEGINNING_MS = 3000;
const WORKER = new URL("worker.js", import.meta.url);

/** @type {(problem: string, more?: object) => Answer} */
export const refusal = (problem, more) => ({ text: JSON.stringify({ problem, ...more }), took: 0 });

export class Interpreter {
  /** @type {Map<number, Job>} In the order in which they will be answered. */
  waiting = new Map();
  isReady = false;
  /** @type {Worker | undefined} */
  #worker;
  /** @type {object | undefined} Stands for the latest start, until it is ended. */
  #run;
  #count = 0;

  /** @param {string[]} bundles @param {Listener} listener */
  constructor(bundles, listener) {
    this.bundles = bundles;
    this.listener = listener;
  }

  get isStarted() {
    return Boolean(this.#run);
  }

  /** @type {(kind: string, body: string, onProgress?: OnProgress) => Promise<Answer>} */
  call = (kind, body, onProgress) =>
    new Promise((resolve) => {
      const question = { id: ++this.#count, kind, body, wantsProgress: Boolean(onProgress) };
      this.waiting.set(question.id, { question, resolve, onProgress, deaths: 0 });
      this.#worker?.postMessage(question);
    });

  /** Requests that are waiting go to the new worker. */
  async start() {
    this.end();
    const run = (this.#run = {});
    /** @param {string} cause */
    const fail = (cause) => run === this.#run && this.listener.onFailure(cause);
    if (typeof WebAssembly !== "object") return fail(NO_WEB_ASSEMBLY);
    try {
      const build = await ownBuild();
      if (run !== this.#run) return;
      const worker = (this.#worker = new Worker(WORKER, { type: "module" }));
      /** @type {Start} */
      const start = { root: document.baseURI, build, bundles: this.bundles };
      /** @param {string} detail */
      const explain = async (detail) => fail(await causeOf(start, detail));
      // A script that is cut off between two statements raises no error, and says nothing.
      const silence = setTimeout(async () => {
        const fault = await window.faultAmong(build, [WORKER.href.slice(start.root.length)]);
        if (fault) fail(fault);
      }, BEGINNING_MS);
      worker.onerror = (event) => {
        event.preventDefault();
        if (this.isReady) this.listener.onDeath(event.message);
        else explain(event.message ?? "its worker did not load");
      };
      worker.onmessage = (/** @type {MessageEvent<FromWorker>} */ { data }) => {
        if (run !== this.#run) return;
        if (data.type === "begun") clearTimeout(silence);
        else if (data.type === "failed") explain(data.detail);
        else this.#hear(data);
      };
      worker.postMessage(start);
      for (const { question } of this.waiting.values()) worker.postMessage(question);
    } catch (error) {
      fail(`${/** @type {Error} */ (error).message} Reload the page in a minute.`);
    }
  }

  /** Ends the worker. With `answer`, every request that is waiting gets that. @param {Answer} [answer] */
  end(answer) {
    this.#worker?.terminate();
    [this.#worker, this.#run, this.isReady] = [undefined, undefined, false];
    if (!answer) return;
    for (const { resolve } of this.waiting.values()) resolve(answer);
    this.waiting.clear();
  }

  /** @param {FromWorker} message */
  #hear(message) {
    if (message.type === "dead") return this.listener.onDeath(message.detail);
    if (message.type === "progress")
      return this.waiting.get(message.id)?.onProgress?.(message.text);
    if (message.type === "answer") {
      this.waiting.get(message.id)?.resolve({ text: message.text, took: message.took });
      this.waiting.delete(message.id);
    }
    this.isReady = true;
    this.listener.onNews?.();
  }
}

/** @type {(start: Start, detail: string) => Promise<string>} */
async function causeOf({ root, build, bundles }, detail) {
  const folder = new URL(".", WORKER).href;
  const fault = await window.faultAmong(build, [
    ...Object.keys(build.files).filter((name) => (root + name).startsWith(folder)),
    ...Object.values(build.pyodide),
    ...build.archives,
    ...bundles.flatMap((name) => build.bundles[name] ?? []),
  ]);
  return fault ?? `It stopped as it began, with “${detail}”. Reload the page.`;
}
