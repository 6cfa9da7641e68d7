// Python, in a worker of its own. The first message starts it, and it answers the rest in turn.

import { loaded } from "./loading.js";

/** @import { FromWorker, Question, Start } from "./hosts.js" */

/** @param {FromWorker} message */
const tell = (message) => postMessage(message);
/** @param {unknown} error */
const lastLine = (error) => String(error).trim().split("\n").at(-1) ?? "";

onmessage = (/** @type {MessageEvent<Start>} */ { data: start }) => {
  tell({ type: "begun" });
  const ready = loaded(start).then(
    (answer) => (tell({ type: "ready" }), answer),
    (error) => tell({ type: "failed", detail: lastLine(error) }),
  );
  onmessage = async (/** @type {MessageEvent<Question>} */ { data }) => {
    const { id, kind, body, wantsProgress } = data;
    const answer = await ready;
    if (!answer) return;
    const began = performance.now();
    try {
      const text = wantsProgress
        ? answer(kind, body, (news) => tell({ type: "progress", id, text: news }))
        : answer(kind, body);
      tell({ type: "answer", id, text, took: performance.now() - began });
    } catch (error) {
      tell({ type: "dead", detail: lastLine(error) });
    }
  };
};
