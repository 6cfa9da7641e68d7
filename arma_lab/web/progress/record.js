// A student's progress in a sentence, on the start page.

import { button, element } from "../common/dom.js";
import * as progress from "./progress.js";

/** @typedef {{ path: string, title: string, href: string, isCore: boolean }} Lesson */
/** @typedef {{ lessons: Lesson[], predictions: string[], review: string }} Summary */

/** @type {WeakMap<HTMLElement, AbortController>} */
const listening = new WeakMap();

/** @type {(count: number, noun: string) => string} */
const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;
/** @param {string[]} keys */
const answered = (keys) => keys.filter((key) => key in progress.current().predictions).length;

/** @param {Element} node @param {Summary} data @param {AbortSignal} signal */
function summary(node, { lessons, predictions, review }, signal) {
  const confirm = () => {
    const keep = button("Keep it", draw);
    node.replaceChildren(
      element("p", {}, "Forget every lesson, prediction and answer saved in this browser?"),
      button("Yes, clear it", progress.clear),
      keep,
    );
    keep.focus();
  };
  function draw() {
    const state = progress.current();
    const left = lessons.filter(({ path }) => !state.checks[path]?.passed);
    const read = left.filter(({ path }) => state.lessons[path]).length;
    const solved = Object.values(state.practice)
      .flatMap(Object.values)
      .filter((attempt) => attempt.solved);
    const sentence =
      `You have passed ${lessons.length - left.length} of ${lessons.length} lessons, made ` +
      `${answered(predictions)} of ${predictions.length} predictions, and solved ` +
      `${counted(solved.length, "practice question")}.` +
      (read ? ` You have also read ${counted(read, "lesson")} without taking the check.` : "");
    const next = left.find(({ isCore }) => isCore) ?? left[0];
    const onward = [
      ...(next && left.length < lessons.length
        ? [element("a", { href: next.href }, `Go on with “${next.title}”.`)]
        : []),
      element("a", { href: review }, "See where you stand."),
    ].flatMap((link) => [" ", link]);
    node.replaceChildren(
      element("p", {}, sentence, ...onward),
      button("Clear my progress", confirm),
    );
  }
  progress.watch(draw, signal);
}

/** @param {HTMLElement} parent @param {Summary} data */
export function show(parent, data) {
  const node =
    parent.querySelector(".arma-record") ??
    parent.appendChild(element("div", { class: "arma-record" }));
  listening.get(parent)?.abort();
  const watching = new AbortController();
  listening.set(parent, watching);
  summary(node, data, watching.signal);
}

/** @param {HTMLElement} parent */
export function remove(parent) {
  listening.get(parent)?.abort();
}
