// The answer to a practice question: its boxes, its marks, the hint and the solution.

import { alertOf, button, element } from "../common/dom.js";
import { morph } from "../page/morph.js";
import * as progress from "../progress/progress.js";
import { noteAnswer } from "../progress/results.js";

/** @import { Attempt, MountHost } from "../page/messages.js" */
/** @typedef {{ label: string, options: string[] | null }} Field */
/**
 * @typedef {object} Question
 * @property {string} name Its set, as saved progress calls it.
 * @property {string} key
 * @property {(Field | null)[]} fields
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

/** @param {Field | null} spec @param {string} name @param {string | null} reply */
function field(spec, name, reply) {
  if (!spec) return "";
  if (!spec.options) {
    const box = element("input", { type: "text", name, autocomplete: "off", value: reply ?? "" });
    return element("label", {}, `${spec.label} `, box);
  }
  const options = spec.options.map((value) => {
    const radio = element("input", { type: "radio", name, value });
    return element("label", {}, Object.assign(radio, { checked: value === reply }), value);
  });
  return element("fieldset", {}, element("legend", {}, spec.label), ...options);
}

class Exercise {
  #key = "";
  #asking = Promise.resolve();
  #form = element("form", { class: "onward" });
  #note = element("p", { class: "goals" });
  #marks = element("div", { class: "prose", role: "status" });
  #help = element("div", { class: "prose", "aria-live": "polite" });
  #moves = element("span", { class: "moves" });
  #score = element("span", { class: "goals" });

  /** @param {HTMLElement} parent @param {Question} question @param {MountHost} host */
  constructor(parent, question, host) {
    this.question = question;
    this.host = host;
    this.#form.onsubmit = (event) => {
      event.preventDefault();
      this.#ask("check");
    };
    this.#form.oninput = () => {
      const given = new FormData(this.#form);
      this.#work.replies = this.question.fields.map(
        (_, index) => /** @type {string | null} */ (given.get(`part-${index}`)),
      );
    };
    const buttons = element(
      "p",
      { class: "onward" },
      button("Hint", () => this.#ask("hint")),
      button("Show the solution", () => this.#ask("solution"), { "data-clicker": "solution" }),
      this.#moves,
      this.#score,
    );
    parent.append(this.#form, this.#note, this.#marks, buttons, this.#help);
  }

  /** @param {Question} question */
  pose(question) {
    this.question = question;
    morph(this.#moves, question.moves);
    if (question.key !== this.#key) this.#begin();
    const { checked, isHinted } = this.#work;
    if (checked || isHinted || progress.current().practice[question.name]) this.#ask("");
  }

  get #work() {
    const { key, fields } = this.question;
    const work = works.get(key) ?? {
      replies: fields.map(() => null),
      checked: "",
      isHinted: false,
    };
    works.set(key, work);
    return work;
  }

  #begin() {
    const { key, fields, precision } = this.question;
    this.#key = key;
    this.#form.replaceChildren(
      ...fields.map((spec, index) => field(spec, `part-${index}`, this.#work.replies[index])),
      element("button", { class: "next" }, "Check"),
    );
    this.#note.textContent = precision && `${precision} You can type “0.4”, “0,4” or “2/5”.`;
    for (const node of [this.#marks, this.#help, this.#score]) node.replaceChildren();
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
    if (answer.problem !== undefined) return this.#marks.replaceChildren(alertOf(answer.problem));
    const { attempts, noted } = answer;
    if (Object.keys(attempts).length)
      progress.update((state) => (state.practice[name] = { ...state.practice[name], ...attempts }));
    if (noted)
      progress.update((state) => noteAnswer(state, noted.topic, noted.isRight, noted.mistakes));
    work.isHinted = answer.isHinted;
    if (answer.isMarked) work.checked = checked;
    if (work !== this.#work) return;
    morph(this.#marks, answer.marks);
    morph(this.#help, answer.help);
    this.#score.textContent = answer.score;
  }
}
