// A question about the scene below it. Answering it loads its model there, and uncovers the scene.

import { button, element, rich } from "../common/dom.js";
import { plotlyLoaded } from "../plots/plot.js";
import * as progress from "../progress/progress.js";
import { Sketchpad } from "../plots/sketchpad.js";
import { reveal, watchStanding } from "./veil.js";

/** @typedef {PredictionCard & { dark: Colours }} CardData */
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
    this.reply = element("div", { class: "reply", role: "status" });
    this.again = this.#wayBack();
    this.buttons = element("div", { class: "buttons" });
    const attributes = { class: "arma-prediction", "data-prediction": data.key, role: "group" };
    this.node = element("div", { ...attributes, "aria-labelledby": question.id }, question);
    parent.append(this.node);
    const saved = progress.current().predictions[data.key];
    if (data.sketch) this.#offerSketch(data.sketch, saved);
    else this.#offerOptions(saved);
    this.node.append(this.reply, this.buttons);
  }

  destroy() {
    this.#listening.abort();
    this.pad?.destroy();
    this.node.remove();
  }

  /** Says whether the reply still speaks of the picture below, beside a button that makes it so. */
  #wayBack() {
    const { scene } = this.data;
    const words = element("span", { "aria-live": "polite" });
    const note = element("p", { class: "standing", "data-room-for": STANDINGS.loading }, words);
    const say = (standing = "") => {
      note.dataset.standing = standing;
      words.textContent = STANDINGS[standing] ?? "";
    };
    watchStanding(scene, say, this.#listening.signal);
    return [button("Show this question's model again", () => reveal(scene)), note];
  }

  /** @param {Answer} answer */
  #commit(answer) {
    progress.update((state) => (state.predictions[this.data.key] = answer));
    reveal(this.data.scene);
  }

  /** @param {Answer} [saved] */
  #offerOptions(saved) {
    const { key, options } = this.data;
    const radios = options.map(() => element("input", { type: "radio", name: key }));
    /** @param {number} index */
    const answer = (index) => {
      const { isRight, reply } = options[index];
      const verdict = element(
        "strong",
        { class: isRight ? "right" : "wrong" },
        isRight ? "Yes. " : "Not quite. ",
      );
      radios[index].checked = true;
      this.reply.replaceChildren(verdict, rich("span", reply));
      if (!this.buttons.firstChild) this.buttons.append(...this.again);
    };
    radios.forEach((radio, index) => {
      radio.onchange = () => {
        answer(index);
        this.#commit(index);
      };
      // Left to themselves the arrows would answer, with whichever option came next.
      radio.onkeydown = (event) => {
        if (event.key === "Enter") radio.click();
        if (!(event.key in MOVES)) return;
        event.preventDefault();
        radios.at((index + MOVES[event.key]) % radios.length)?.focus();
      };
    });
    const labels = options.map(({ text }, index) =>
      element("label", {}, radios[index], rich("span", text)),
    );
    this.node.append(
      element(
        "div",
        { class: "choices", role: "radiogroup", "aria-label": "Your prediction" },
        ...labels,
      ),
    );
    if (typeof saved === "number" && saved < options.length) answer(saved);
  }

  /** @param {SketchTask} sketch @param {Answer} [saved] */
  #offerSketch(sketch, saved) {
    const { reply, dark } = this.data;
    const isAnswered = Array.isArray(saved) && saved.length === sketch.places.length;
    const pad = (this.pad = new Sketchpad(this.node, sketch, dark, isAnswered ? saved : null));
    const check = button("", () => {
      setChecked(!pad.isChecked);
      if (pad.isChecked) this.#commit([...pad.guess]);
    });
    /** @param {boolean} isChecked */
    const setChecked = (isChecked) => {
      pad.setChecked(isChecked);
      check.textContent = isChecked ? "Draw again" : "Check my drawing";
      check.classList.toggle("primary", !isChecked);
      this.reply.replaceChildren(
        ...(isChecked ? [element("strong", {}, `${pad.verdict} `), rich("span", reply)] : []),
      );
      if (isChecked) this.buttons.append(...this.again);
    };
    this.buttons.append(check);
    setChecked(isAnswered);
  }
}
