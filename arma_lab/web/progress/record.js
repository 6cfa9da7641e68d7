// Where progress is noted and shown: the end of a lesson, and the start page.

import { button, element } from "../common/dom.js";
import * as progress from "./progress.js";

/** @typedef {{ kind: "lesson-end", path: string, predictions: string[] }} LessonEnd */
/** @typedef {{ path: string, title: string, href: string }} Lesson */
/** @typedef {{ kind: "summary", lessons: Lesson[], predictions: string[] }} Summary */

/** @type {WeakMap<HTMLElement, AbortController>} */
const listening = new WeakMap();

/** @type {(count: number, noun: string) => string} */
const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;
/** @param {string[]} keys */
const answered = (keys) => keys.filter((key) => key in progress.current().predictions).length;

/** A lesson is finished once its end has been on the screen.
 * @param {Element} node @param {LessonEnd} data @param {AbortSignal} signal */
function lessonEnd(node, { path, predictions }, signal) {
  const observer = new IntersectionObserver((entries) => {
    if (entries.some((entry) => entry.isIntersecting))
      progress.update((state) => (state.lessons[path] = true));
  });
  observer.observe(node);
  signal.onabort = () => observer.disconnect();
  progress.watch(() => {
    const made = `${answered(predictions)} of its ${counted(predictions.length, "prediction")}`;
    node.textContent = `You have reached the end of this lesson, and made ${made}.`;
  }, signal);
}

/** @param {Element} node @param {Summary} data @param {AbortSignal} signal */
function summary(node, { lessons, predictions }, signal) {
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
    const left = lessons.filter(({ path }) => !state.lessons[path]);
    const solved = Object.values(state.practice)
      .flatMap(Object.values)
      .filter((attempt) => attempt.solved);
    const sentence =
      `You have finished ${lessons.length - left.length} of ${lessons.length} lessons, made ` +
      `${answered(predictions)} of ${predictions.length} predictions, and solved ` +
      `${counted(solved.length, "practice question")}.`;
    const isUnderWay = left.length > 0 && left.length < lessons.length;
    const onward = isUnderWay
      ? [" ", element("a", { href: left[0].href }, `Go on with “${left[0].title}”.`)]
      : [];
    node.replaceChildren(
      element("p", {}, sentence, ...onward),
      button("Clear my progress", confirm),
    );
  }
  progress.watch(draw, signal);
}

/** @param {HTMLElement} parent @param {LessonEnd | Summary} data */
export function show(parent, data) {
  const node =
    parent.querySelector(".arma-record") ??
    parent.appendChild(element("div", { class: "arma-record" }));
  listening.get(parent)?.abort();
  const watching = new AbortController();
  listening.set(parent, watching);
  if (data.kind === "summary") summary(node, data, watching.signal);
  else lessonEnd(node, data, watching.signal);
}

/** @param {HTMLElement} parent */
export function remove(parent) {
  listening.get(parent)?.abort();
}
