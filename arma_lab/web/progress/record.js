// A student's progress on the start page: the way in, a mark on each lesson, and a sentence.

import { button, element } from "../common/dom.js";
import * as progress from "./progress.js";

/** @typedef {{ predictions: string[], review: string }} Summary */

/** @type {WeakMap<HTMLElement, AbortController>} */
const listening = new WeakMap();
const MARKS = { passed: "✓ Passed", next: "Next", read: "Read", "": "" };

/** @type {(count: number, noun: string) => string} */
const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;
/** @param {HTMLElement} card */
const isPassed = (card) => progress.current().checks[card.dataset.lesson ?? ""]?.passed;
/** @param {HTMLElement} card */
const isRead = (card) => progress.current().lessons[card.dataset.lesson ?? ""];

/** The cards come in the order in which to take them. @param {HTMLElement[]} cards */
function markCards(cards) {
  const next = cards.find((card) => !isPassed(card));
  for (const card of cards) {
    const done = isPassed(card) ? "passed" : isRead(card) ? "read" : "";
    const words = [MARKS[done], card === next && MARKS.next].filter(Boolean);
    card.dataset.state = card === next ? "next" : done;
    card.querySelector(".mark")?.replaceChildren(words.join(" · "));
  }
  return next;
}

/** @param {HTMLAnchorElement} way @param {HTMLElement | undefined} next @param {string} review */
function pointOnward(way, next, review) {
  const link = next?.querySelector("a");
  way.href = link?.getAttribute("href") ?? review;
  way.textContent = link ? `Go on with “${link.textContent}”` : "Review what you have learnt";
}

/** @param {HTMLElement[]} cards @param {string[]} predictions */
function sentence(cards, predictions) {
  const state = progress.current();
  const left = cards.filter((card) => !isPassed(card));
  const read = left.filter(isRead).length;
  const made = predictions.filter((key) => key in state.predictions).length;
  const solved = Object.values(state.practice)
    .flatMap(Object.values)
    .filter((attempt) => attempt.solved);
  return (
    `You have passed ${cards.length - left.length} of ${cards.length} lessons, made ${made} of ` +
    `${predictions.length} predictions, and solved ${counted(solved.length, "practice question")}.` +
    (read ? ` You have also read ${counted(read, "lesson")} without taking the check.` : "")
  );
}

/** @param {HTMLElement} parent @param {Summary} data */
export function show(parent, { predictions, review }) {
  const page = /** @type {HTMLElement} */ (parent.closest(".arma-page"));
  const way = /** @type {HTMLAnchorElement} */ (page.querySelector(".hero a.next"));
  const cards = /** @type {HTMLElement[]} */ ([...page.querySelectorAll("[data-lesson]")]);
  /** @param {Node[]} parts */
  const say = (...parts) =>
    parent.replaceChildren(element("div", { class: "arma-record" }, ...parts));
  const confirm = () => {
    const keep = button("Keep it", () => {
      draw();
      parent.querySelector("button")?.focus();
    });
    say(
      element("p", {}, "Forget every lesson, prediction and answer saved in this browser?"),
      button("Yes, clear it", progress.clear),
      keep,
    );
    keep.focus();
  };
  function draw() {
    const next = markCards(cards);
    if (!progress.hasBegun()) return parent.replaceChildren();
    pointOnward(way, next, review);
    const more = element("a", { href: review }, "See where you stand.");
    say(
      element("p", {}, sentence(cards, predictions), " ", more),
      button("Clear my progress", confirm),
    );
  }
  remove(parent);
  const watching = new AbortController();
  listening.set(parent, watching);
  progress.watch(draw, watching.signal);
}

/** @param {HTMLElement} parent */
export function remove(parent) {
  listening.get(parent)?.abort();
}
