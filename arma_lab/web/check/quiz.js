// A few questions on one page, each answered once. A lesson's check and the review are made of it.

import { clearOnEdit, fill, lock, repliesIn, showMarks, sign } from "../answer/marks.js";
import { alertOf, button, element, rich } from "../common/dom.js";
import { say } from "../common/speech.js";
import { focusOn } from "../page/focus.js";
import * as progress from "../progress/progress.js";
import { noteAnswer } from "../progress/results.js";
import * as stage from "../stage/stage.js";

/** @import { MountHost, PosedQuestion } from "../page/messages.js" */
/** @typedef {{ isGood: boolean, headline: string, advice: string }} Conclusion */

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
   * @param {(right: number, of: number) => Conclusion} conclude Called once all are answered.
   * @param {() => void} again
   */
  constructor(node, host, conclude, again) {
    node.className = "quiz";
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
    const again = button("New questions", this.again);
    const row = element("p", { class: "onward" }, again);
    if (posed.problem !== undefined) {
      this.node.replaceChildren(alertOf(posed.problem), row);
      return takesFocus ? again.focus() : undefined;
    }
    const score = element("div", { class: "score" });
    const forms = posed.questions.map((question, index) =>
      this.#form(question, `Question ${index + 1} of ${topics.length}`, topics[index], seed, () =>
        this.#count(score),
      ),
    );
    this.node.replaceChildren(...forms, score, row);
    if (takesFocus) forms[0]?.querySelector("h3")?.focus();
  }

  /** After each answer. It returns the result in a few words, once there is one.
   * @param {HTMLElement} score */
  #count(score) {
    const forms = [...this.node.querySelectorAll("form")];
    const outcomes = forms.map(({ dataset }) => dataset.outcome ?? "none");
    if (outcomes.includes("none")) return "";
    // One way to the result is enough.
    for (const send of this.node.querySelectorAll(".send")) {
      if (send === document.activeElement) send.textContent = "See the result";
      else send.parentElement?.remove();
    }
    const right = outcomes.filter((outcome) => outcome === "right").length;
    const { isGood, headline, advice } = this.conclude(right, forms.length);
    score.dataset.tone = isGood ? "good" : "notice";
    score.replaceChildren(
      element("p", { class: "headline" }, headline, element("span", {}, ...outcomes.map(sign))),
      element("p", {}, advice),
    );
    return headline;
  }

  /** To the next question that is still open, or else the result. @param {HTMLElement} form */
  #goOn(form) {
    const open = "form:not([data-outcome]) h3";
    const titles = [...this.node.querySelectorAll(open)];
    const later = titles.find(
      (title) => form.compareDocumentPosition(title) & Node.DOCUMENT_POSITION_FOLLOWING,
    );
    const target = later ?? titles.at(0) ?? this.node.querySelector(".score");
    if (target) (focusOn(target).closest("form") ?? target).scrollIntoView({ block: "nearest" });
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
   * @param {() => string} count
   */
  #form(question, title, topic, seed, count) {
    const answers = rich("div", question.fields, { class: "answers" });
    const send = element("button", { class: "send" }, "Mark my answer");
    const note = element("span", { class: "goals" }, question.precision);
    const after = element("div", { class: "prose" });
    const form = element(
      "form",
      { class: "card", "data-question": topic, "data-seed": seed },
      element("h3", { tabindex: -1 }, title),
      rich("div", question.prompt, { class: "prose" }),
      question.stage ? this.#figure(question.stage) : "",
      answers,
      after,
      element("p", { class: "onward" }, send, note),
    );
    clearOnEdit(answers);
    form.oninput = () => send.classList.add("primary");
    let isBusy = false;
    form.onsubmit = async (event) => {
      event.preventDefault();
      if (form.dataset.outcome) return this.#goOn(form);
      if (isBusy) return;
      isBusy = true;
      const replies = repliesIn(answers);
      const judged = await this.host.ask("judge", { topic, seed, replies });
      isBusy = false;
      if (judged.problem !== undefined) return after.replaceChildren(alertOf(judged.problem));
      // The marks are for these, whatever has been changed since.
      fill(answers, replies);
      showMarks(answers, judged.marks);
      after.innerHTML = judged.html;
      if (judged.outcome === "open") return say(judged.spoken);
      form.dataset.outcome = judged.outcome;
      if (answers.querySelector("[type=radio]:focus:not(:checked)")) send.focus();
      lock(answers);
      send.classList.remove("primary");
      send.textContent = "Next question";
      note.remove();
      const isRight = judged.outcome === "right";
      progress.update((state) => noteAnswer(state, topic, isRight, judged.mistakes));
      if (form.isConnected) say(`${judged.spoken} ${count()}`.trim());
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
