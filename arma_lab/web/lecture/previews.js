// Gives each card its thumbnail once it nears the screen, and then measures every slide.

import { isDark } from "../plots/look.js";

/** @typedef {import("./card.js").Card} Card */

export class Previews {
  /** @type {Card[]} */
  #cards = [];
  /** @type {WeakSet<Element>} */
  #near = new WeakSet();
  /** What each card was last drawn from, and measured from. @type {WeakMap<Card, string>} */
  #drawn = new WeakMap();
  /** @type {WeakMap<Card, string>} */
  #measured = new WeakMap();
  #isBusy = false;

  /** @param {LecturePage} page @param {HTMLElement} list @param {() => void} onMeasured */
  constructor(page, list, onMeasured) {
    this.page = page;
    this.list = list;
    this.onMeasured = onMeasured;
    this.observer = new IntersectionObserver((entries) => {
      for (const { target, isIntersecting } of entries)
        this.#near[isIntersecting ? "add" : "delete"](target);
      this.#work();
    });
    // The stylesheet gives one colour a transition, which is how a change of theme gets here.
    list.ontransitionend = () => this.#work();
  }

  /** @param {Card[]} cards */
  follow(cards) {
    this.#cards = cards;
    this.observer.disconnect();
    for (const card of cards) this.observer.observe(card.node);
  }

  async #work() {
    if (this.#isBusy) return;
    this.#isBusy = true;
    this.list.setAttribute("data-drawing", "");
    // The list is hidden during a show, which must have the machine to itself.
    for (let job; this.list.offsetParent && (job = this.#next());) await job.catch(reportError);
    this.list.removeAttribute("data-drawing");
    this.#isBusy = false;
  }

  #next() {
    const theme = isDark(this.list);
    const near = this.#cards.filter((card) => this.#near.has(card.node));
    const blank = near.find((card) => this.#drawn.get(card) !== card.look + theme);
    if (blank) {
      this.#drawn.set(blank, blank.look + theme);
      return this.#draw(blank);
    }
    const card = [...near, ...this.#cards].find((each) => this.#measured.get(each) !== each.look);
    return card && this.#measure(card);
  }

  /** At its last step, but a question keeps its answer. @param {Card} card */
  async #draw(card) {
    const { shown } = card.slide;
    const step = shown?.steps.find((each) => each.phase) ?? shown?.steps.at(-1);
    card.thumbnail.show(shown && step ? await this.page.studio.picture(shown, step) : null);
  }

  /** @param {Card} card */
  async #measure(card) {
    const { look, slide } = card;
    this.#measured.set(card, look);
    const misfits = slide.shown ? await this.page.studio.misfits(slide.shown) : [];
    if (look !== card.look) return;
    card.advise(misfits);
    this.onMeasured();
  }
}
