// Giving a lecture: one slide at a time, each with a live stage, stepped through by the clicker.

import { obeyClicker } from "../present/clicker.js";
import { alertOf, button, element, rich } from "../common/dom.js";
import { NotesWindow } from "./notes.js";
import { plotlyLoaded } from "../plots/plot.js";
import { LiveSlide } from "./slide.js";

const LEAST_ZOOM = 0.4;

export class Show {
  #listening = new AbortController();
  /** @type {Promise<unknown>} */
  #moving = Promise.resolve();
  #place = -1;

  /**
   * Slides with a fault are left out, and their faults are listed on the first slide shown.
   * @param {LecturePage} page
   * @param {Lecture} lecture
   * @param {number} first
   */
  constructor(page, lecture, first) {
    const sound = lecture.slides.flatMap((slide) => slide.shown ?? []);
    this.slides = sound.map((shown) => new LiveSlide(shown, page));
    this.faults = element(
      "div",
      { class: "faults" },
      ...[...lecture.problems, ...lecture.slides.flatMap((slide) => slide.faults)].map(alertOf),
    );
    this.words = element("div", { class: "slide-words" });
    this.holder = element("div", { class: "holder" });
    this.list = element("select", { "aria-label": "Slide" });
    this.list.append(
      ...sound.map(
        (shown, index) =>
          new Option(`${index + 1}. ${rich("span", shown.title).textContent}`, String(index)),
      ),
    );
    this.list.onchange = () => {
      const chosen = Number(this.list.value);
      this.#inTurn(() => this.#open(chosen));
    };
    const bar = element(
      "nav",
      { "aria-label": "Lecture" },
      button("Back", () => this.advance(-1), { title: "Page Up" }),
      button("Next", () => this.advance(1), { title: "Page Down or Space" }),
      this.list,
      button("Notes", () => this.#openNotes(), { title: "N" }),
      button("Full screen", () =>
        document.fullscreenElement
          ? document.exitFullscreen()
          : document.documentElement.requestFullscreen(),
      ),
      button("Exit", () => page.leaveShow(), { title: "Esc" }),
    );
    this.node = element(
      "div",
      { class: "arma-lecture" },
      this.faults,
      this.words,
      this.holder,
      bar,
    );
    page.parent.append(this.node);
    const { signal } = this.#listening;
    this.notes = new NotesWindow(obeyClicker((direction) => this.advance(direction), signal));
    addEventListener("resize", () => this.#fitWords(), { signal });
    addEventListener("keydown", (event) => this.#press(event, page), { signal });
    const start = lecture.slides.slice(0, first).filter((slide) => slide.shown).length;
    this.#inTurn(() => plotlyLoaded.then(() => this.#open(Math.min(start, sound.length - 1))));
  }

  /** @param {number} direction */
  advance(direction) {
    this.#inTurn(async () => {
      this.faults.remove();
      if (this.slides[this.#place].stepBy(direction)) this.#write();
      else await this.#open(this.#place + direction);
    });
  }

  destroy() {
    this.#listening.abort();
    this.slides[this.#place]?.close();
    this.notes.close();
    this.node.remove();
  }

  /** Quick presses are all obeyed, in order. @param {() => unknown} move */
  #inTurn(move) {
    this.#moving = this.#moving.then(() => this.#listening.signal.aborted || move());
  }

  /** @param {number} place */
  async #open(place) {
    if (!this.slides[place]) return;
    await this.slides[this.#place]?.leave();
    if (this.#listening.signal.aborted) return;
    this.#place = place;
    this.node.dataset.slide = String(place + 1);
    this.list.value = String(place);
    history.replaceState(history.state, "", `${location.pathname}${location.search}#${place + 1}`);
    this.#write();
    this.slides[place].enter(this.holder);
    this.slides[place + 1]?.prepare();
  }

  #write() {
    const slide = this.slides[this.#place];
    /** @param {string[]} lines @param {number} index */
    const part = (lines, index) =>
      element(
        "div",
        { class: index < slide.step.parts ? "" : "unrevealed" },
        ...lines.map((line) => rich("p", line)),
      );
    this.words.replaceChildren(rich("h2", slide.shown.title), ...slide.shown.parts.map(part));
    this.node.classList.toggle("only-words", !slide.shown.view);
    this.#fitWords();
    this.notes.show(
      slide,
      this.slides[this.#place + 1],
      `${this.#place + 1} / ${this.slides.length}`,
    );
  }

  #fitWords() {
    const { words } = this;
    let zoom = 1;
    do words.style.setProperty("--zoom", String(zoom));
    while (
      (zoom *= 0.95) > LEAST_ZOOM &&
      (words.scrollHeight > words.clientHeight + 3 || words.scrollWidth > words.clientWidth + 1)
    );
  }

  #openNotes() {
    if (!this.notes.open())
      this.words.append(
        alertOf("The browser blocked the second window. Allow pop-ups for this page."),
      );
  }

  /** @param {KeyboardEvent} event @param {LecturePage} page */
  #press(event, page) {
    if (
      /** @type {Element} */ (event.target).closest?.("input[type=text], dialog") ||
      event.ctrlKey ||
      event.metaKey ||
      event.altKey
    )
      return;
    if (event.key === "Escape") page.leaveShow();
    if (event.key.toLowerCase() === "n") this.#openNotes();
  }
}
