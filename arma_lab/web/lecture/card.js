// One slide in a list: its thumbnail, its title, and whatever is wrong with it.

import { alertOf, button, element, refill, rich } from "../common/dom.js";
import { Thumbnail } from "./mockup.js";

export class Card {
  /** It differs if the slide would look different. */
  look = "";
  /** @type {string[]} */
  #advice = [];
  /** @type {Map<Element, string>} */
  #names = new Map();
  #title = "";

  /** @param {LectureSlide} slide @param {(card: Card) => void} present */
  constructor(slide, present) {
    this.slide = slide;
    this.thumbnail = new Thumbnail();
    /** @type {HTMLElement} */
    this.number = element("b", { class: "number" });
    this.caption = element("span", { class: "caption" });
    const show = button("Present", () => present(this), { class: "show" });
    this.actions = element("div", { class: "actions" }, this.named(show, "Present from slide #"));
    this.faults = element("div", { class: "faults" });
    this.node = element(
      "li",
      {},
      this.thumbnail.node,
      element("div", { class: "head" }, this.number, this.caption, this.actions),
      this.faults,
    );
  }

  get needsAttention() {
    return this.slide.faults.length + this.#advice.length > 0;
  }

  /** @template {Element} T @param {T} node @param {string} name With # for the slide's number. */
  named(node, name) {
    this.#names.set(node, name);
    return node;
  }

  /** @param {{ index: number, isLast: boolean }} place */
  place({ index }) {
    if (this.number.textContent === String(index + 1)) return;
    this.number.textContent = String(index + 1);
    for (const [node, name] of this.#names)
      node.setAttribute("aria-label", name.replace("#", String(index + 1)));
  }

  /** @param {LectureSlide} slide */
  update(slide) {
    const { shown, source } = (this.slide = slide);
    const links = shown?.views.map(({ link, display }) => [link, display]);
    this.look = JSON.stringify(
      shown && [shown.title, shown.layout, shown.parts, shown.steps, links],
    );
    const title = shown?.title ?? element("span", {}, source.title).innerHTML;
    if (title !== this.#title) this.caption.replaceChildren(rich("span", (this.#title = title)));
    this.thumbnail.node.classList.toggle("left-out", !shown && slide.faults.length > 0);
    this.advise(this.#advice);
  }

  /** @param {string[]} advice Why it does not fit. */
  advise(advice) {
    this.#advice = advice;
    const { faults, remarks } = this.slide;
    /** @param {string} text */
    const misfit = (text) => element("p", { "data-tone": "notice", role: "alert" }, text);
    refill(this.faults, [faults, advice, remarks], () => [
      ...faults.map((text) => this.pointing(alertOf(text))),
      ...advice.map(misfit),
      ...remarks.map((text) => this.pointing(element("p", { class: "remark" }, text))),
    ]);
  }

  /** A message as this kind of card shows it. @param {HTMLElement} message */
  pointing(message) {
    return message;
  }
}
