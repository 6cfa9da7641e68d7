// The speaker's second window: the notes, what comes next, and a clock.

import { element, rich } from "../common/dom.js";

const STYLE = `
  body { margin: 0; padding: 16px 24px; background: #12161d; color: #e8ecf2; font: 22px/1.4 sans-serif; }
  header { display: flex; justify-content: space-between; gap: 1em; font-size: 1.5em; font-variant-numeric: tabular-nums; }
  main { display: grid; grid-template-columns: 3fr 2fr; gap: 28px; }
  h1, h2 { font-size: 1.1em; }
  aside { color: #aab3c1; font-size: 0.85em; }`;

/** @typedef {import("./slide.js").LiveSlide} LiveSlide */

export class NotesWindow {
  /** @type {Window | null} */
  #view = null;
  /** @type {Timer} */
  #clock;
  /** @type {[LiveSlide, LiveSlide | undefined, string] | null} */
  #shown = null;
  #started = Date.now();

  /** `listenTo` makes a window obey the clicker. @param {(view: Window) => void} listenTo */
  constructor(listenTo) {
    this.listenTo = listenTo;
    this.number = element("span");
    this.time = element("span", { role: "timer" });
    this.own = element("section");
    this.next = element("aside");
  }

  /** Says whether the browser allowed it. */
  open() {
    if (this.#view && !this.#view.closed) {
      this.#view.focus();
      return true;
    }
    if (!(this.#view = window.open("", "", "popup,width=960,height=640"))) return false;
    const { head, body } = this.#view.document;
    head.append(element("title", {}, "Speaker's notes"), element("style", {}, STYLE));
    body.append(
      element("header", {}, this.number, this.time),
      element("main", {}, this.own, this.next),
    );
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
    if (!this.#view || this.#view.closed) return;
    /** @param {string[]} parts */
    const paragraphs = (parts) => parts.map((html) => rich("div", html));
    const { title, parts, notes } = slide.shown;
    this.number.textContent = slide.stepsLeft
      ? `${number}, with ${slide.stepsLeft} more to reveal`
      : number;
    this.own.replaceChildren(rich("h1", title), ...paragraphs([notes, ...parts.slice(1)]));
    const next = following?.shown;
    this.next.replaceChildren(
      rich("h2", next ? `Next: ${next.title}` : "This is the last slide."),
      ...paragraphs(next?.parts.slice(0, 1) ?? []),
    );
  }

  close() {
    clearInterval(this.#clock);
    this.#view?.close();
  }

  #tick() {
    const seconds = Math.round((Date.now() - this.#started) / 1000);
    const now = new Date().toLocaleTimeString([], { hour: "2-digit", minute: "2-digit" });
    this.time.textContent = `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, "0")} so far · ${now}`;
  }
}
