// The review page: the student's record, a set of what they missed, and their progress as a file.

import { alertOf, button, element } from "../common/dom.js";
import { save } from "../common/saving.js";
import { morph } from "../page/morph.js";
import { MOST_BYTES, asFile, fromFile, merge } from "../progress/file.js";
import * as progress from "../progress/progress.js";
import { Quiz, freshSeed } from "./quiz.js";

/** @import { MountHost } from "../page/messages.js" */

const NO_SET = "Once you have answered a check or some practice, questions to review appear here.";
const THE_SET = "Up to five questions: what you missed last time, with older topics mixed in.";

/** @type {WeakMap<HTMLElement, () => void>} */
const closers = new WeakMap();

/** @param {HTMLElement} parent @param {unknown} _ @param {MountHost} host */
export function show(parent, _, host) {
  remove(parent);
  const [advice, record] = [0, 1].map(() => element("div", { class: "prose" }));
  const [about, questions] = [element("p", { class: "prose" }), element("div")];
  const ask = () => host.ask("review", { progress: progress.current(), seed: freshSeed() });
  const quiz = new Quiz(questions, host, conclude, begin);
  const start = element(
    "p",
    { class: "onward" },
    button("Start a review set", begin, { class: "primary" }),
  );
  let isBegun = false;

  async function begin() {
    const answer = await ask();
    if (answer.problem !== undefined) return questions.replaceChildren(alertOf(answer.problem));
    await quiz.draw(answer.topics, { takesFocus: true });
    isBegun = start.hidden = true;
  }
  async function redraw() {
    const answer = await ask();
    if (answer.problem !== undefined) return advice.replaceChildren(alertOf(answer.problem));
    morph(advice, answer.advice);
    morph(record, answer.record);
    about.textContent = answer.topics.length ? THE_SET : NO_SET;
    start.hidden = isBegun || !answer.topics.length;
  }

  start.hidden = true;
  advice.append(...parent.children);
  const set = element("section", { class: "off-paper" }, element("h2", {}, "A review set"), about);
  set.append(start, questions);
  parent.replaceChildren(element("div", { class: "arma-review" }, advice, set, record, keeping()));
  const listening = new AbortController();
  progress.watch(redraw, listening.signal);
  closers.set(parent, () => (listening.abort(), quiz.close(), parent.replaceChildren()));
}

/** @param {HTMLElement} parent */
export function remove(parent) {
  closers.get(parent)?.();
  closers.delete(parent);
}

/** @param {number} right @param {number} of */
function conclude(right, of) {
  const advice =
    right === of ? "Nothing in this set was missed." : "What you missed stays on your list.";
  return { isGood: right === of, headline: `${right} of ${of} right.`, advice };
}

function keeping() {
  const outcome = element("div", { class: "prose off-paper", role: "status" });
  const name = element("input", { type: "text", autocomplete: "name" });
  const picker = element("input", { type: "file", accept: ".json,application/json" });
  picker.onchange = async () => {
    const [file] = picker.files ?? [];
    if (file) outcome.replaceChildren(await load(file));
    picker.value = "";
  };
  const saveFile = () =>
    outcome.replaceChildren(
      save("arma-lab-progress.json", asFile(progress.current()), "application/json"),
    );
  const today = new Date().toLocaleDateString("en-GB", { dateStyle: "long" });
  return element(
    "section",
    {},
    element("h2", { class: "off-paper" }, "Print it, or take it with you"),
    element(
      "p",
      { class: "onward" },
      element("label", {}, "Your name ", name),
      element("span", { class: "on-paper" }, `${today}. From the student's own browser.`),
      element("button", { type: "button", class: "off-paper", "data-prints": 1 }, "Print"),
    ),
    element(
      "p",
      { class: "onward off-paper" },
      button("Save my progress to a file", saveFile),
      element("label", {}, "Load progress from a file ", picker),
    ),
    element(
      "p",
      { class: "prose goals off-paper" },
      "Loading adds to what this browser has, and takes nothing away. Your name is not saved.",
    ),
    outcome,
  );
}

/** @param {File} file */
async function load(file) {
  try {
    const loaded = fromFile(await file.slice(0, MOST_BYTES + 1).text());
    progress.update((state) => merge(state, loaded));
    return element("p", {}, `Loaded “${file.name}”. ${progress.note()}`);
  } catch (error) {
    const cause = error instanceof RangeError ? error.message : "It could not be opened.";
    return alertOf(`“${file.name}” was not loaded. ${cause} Your progress is as it was.`);
  }
}
