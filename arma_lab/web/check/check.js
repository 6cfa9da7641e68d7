// The check at the end of a lesson. Passing it earns the lesson's tick.

import { element } from "../common/dom.js";
import * as progress from "../progress/progress.js";
import { noteCheck } from "../progress/results.js";
import { Quiz } from "./quiz.js";

/** @import { MountHost } from "../page/messages.js" */
/** @typedef {{ lesson: string, topics: string[], needed: number, display: Link }} Check */

/** @type {WeakMap<HTMLElement, { quiz: Quiz, about: string }>} */
const checks = new WeakMap();

/** @param {HTMLElement} parent @param {Check} data @param {MountHost} host */
export function show(parent, data, host) {
  const about = JSON.stringify(data);
  if (checks.get(parent)?.about === about) return;
  remove(parent);
  const { lesson, topics, needed } = data;
  /** @type {(right: number, of: number) => string} */
  const conclude = (right, of) => {
    const had = progress.current().checks[lesson]?.passed;
    progress.update((state) => noteCheck(state, lesson, right, of, right >= needed));
    if (right >= needed) return `✓ Passed, with ${right} of ${of} right. This lesson has its tick.`;
    const advice = "Read the sections named above, and then try new questions.";
    return `${had ? "You keep your tick" : "Not yet"}: ${right} of ${of} right, and a pass takes ${needed}. ${advice}`;
  };
  const node = element("div", {}, ...parent.children);
  const quiz = new Quiz(node, host, conclude, () => quiz.draw(topics, { takesFocus: true }));
  const before = progress.current().checks[lesson]?.passed
    ? [element("p", { class: "passed" }, "✓ You have passed this check before.")]
    : [];
  parent.replaceChildren(...before, node);
  checks.set(parent, { quiz, about });
  // Not awaited: the request takes its turn after the one that is putting up this page.
  quiz.draw(topics);
}

/** @param {HTMLElement} parent */
export function remove(parent) {
  if (!checks.has(parent)) return;
  checks.get(parent)?.quiz.close();
  checks.delete(parent);
  parent.replaceChildren();
}
