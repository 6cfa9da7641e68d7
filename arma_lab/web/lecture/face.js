// What a room sees of a slide: its title, its words, a place for its figure, and a question's phases.

import { element, rich } from "../common/dom.js";

const PHASES = ["Vote", "Discuss", "Vote again", "Answer"];
const LEAST_WORDS_ZOOM = 0.4;
const READABLE_PIXELS = 18;

export class Face {
  /** @param {Pick<ShownSlide, "title" | "layout" | "parts" | "steps">} slide */
  constructor({ title, layout, parts, steps }) {
    this.parts = parts.map((html) => rich("div", html));
    this.words = element("div", { class: "slide-words" }, ...this.parts);
    this.words.addEventListener("load", () => this.fit(), { capture: true }); // of a picture
    this.holder = element("div", { class: "holder" });
    this.phases = PHASES.map((phase) => element("li", {}, phase));
    const head = element("header", {}, rich("h2", title));
    this.isQuestion = steps.some((step) => step.phase);
    if (this.isQuestion)
      head.append(
        element("ol", { class: "phases", "aria-label": "This question" }, ...this.phases),
      );
    this.node = element(
      "section",
      { class: "arma-slide", "data-layout": layout },
      head,
      this.words,
      this.holder,
    );
  }

  /** Words that are still to come keep their room, so nothing jumps. @param {SlideStep} step */
  show(step) {
    this.parts.forEach((part, index) => part.classList.toggle("unrevealed", index >= step.parts));
    this.node.dataset.phase = step.phase;
    const isCovered = this.isQuestion && step.phase !== PHASES.at(-1) && step.covered.length > 0;
    this.node.classList.toggle("keeps-secret", isCovered);
    for (const each of this.phases)
      each.setAttribute("aria-current", each.textContent === step.phase ? "step" : "false");
  }

  /** Call once it is on the page. Words shrink rather than spill, and `data-cramped` says when they are too small. */
  fit() {
    const { words } = this;
    const spills = (/** @type {Element} */ node) => node.scrollWidth > node.clientWidth + 1;
    const isTooLarge = () =>
      words.scrollHeight > words.clientHeight + 2 ||
      [words, ...words.querySelectorAll(".displayed, pre")].some(spills);
    let zoom = 1;
    words.style.setProperty("--zoom", "1");
    while (zoom > LEAST_WORDS_ZOOM && isTooLarge())
      words.style.setProperty("--zoom", String((zoom *= 0.95)));
    const pixels = Number.parseFloat(getComputedStyle(words).fontSize);
    words.toggleAttribute("data-cramped", zoom < 1 && pixels < READABLE_PIXELS);
  }
}
