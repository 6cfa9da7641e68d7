// Where progress is noted and shown: the end of a lesson, a set of practice, and the start page.

import { button, element } from "../common/dom.js";
import * as progress from "./progress.js";

const listening = new WeakMap();
const restored = new Set();

const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;
const answered = (keys) => keys.filter((key) => key in progress.current().predictions).length;

/** A lesson is finished once its end has been on the screen. */
function lessonEnd(node, { path, predictions }, _host, signal) {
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

/** The server marks the answers, so it is told once what the browser remembers of this set. */
function practice(_node, { name, attempts }, host) {
  const kept = progress.current().practice[name];
  if (kept && !restored.has(name) && Object.keys(kept).some((number) => !(number in attempts))) {
    host.commit({ name, attempts: kept });
  }
  restored.add(name);
  if (Object.keys(attempts).length)
    progress.update((state) => (state.practice[name] = { ...kept, ...attempts }));
}

function summary(node, { lessons, predictions, query }, _host, signal) {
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
      ? [" ", element("a", { href: left[0].path + query }, `Go on with “${left[0].title}”.`)]
      : [];
    node.replaceChildren(
      element("p", {}, sentence, ...onward),
      button("Clear my progress", confirm),
    );
  }
  progress.watch(draw, signal);
}

const KINDS = { "lesson-end": lessonEnd, practice, summary };

export function show(parent, data, host) {
  const node =
    parent.querySelector(".arma-record") ??
    parent.appendChild(element("div", { class: "arma-record" }));
  listening.get(parent)?.abort();
  listening.set(parent, new AbortController());
  KINDS[data.kind](node, data, host, listening.get(parent).signal);
}

export function remove(parent) {
  listening.get(parent)?.abort();
}
