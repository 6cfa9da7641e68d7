// The answer to a practice question: its boxes, its marks, the hint and the solution.

import { clearOnEdit, fill, repliesIn, showMarks } from "../answer/marks.js";
import { alertOf, button, element } from "../common/dom.js";
import { say } from "../common/speech.js";
import { morph } from "../page/morph.js";
import * as progress from "../progress/progress.js";
import { noteAnswer } from "../progress/results.js";
import { showSteps } from "./steps.js";

/** @import { Attempt, MountHost } from "../page/messages.js" */
/**
 * @typedef {object} Question
 * @property {string} name Its set, as saved progress calls it.
 * @property {string} key
 * @property {string} fields
 * @property {string} precision
 * @property {Link | null} dragged
 * @property {string} moves
 */
/** @typedef {{ replies: Attempt["replies"], checked: string, isHinted: boolean }} Work */

/** What was typed for each question of this visit. @type {Map<string, Work>} */
const works = new Map();
/** @type {WeakMap<HTMLElement, Exercise>} */
const exercises = new WeakMap();

/** @param {HTMLElement} parent @param {Question} question @param {MountHost} host */
export function show(parent, question, host) {
  const exercise = exercises.get(parent) ?? new Exercise(parent, question, host);
  exercises.set(parent, exercise);
  exercise.pose(question);
}

/** @param {HTMLElement} parent */
export function remove(parent) {
  exercises.delete(parent);
}

class Exercise {
  #key = "";
  #asking = Promise.resolve();
  #isDone = false;
  #answers = element("div", { class: "answers" });
  #note = element("p", { class: "goals" });
  #check = element("button", {}, "Check");
  #moves = element("span", { class: "moves" });
  #help = element("div", { class: "prose help" });

  /** @param {HTMLElement} parent @param {Question} question @param {MountHost} host */
  constructor(parent, question, host) {
    this.question = question;
    this.host = host;
    const buttons = element(
      "p",
      { class: "onward" },
      this.#check,
      button("Hint", () => this.#ask("hint")),
      button("Show the solution", () => this.#ask("solution"), { "data-clicker": "solution" }),
      this.#moves,
    );
    const form = element("form", {}, this.#answers, this.#note, buttons);
    form.onsubmit = (event) => {
      event.preventDefault();
      this.#ask("check");
    };
    form.oninput = () => (this.#work.replies = repliesIn(this.#answers));
    clearOnEdit(this.#answers);
    parent.append(form, this.#help);
  }

  /** @param {Question} question */
  pose(question) {
    this.question = question;
    morph(this.#moves, question.moves);
    if (question.key !== this.#key) this.#begin();
    this.#stress();
    const { checked, isHinted } = this.#work;
    if (checked || isHinted || progress.current().practice[question.name]) this.#ask("");
  }

  get #work() {
    const { key } = this.question;
    const work = works.get(key) ?? { replies: [], checked: "", isHinted: false };
    works.set(key, work);
    return work;
  }

  #begin() {
    const { key, fields, precision } = this.question;
    this.#key = key;
    this.#isDone = false;
    this.#answers.innerHTML = fields;
    fill(this.#answers, this.#work.replies);
    this.#work.replies = repliesIn(this.#answers);
    this.#note.textContent = precision && `${precision} You can type “0.4”, “0,4” or “2/5”.`;
    this.#help.replaceChildren();
  }

  /** The filled button is the one to press next. */
  #stress() {
    const next = this.#moves.querySelector('[data-clicker="Next question"]');
    next?.classList.toggle("primary", this.#isDone);
    this.#check.classList.toggle("primary", !this.#isDone);
  }

  /** One at a time, since each starts from the attempts that the last one saved.
   * @param {Attempt["action"]} action */
  #ask(action) {
    const [work, { replies }] = [this.#work, this.#work];
    this.#asking = this.#asking.then(async () => {
      await this.host.settled();
      if (work === this.#work) await this.#answer(action, work, replies);
    });
  }

  /** @param {Attempt["action"]} action @param {Work} work @param {Work["replies"]} replies */
  async #answer(action, work, replies) {
    const { name, dragged } = this.question;
    const checked = JSON.stringify([replies, dragged]);
    const answer = await this.host.ask("practice", {
      action,
      replies,
      isHinted: work.isHinted,
      isRepeat: checked === work.checked,
      attempts: progress.current().practice[name],
    });
    if (answer.problem !== undefined) return this.#help.replaceChildren(alertOf(answer.problem));
    const { attempts, noted } = answer;
    if (Object.keys(attempts).length)
      progress.update((state) => (state.practice[name] = { ...state.practice[name], ...attempts }));
    if (noted)
      progress.update((state) => noteAnswer(state, noted.topic, noted.isRight, noted.mistakes));
    work.isHinted = answer.isHinted;
    if (answer.isMarked) work.checked = checked;
    if (work !== this.#work) return;
    // What has been typed since was not marked.
    const marks = answer.marks.filter(({ part }) => work.replies[part] === replies[part]);
    showMarks(this.#answers, marks);
    morph(this.#help, answer.help);
    showSteps(answer.steps);
    this.#isDone = answer.isDone;
    this.#stress();
    if (action === "check") say(answer.spoken);
    /** @type {HTMLElement | null} */ (
      this.#help.querySelector(`[data-help="${action}"]`)
    )?.focus();
  }
}
