// Giving a lecture: one slide at a time, each with a live stage, stepped through by the clicker.

import { obeyClicker } from "../present/clicker.js";
import { button, element, rich } from "../common/dom.js";
import { say } from "../common/speech.js";
import { inWords } from "../stage/reading.js";
import { NotesWindow } from "./notes.js";
import { plotlyLoaded } from "../plots/plot.js";
import { LiveSlide } from "./slide.js";

const RESTING_MS = 2500;
const BLOCKED = "The browser blocked the window for your notes. Allow pop-ups for this site.";

export class Show {
  #listening = new AbortController();
  /** @type {Promise<unknown>} */
  #moving = Promise.resolve();
  #place = -1;
  /** For the editor to tell, once the show is over. @type {Set<string>} */
  #problems = new Set();
  /** @type {Timer} */
  #resting;

  /**
   * Slides with a fault are left out. The editor says why, and the room is never told.
   * @param {LecturePage} page
   * @param {Lecture} lecture
   * @param {number} first
   */
  constructor(page, lecture, first) {
    const sound = lecture.slides.flatMap((slide) => slide.shown ?? []);
    this.slides = sound.map((shown) => new LiveSlide(shown, page));
    this.page = page;
    this.slides.forEach((slide, index) => {
      slide.onTrouble = (problem) => this.#warn(problem && `Slide ${index + 1}: ${problem}`);
    });
    this.number = element("span", { "aria-hidden": "true" });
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
      this.notesButton,
      button("Full screen", () =>
        document.fullscreenElement
          ? document.exitFullscreen()
          : document.documentElement.requestFullscreen(),
      ),
      button("Exit", () => this.#leave(), { title: "Esc" }),
      element("span", { class: "number" }, this.number, this.list),
    );
    this.node = element("div", { class: "arma-lecture", tabindex: -1 }, bar);
    page.parent.append(this.node);
    this.node.focus();
    this.node.onpointermove = this.node.onpointerdown = () => this.#stir();
    this.#stir();
    const { signal } = this.#listening;
    this.notes = new NotesWindow(
      page,
      obeyClicker((direction) => this.advance(direction), signal),
    );
    addEventListener("resize", () => this.slides[this.#place]?.face.fit(), { signal });
    addEventListener("keydown", (event) => this.#press(event), { signal });
    const start = lecture.slides.slice(0, first).filter((slide) => slide.shown).length;
    this.#inTurn(() => plotlyLoaded.then(() => this.#open(Math.min(start, sound.length - 1))));
  }

  /** @param {number} direction */
  advance(direction) {
    this.#inTurn(async () => {
      const slide = this.slides[this.#place];
      const before = slide.step;
      if (!(await slide.stepBy(direction))) return this.#open(this.#place + direction);
      this.#tell();
      const { parts, phase } = slide.step;
      const words = inWords(slide.shown.parts.slice(before.parts, parts).join(" "));
      const { length } = slide.shown.steps;
      say(`${phase || `Step ${length - slide.stepsLeft} of ${length}`}. ${words}`.trim());
    });
  }

  destroy() {
    this.#listening.abort();
    this.slides[this.#place]?.close();
    this.notes.close();
    if (document.fullscreenElement) document.exitFullscreen();
    this.node.remove();
  }

  /** Quick presses are all obeyed, in order. @param {() => unknown} move */
  #inTurn(move) {
    this.#moving = this.#moving
      .then(() => this.#listening.signal.aborted || move())
      .catch(reportError);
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
    this.#warn("");
    this.slides[place].enter(this.node);
    this.#tell();
    say(`Slide ${place + 1} of ${this.slides.length}: ${inWords(this.slides[place].shown.title)}`);
    this.slides[place + 1]?.prepare();
  }

  #tell() {
    const slide = this.slides[this.#place];
    this.number.textContent = `${this.#place + 1} / ${this.slides.length}`;
    this.node.dataset.stepsLeft = String(slide.stepsLeft);
    this.notes.show(slide, this.slides[this.#place + 1], this.number.textContent);
  }

  #openNotes() {
    if (!this.notes.open()) {
      this.#warn(BLOCKED);
      say(BLOCKED);
    } else if (this.#problems.delete(BLOCKED)) this.#warn("");
  }

  /** The room sees only a dot beside Notes. @param {string} problem */
  #warn(problem) {
    if (problem) this.#problems.add(problem);
    this.notes.warn(problem);
    this.notesButton.classList.toggle("has-news", Boolean(problem));
  }

  /** The buttons show while the pointer moves. */
  #stir() {
    this.node.classList.remove("resting");
    clearTimeout(this.#resting);
    this.#resting = setTimeout(() => this.node.classList.add("resting"), RESTING_MS);
  }

  #leave() {
    this.page.leaveShow([...this.#problems]);
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    if (
      /** @type {Element} */ (event.target).closest?.("input[type=text], dialog") ||
      event.ctrlKey ||
      event.metaKey ||
      event.altKey
    )
      return;
    if (event.key === "Escape") this.#leave();
    if (event.key.toLowerCase() === "n") this.#openNotes();
  }
}
