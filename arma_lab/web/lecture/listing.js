// What the editor and a ready lecture share: a row of tools, messages, and a list of cards.

import { alertOf, button, element } from "../common/dom.js";
import { saved } from "./files.js";
import { Previews } from "./previews.js";
import { print } from "./printing.js";

/** @typedef {import("./card.js").Card} Card */

/** @template {Card} Kind */
export class Listing {
  /** @type {Kind[]} */
  cards = [];

  /** @param {LecturePage} page @param {Lecture} lecture */
  constructor(page, lecture) {
    this.page = page;
    this.lecture = lecture;
    this.tools = element("div", { class: "tools" });
    this.status = element("p", { class: "status", role: "status" });
    this.alerts = element("div", { class: "alerts" });
    this.attention = element("p", { class: "attention" });
    this.list = element("ol", { class: "slides", "aria-label": "Slides" });
    const parts = [this.tools, this.status, this.alerts, this.attention, this.list];
    this.node = element("div", { class: "arma-editor" }, ...parts);
    this.previews = new Previews(page, this.list, () => this.#point());
  }

  /** The lecture, once the server has read its latest words. */
  async current() {
    return this.lecture;
  }

  /** @param {Card} [first] */
  async present(first) {
    const lecture = await this.current();
    if (lecture.slides.some((slide) => slide.shown))
      this.page.present(lecture, Math.max(0, this.cards.indexOf(/** @type {Kind} */ (first))));
    else this.status.textContent = "There is no slide to show yet.";
  }

  /** @param {() => string} text That of its file. */
  commonTools(text) {
    return {
      present: button("Present", () => this.present(), { class: "primary" }),
      save: button("Save file", () => (this.status.textContent = saved(this.lecture, text()))),
      print: button("Print or save as PDF", () => this.#print()),
    };
  }

  /** Put the cards in their order. One that stays where it is keeps the focus. */
  arrange() {
    const nodes = new Set(this.cards.map((card) => card.node));
    for (const node of [...this.list.querySelectorAll(":scope > li")])
      if (!nodes.has(/** @type {HTMLLIElement} */ (node))) node.remove();
    this.cards.forEach((card, index) => {
      const occupant = this.list.children[index] ?? null;
      if (occupant !== card.node) this.list.insertBefore(card.node, occupant);
      card.place({ index, isLast: index === this.cards.length - 1 });
    });
    this.previews.follow(this.cards);
    this.#point();
  }

  /** @param {string[]} others Besides those of the lecture as a whole. */
  showProblems(others = []) {
    const { problems, remarks } = this.lecture;
    this.alerts.replaceChildren(
      ...[...others, ...problems].map(alertOf),
      ...remarks.map((text) => element("p", { class: "remark" }, text)),
    );
  }

  destroy() {
    this.previews.follow([]);
    this.node.remove();
  }

  /** In a long lecture, a message may be far down the page. */
  #point() {
    const ways = this.cards.flatMap((card, index) => {
      const name = { "aria-label": `Go to slide ${index + 1}` };
      const go = () => card.node.querySelector("button")?.focus();
      return card.needsAttention ? [button(String(index + 1), go, name)] : [];
    });
    const words = ways.length > 1 ? "These slides need a look:" : "One slide needs a look:";
    const numbers = ways.map((way) => way.textContent).join();
    if (numbers !== this.attention.dataset.slides)
      this.attention.replaceChildren(...(ways.length ? [words, ...ways] : []));
    this.attention.dataset.slides = numbers;
    const buttons = this.attention.querySelectorAll("button");
    ways.forEach((way, index) => (buttons[index].onclick = way.onclick));
  }

  async #print() {
    const lecture = await this.current();
    if (!lecture.slides.some((slide) => slide.shown))
      return void (this.status.textContent = "There is no slide to print yet.");
    try {
      await print(this.page, lecture);
    } catch (error) {
      this.showProblems([`The lecture was not printed. ${/** @type {Error} */ (error).message}`]);
    }
  }
}
