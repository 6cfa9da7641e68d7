// A question about the scene below it. Answering it loads its model there, and uncovers the scene.

import { clearMarks, showMarks, wordFor } from "../answer/marks.js";
import { button, element, rich } from "../common/dom.js";
import { say } from "../common/speech.js";
import { plotlyLoaded } from "../plots/plot.js";
import * as progress from "../progress/progress.js";
import { Sketchpad } from "../plots/sketchpad.js";
import { reveal, watchStanding } from "./veil.js";

/** @typedef {PredictionCard & { choices: string, dark: Colours }} CardData */
/** @typedef {number | number[]} Answer The option that was chosen, or the heights drawn. */

/** @type {Record<string, number>} */
const MOVES = { ArrowUp: -1, ArrowLeft: -1, ArrowDown: 1, ArrowRight: 1 };
/** @type {Record<string, string>} */
const STANDINGS = {
  asked: "The picture below has this question's settings.",
  loading: "The picture below is changing to this question's settings…",
  other: "The picture below no longer has this question's settings.",
};
/** @type {WeakMap<Element, Card & { signature: string }>} */
const cards = new WeakMap();

/** @param {Element} parent @param {CardData} data */
export async function show(parent, data) {
  if (data.sketch) await plotlyLoaded;
  const signature = JSON.stringify(data);
  if (cards.get(parent)?.signature === signature) return;
  remove(parent);
  cards.set(parent, Object.assign(new Card(parent, data), { signature }));
}

/** @param {Element} parent */
export function remove(parent) {
  cards.get(parent)?.destroy();
  cards.delete(parent);
}

class Card {
  #listening = new AbortController();

  /** @param {Element} parent @param {CardData} data */
  constructor(parent, data) {
    this.data = data;
    const question = rich("p", `<strong>Predict.</strong> ${data.question}`, {
      id: `question-${data.key}`,
    });
    this.answers = element(
      "div",
      { class: "answers" },
      rich("div", data.choices, { "data-part": 0 }),
    );
    this.again = this.#wayBack();
    this.buttons = element("div", { class: "buttons" });
    const attributes = { class: "arma-prediction", "data-prediction": data.key, role: "group" };
    this.node = element("div", { ...attributes, "aria-labelledby": question.id }, question);
    parent.append(this.node);
    const saved = progress.current().predictions[data.key];
    if (data.sketch) this.#offerSketch(data.sketch, saved);
    else this.#offerOptions(saved);
    this.node.append(this.answers, this.buttons);
  }

  destroy() {
    this.#listening.abort();
    this.pad?.destroy();
    this.node.remove();
  }

  /** Says whether the reply still speaks of the picture below, beside a button that makes it so. */
  #wayBack() {
    const { scene } = this.data;
    const words = element("span");
    const note = element("p", { class: "standing", "data-room-for": STANDINGS.loading }, words);
    const tell = (standing = "") => {
      note.dataset.standing = standing;
      words.textContent = STANDINGS[standing] ?? "";
    };
    watchStanding(scene, tell, this.#listening.signal);
    return [button("Show this question's model again", () => reveal(scene)), note];
  }

  /** @param {Answer} answer @param {"right" | "wrong"} kind */
  #commit(answer, kind) {
    progress.update((state) => (state.predictions[this.data.key] = answer));
    say(wordFor(kind));
    reveal(this.data.scene);
  }

  /** @param {boolean} isRight @param {string} why */
  #mark(isRight, why) {
    const kind = isRight ? "right" : "wrong";
    showMarks(this.answers, [{ part: 0, kind, why }]);
    if (!this.again[0].parentNode) this.buttons.append(...this.again);
    return kind;
  }

  /** @param {Answer} [saved] */
  #offerOptions(saved) {
    const { options } = this.data;
    const radios = [...this.answers.querySelectorAll("input")];
    /** @param {number} index */
    const answer = (index) => {
      radios[index].checked = true;
      return this.#mark(options[index].isRight, options[index].reply);
    };
    radios.forEach((radio, index) => {
      radio.onchange = () => this.#commit(index, answer(index));
      // Left to themselves the arrows would answer, with whichever option came next.
      radio.onkeydown = (event) => {
        if (event.key === "Enter") radio.click();
        if (!(event.key in MOVES)) return;
        event.preventDefault();
        radios.at((index + MOVES[event.key]) % radios.length)?.focus();
      };
    });
    if (typeof saved === "number" && saved < options.length) answer(saved);
  }

  /** @param {SketchTask} sketch @param {Answer} [saved] */
  #offerSketch(sketch, saved) {
    const { reply, dark } = this.data;
    const isAnswered = Array.isArray(saved) && saved.length === sketch.places.length;
    const pad = (this.pad = new Sketchpad(this.node, sketch, dark, isAnswered ? saved : null));
    const check = button("", () => {
      const kind = setChecked(!pad.isChecked);
      if (kind) this.#commit([...pad.guess], kind);
    });
    /** @param {boolean} isChecked */
    const setChecked = (isChecked) => {
      pad.setChecked(isChecked);
      check.textContent = isChecked ? "Draw again" : "Check my drawing";
      check.classList.toggle("primary", !isChecked);
      if (!isChecked) return clearMarks(this.answers);
      const { isRight, words } = pad.verdict;
      return this.#mark(isRight, `${words} ${reply}`);
    };
    this.buttons.append(check);
    setChecked(isAnswered);
  }
}
