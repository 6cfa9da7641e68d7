// A few questions on one page, each answered once. A lesson's check and the review are made of it.

import { alertOf, button, element, rich } from "../common/dom.js";
import * as progress from "../progress/progress.js";
import { noteAnswer } from "../progress/results.js";
import * as stage from "../stage/stage.js";

/** @import { MountHost, PosedQuestion } from "../page/messages.js" */

export const freshSeed = () => crypto.getRandomValues(new Uint32Array(1))[0];

export class Quiz {
  /** @type {HTMLElement[]} */
  #figures = [];
  /** Stands for the latest draw. */
  #run = {};
  #seed = freshSeed();

  /**
   * @param {HTMLElement} node
   * @param {MountHost} host
   * @param {(right: number, of: number) => string} conclude What to say once all are answered.
   * @param {() => void} again
   */
  constructor(node, host, conclude, again) {
    node.className = "practice quiz";
    this.node = node;
    this.host = host;
    this.conclude = conclude;
    this.again = again;
  }

  /** @param {string[]} topics */
  async draw(topics, { takesFocus = false } = {}) {
    const [run, seed] = [(this.#run = {}), (this.#seed = (this.#seed + 1) >>> 0)];
    const posed = await this.host.ask("pose", { topics, seed });
    if (run !== this.#run) return;
    this.close();
    const again = element("p", { class: "onward" }, button("New questions", this.again));
    if (posed.problem !== undefined)
      return this.node.replaceChildren(alertOf(posed.problem), again);
    const score = element("p", { class: "score", role: "status" });
    /** @type {boolean[]} */
    const outcomes = [];
    /** @param {boolean} isRight */
    const count = (isRight) => {
      if (outcomes.push(isRight) < topics.length) return;
      score.textContent = this.conclude(outcomes.filter(Boolean).length, topics.length);
    };
    const forms = posed.questions.map((question, index) =>
      this.#form(question, `Question ${index + 1} of ${topics.length}`, topics[index], seed, count),
    );
    this.node.replaceChildren(...forms, score, again);
    if (takesFocus) forms[0]?.querySelector("h3")?.focus();
  }

  close() {
    this.#run = {};
    this.#figures.splice(0).forEach(stage.remove);
  }

  /**
   * @param {PosedQuestion} question
   * @param {string} title
   * @param {string} topic
   * @param {number} seed
   * @param {(isRight: boolean) => void} count
   */
  #form(question, title, topic, seed, count) {
    const fields = rich("div", question.fields, { class: "onward" });
    const send = element("button", { class: "next" }, "Mark my answer");
    const marks = element("div", { class: "prose", role: "status", tabindex: -1 });
    const form = element(
      "form",
      { "data-question": topic, "data-seed": seed },
      element("h3", { tabindex: -1 }, title),
      rich("div", question.prompt, { class: "prose" }),
      question.stage ? this.#figure(question.stage) : "",
      fields,
      element(
        "p",
        { class: "onward" },
        send,
        element("span", { class: "goals" }, question.precision),
      ),
      marks,
    );
    const inputs = [...fields.querySelectorAll("input")];
    let isBusy = false;
    form.onsubmit = async (event) => {
      event.preventDefault();
      if (isBusy) return;
      isBusy = true;
      const given = new FormData(form);
      const replies = [...new Set(inputs.map(({ name }) => name))].map(
        (name) => /** @type {string | null} */ (given.get(name)),
      );
      const judged = await this.host.ask("judge", { topic, seed, replies });
      isBusy = judged.problem === undefined && judged.outcome !== "open";
      if (judged.problem !== undefined) return marks.replaceChildren(alertOf(judged.problem));
      marks.innerHTML = judged.html;
      if (!isBusy) return;
      const isRight = judged.outcome === "right";
      form.dataset.outcome = judged.outcome;
      if (form.contains(document.activeElement)) marks.focus({ preventScroll: true });
      for (const input of inputs) input.disabled = true;
      send.parentElement?.remove();
      progress.update((state) => noteAnswer(state, topic, isRight, judged.mistakes));
      count(isRight);
    };
    return form;
  }

  /** @param {StageData} data */
  #figure(data) {
    const node = element("div", { class: "figures" });
    this.#figures.push(node);
    stage.show(node, data, { ...this.host, commit() {} });
    return node;
  }
}
