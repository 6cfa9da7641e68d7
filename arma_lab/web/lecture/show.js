// Giving a lecture: one slide at a time, each with a live stage, stepped through by the clicker.

import { obeyClicker } from "../present/clicker.js";
import { button, element, rich } from "../common/dom.js";
import { NotesWindow } from "./notes.js";
import { plotlyLoaded } from "../plots/plot.js";
import { LiveSlide } from "./slide.js";

export class Show {
  #listening = new AbortController();
  /** @type {Promise<unknown>} */
  #moving = Promise.resolve();
  #place = -1;

  /**
   * Slides with a fault are left out. The editor says why, and the room is never told.
   * @param {LecturePage} page
   * @param {Lecture} lecture
   * @param {number} first
   */
  constructor(page, lecture, first) {
    const sound = lecture.slides.flatMap((slide) => slide.shown ?? []);
    this.slides = sound.map((shown) => new LiveSlide(shown, page));
    this.number = element("span", { class: "number" });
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
    this.notesButton = button("Notes", () => this.#openNotes(), { title: "N" });
    const bar = element(
      "nav",
      { "aria-label": "Lecture" },
      button("Back", () => this.advance(-1), { title: "Page Up" }),
      button("Next", () => this.advance(1), { title: "Page Down or Space" }),
      this.list,
      this.notesButton,
      button("Full screen", () =>
        document.fullscreenElement
          ? document.exitFullscreen()
          : document.documentElement.requestFullscreen(),
      ),
      button("Exit", () => page.leaveShow(), { title: "Esc" }),
      this.number,
    );
    this.node = element("div", { class: "arma-lecture" }, bar);
    page.parent.append(this.node);
    const { signal } = this.#listening;
    this.notes = new NotesWindow(obeyClicker((direction) => this.advance(direction), signal));
    addEventListener("resize", () => this.slides[this.#place]?.face.fit(), { signal });
    addEventListener("keydown", (event) => this.#press(event, page), { signal });
    const start = lecture.slides.slice(0, first).filter((slide) => slide.shown).length;
    this.#inTurn(() => plotlyLoaded.then(() => this.#open(Math.min(start, sound.length - 1))));
  }

  /** @param {number} direction */
  advance(direction) {
    this.#inTurn(async () => {
      if (await this.slides[this.#place].stepBy(direction)) this.#tell();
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
    this.slides[place].enter(this.node);
    this.#tell();
    this.slides[place + 1]?.prepare();
  }

  #tell() {
    const slide = this.slides[this.#place];
    this.number.textContent = `${this.#place + 1} / ${this.slides.length}`;
    this.node.dataset.stepsLeft = String(slide.stepsLeft);
    this.notes.show(slide, this.slides[this.#place + 1], this.number.textContent);
  }

  #openNotes() {
    if (!this.notes.open()) this.notesButton.textContent = "Allow pop-ups for notes";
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
