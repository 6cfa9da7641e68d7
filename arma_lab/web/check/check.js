// The check at the end of a lesson. Passing it earns the lesson's tick.

import { sign } from "../answer/marks.js";
import { element } from "../common/dom.js";
import * as progress from "../progress/progress.js";
import { noteCheck } from "../progress/results.js";
import { Quiz } from "./quiz.js";

/** @import { MountHost } from "../page/messages.js" */
/** @import { Conclusion } from "./quiz.js" */
/** @typedef {{ lesson: string, topics: string[], needed: number, display: Link }} Check */

/** @type {WeakMap<HTMLElement, { quiz: Quiz, about: string }>} */
const checks = new WeakMap();

/** @param {HTMLElement} parent @param {Check} data @param {MountHost} host */
export function show(parent, data, host) {
  const about = JSON.stringify(data);
  if (checks.get(parent)?.about === about) return;
  remove(parent);
  const { lesson, topics, needed } = data;
  /** @type {(right: number, of: number) => Conclusion} */
  const conclude = (right, of) => {
    const had = progress.current().checks[lesson]?.passed;
    progress.update((state) => noteCheck(state, lesson, right, of, right >= needed));
    const isGood = right >= needed;
    const word = isGood ? "Passed" : had ? "You keep your tick" : "Not yet";
    const advice = isGood
      ? "This lesson has its tick."
      : `A pass takes ${needed}. Read the sections named above, and then try new questions.`;
    return { isGood, headline: `${word}: ${right} of ${of} right.`, advice };
  };
  const node = element("div", {}, ...parent.children);
  const quiz = new Quiz(node, host, conclude, () => quiz.draw(topics, { takesFocus: true }));
  const before = progress.current().checks[lesson]?.passed
    ? [element("p", { class: "passed" }, sign("right"), " You have passed this check before.")]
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
