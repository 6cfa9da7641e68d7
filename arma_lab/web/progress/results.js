// What an answer, and a finished check, add to a student's progress.

/** @import { Progress, Result } from "./format.js" */

/** @type {(state: Progress, topic: string, isRight: boolean, mistakes: string[]) => void} */
export function noteAnswer(state, topic, isRight, mistakes) {
  state.missed[topic] = !isRight;
  for (const name of mistakes)
    state.mistakes[name] = { count: (state.mistakes[name]?.count ?? 0) + 1, topic };
}

/** @type {(state: Progress, lesson: string, right: number, of: number, passed: boolean) => void} */
export function noteCheck(state, lesson, right, of, passed) {
  const before = state.checks[lesson];
  const tries = (before?.tries ?? 0) + 1;
  state.checks[lesson] = { ...better({ passed, right, of, tries }, before), tries };
}

/** A tick, once earned, stays. @type {(one: Result, other?: Result) => Result} */
export function better(one, other) {
  /** @param {Result} result */
  const worth = ({ passed, right, of }) => 2 * Number(passed) + right / (of || 1);
  return other && worth(other) > worth(one) ? other : one;
}
