// Follows one long job to its end. On the site it also has a second Python do the work.

import { say } from "../common/speech.js";
import * as tools from "./tools.js";

/** @import { MountHost, News } from "../page/messages.js" */
/** @typedef {{ html: string, key: string, order: string, reads: boolean, outcome: string }} Awaited */

const POLL_MS = 250;
/** @type {WeakMap<HTMLElement, { key: string, leaving: AbortController }>} */
const followed = new WeakMap();

/** @param {Awaited} awaited @param {MountHost} host @param {AbortSignal} signal */
async function follow({ key, order, reads }, host, signal) {
  /** @type {News} */
  const news = { start: 0, results: [], isComplete: false, problem: "" };
  let wake = () => {};
  if (order) {
    host
      .work?.(order, reads, (result) => news.results.push(result), signal)
      .then((problem) => {
        Object.assign(news, { isComplete: !problem, problem });
        wake();
      });
  }
  while (!signal.aborted) {
    await new Promise((resolve) => {
      wake = () => resolve(undefined);
      setTimeout(wake, POLL_MS);
    });
    const isOver = news.isComplete || news.problem;
    if (signal.aborted || (order && !isOver && !news.results.length)) continue;
    const fresh = { ...news, results: news.results.splice(0) };
    news.start += fresh.results.length;
    await host.change({ action: "wait", about: key, news: order ? fresh : undefined });
  }
}

/** @param {HTMLElement} parent @param {Awaited} awaited @param {MountHost} host */
export function show(parent, awaited, host) {
  tools.show(parent, awaited, host);
  if (followed.get(parent)?.key === awaited.key) return;
  if (followed.has(parent) && awaited.outcome) say(awaited.outcome);
  remove(parent);
  if (!awaited.key) return;
  const leaving = new AbortController();
  followed.set(parent, { key: awaited.key, leaving });
  follow(awaited, host, leaving.signal);
}

/** @param {HTMLElement} parent */
export function remove(parent) {
  followed.get(parent)?.leaving.abort();
  followed.delete(parent);
}
