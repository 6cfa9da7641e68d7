// The speaker's second window: the notes, what the next press does, the next slide, and a clock.

import { alertOf, element, rich } from "../common/dom.js";
import { Thumbnail } from "./mockup.js";

/** @typedef {import("./slide.js").LiveSlide} LiveSlide */

/** @type {Record<string, string>} */
const TO_PHASE = {
  Vote: "Puts the question to the vote.",
  Discuss: "Starts the discussion.",
  "Vote again": "Starts the second vote.",
};

/** The letters of its right options. @param {LiveSlide} slide */
const answerOf = ({ face }) =>
  [...face.words.querySelectorAll(".options > .right")]
    .map((right) => [...(right.parentElement?.children ?? [])].indexOf(right))
    .map((index) => String.fromCharCode(65 + index))
    .join(" and ");

/** A sentence, and any words that will appear. @param {LiveSlide} slide @param {SlideStep} next */
function pressing(slide, next) {
  const { step, shown } = slide;
  const answer = answerOf(slide);
  const isAnswer = next.phase === "Answer" && step.phase !== next.phase;
  const deeds = [
    isAnswer && (answer ? `Shows the answer, ${answer}.` : "Shows the answer."),
    next.phase !== step.phase && TO_PHASE[next.phase],
    next.view !== step.view && "Changes the figure.",
    step.covered.some((name) => !next.covered.includes(name)) && "Takes a cover off.",
    next.lines !== step.lines && "Adds a line to the derivation.",
  ].filter(Boolean);
  const words = shown.parts.slice(step.parts, next.parts).join("");
  if (words) deeds.push("Adds these words:");
  return [element("p", {}, deeds.join(" ") || "Changes nothing."), rich("div", words)];
}

export class NotesWindow {
  /** @type {Window | null} */
  #view = null;
  /** @type {Timer} */
  #clock;
  /** @type {[LiveSlide, LiveSlide | undefined, string] | null} */
  #shown = null;
  /** The slide of which the thumbnail is. @type {LiveSlide | undefined} */
  #pictured;
  #thumbnail = new Thumbnail();
  #started = Date.now();

  /**
   * @param {LecturePage} page
   * @param {(view: Window) => void} listenTo It makes a window obey the clicker.
   */
  constructor(page, listenTo) {
    this.page = page;
    this.listenTo = listenTo;
    this.number = element("span");
    this.time = element("span", { role: "timer" });
    this.trouble = element("div");
    this.own = element("div", { class: "own" });
    this.press = element("div", { class: "press" });
    this.next = element("h2");
  }

  get isOpen() {
    return Boolean(this.#view && !this.#view.closed);
  }

  /** Says whether the browser allowed it. */
  open() {
    if (this.isOpen) {
      this.#view?.focus();
      return true;
    }
    if (!(this.#view = window.open("", "", "popup,width=1000,height=640"))) return false;
    this.#furnish(this.#view.document);
    this.listenTo(this.#view);
    addEventListener("pagehide", () => this.close(), { once: true });
    clearInterval(this.#clock);
    this.#clock = setInterval(() => this.#tick(), 1000);
    this.#tick();
    if (this.#shown) this.show(...this.#shown);
    return true;
  }

  /** @param {LiveSlide} slide @param {LiveSlide | undefined} following @param {string} number */
  show(slide, following, number) {
    this.#shown = [slide, following, number];
    if (!this.isOpen) return;
    const { title, notes, steps } = slide.shown;
    const done = steps.length - slide.stepsLeft;
    const step = steps.length > 1 && `step ${done} of ${steps.length}`;
    this.number.textContent = [`Slide ${number}`, step, slide.step.phase]
      .filter(Boolean)
      .join(" · ");
    this.own.replaceChildren(rich("h1", title), rich("div", notes));
    const leaving = element("p", {}, following ? "Goes to the next slide." : "Does nothing.");
    const deeds = steps[done] ? pressing(slide, steps[done]) : [leaving];
    this.press.replaceChildren(element("h2", {}, "The next press"), ...deeds);
    this.next.innerHTML = following ? `Next: ${following.shown.title}` : "This is the last slide.";
    this.#picture(following);
  }

  /** What the room is not told. @param {string} problem */
  warn(problem) {
    this.trouble.replaceChildren(problem && alertOf(problem));
  }

  close() {
    clearInterval(this.#clock);
    this.#view?.close();
  }

  /** With the page's styles, fonts and theme. @param {Document} notes */
  #furnish(notes) {
    // A window with no doctype would lay a slide out by other rules.
    notes.write("<!doctype html><title>Speaker's notes</title><body>");
    notes.close();
    notes.documentElement.lang = document.documentElement.lang;
    for (const { href } of document.styleSheets)
      if (href) notes.head.append(element("link", { rel: "stylesheet", href }));
    [this.#thumbnail, this.#pictured] = [new Thumbnail(), undefined];
    const node = element(
      "div",
      { class: "arma-page arma-notes", role: "main" },
      element("div", { class: "top" }, this.number, this.time),
      this.trouble,
      this.own,
      element("aside", {}, this.press, this.next, this.#thumbnail.node),
    );
    node.style.colorScheme = getComputedStyle(this.page.parent).colorScheme;
    notes.body.append(node);
  }

  /** @param {LiveSlide | undefined} slide */
  async #picture(slide) {
    this.#thumbnail.node.hidden = !slide;
    if (slide === this.#pictured) return;
    this.#pictured = slide;
    this.#thumbnail.show(null);
    // The room's slide is drawn first, and one that is only passed through needs no picture.
    await new Promise((done) => setTimeout(done, 300));
    if (!slide || slide !== this.#pictured) return;
    const copy = await this.page.studio.picture({ ...slide.shown, views: slide.views }, slide.step);
    if (slide === this.#pictured && this.isOpen) this.#thumbnail.show(copy);
  }

  #tick() {
    const seconds = Math.round((Date.now() - this.#started) / 1000);
    const now = new Date().toLocaleTimeString([], { hour: "2-digit", minute: "2-digit" });
    const spent = `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, "0")}`;
    this.time.textContent = `${spent} so far · ${now}`;
  }
}
