// The visitor's own lecture. Its boxes write the draft, and the server says how that reads.

import { button, element } from "../common/dom.js";
import { say } from "../common/speech.js";
import * as draft from "./draft.js";
import { chooser, inBase64, isPicture, shared } from "./files.js";
import { Form } from "./form.js";
import { Listing } from "./listing.js";
import * as pictures from "./pictures.js";
import { allowReordering } from "./reordering.js";
import { markdownFor, shelved } from "./shelf.js";

const TYPING_MS = 600;
const NO_SLIDE = "That file has no slide. Each starts with a line such as “## Title”.";
const RESHAPED =
  "A line with ## starts a new slide, and ``` or <!-- runs on until it is closed. " +
  "The list will follow when you leave this slide.";
const UNREAD = { faults: [], remarks: [], shown: null };
const BLANK = { title: "New slide", link: "", text: "", notes: "" };
/** @type {Lecture} */
const EMPTY = {
  ...{ text: "", code: "", title: "", preface: [], slides: [] },
  ...{ problems: [], remarks: [], pictures: {} },
};

/** @extends {Listing<Form>} */
export class Editor extends Listing {
  /** @type {{ what: string, text: string, restore?: () => Promise<unknown> }[]} */
  #earlier = [];
  /** All that is typed in it is undone together. @type {Element | null} */
  #typedIn = null;
  /** @type {Form | undefined} */
  #latest;
  /** The draft as the boxes last wrote it, and as the server last read it. */
  #texts = { written: "", read: "" };
  /** @type {Timer} */
  #timer;
  #reading = Promise.resolve();

  /** @param {LecturePage} page */
  constructor(page) {
    super(page, EMPTY);
    const name = "Title of the lecture";
    this.title = element("input", { type: "text", "aria-label": name, placeholder: name });
    this.title.oninput = () => this.typedIn(this.title);
    const file = chooser("Lecture file", "", (files) => this.#open(files));
    const images = chooser("Picture files", ".png,.jpg,.jpeg,.gif", (files) =>
      this.#open(files, true),
    );
    const { present, save, print } = this.commonTools(draft.read);
    this.undo = Object.assign(
      button("Undo", () => this.#undo()),
      { disabled: true },
    );
    this.overview = button("Overview", () => this.#survey(!this.node.matches(".overview")));
    this.adding = button("Add a slide", () => this.#add(), { class: "adding" });
    const share = async () =>
      (this.status.textContent = await shared(await this.current(), page.data.display));
    this.tools.append(
      element("div", { class: "onward" }, this.title, this.undo, this.overview, present),
      element(
        "div",
        { class: "more" },
        button("Open file", () => file.click()),
        button("Add pictures", () => images.click()),
        save,
        button("Copy link", share),
        print,
        button("Start afresh", () => this.#replace("", "starting afresh")),
        file,
        images,
      ),
    );
    this.shelf = element("ul", { class: "shelf", "aria-label": "Your pictures" });
    this.list.before(this.shelf);
    this.list.after(this.adding);
    this.#survey(false);
    allowReordering(this.list, (from, to) => this.#move(from, to));
    this.list.addEventListener("reveal", () => this.#survey(false));
    this.list.addEventListener("focusout", () => setTimeout(() => this.#catchUp()));
    this.node.onkeydown = (event) => {
      const isInBox = /** @type {Element} */ (event.target).matches("input, textarea");
      if (event.key === "z" && (event.ctrlKey || event.metaKey) && !isInBox) this.#undo();
    };
  }

  /** The draft, as the browser has it now. @param {string[]} problems To show with it. */
  load(problems = []) {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#guard();
    const text = draft.read();
    return (this.#reading = this.page.read("text", text).then((reply) => {
      if (text !== draft.read()) return;
      if (reply.problem !== undefined) return this.showProblems([...problems, reply.problem]);
      [this.lecture, this.#texts.read] = [reply, text];
      this.#catchUp();
      this.showProblems(problems);
      const insert = (/** @type {string} */ name) => this.#insert(name);
      this.shelf.replaceChildren(...shelved(insert, (picture) => this.#discard(picture)));
    }));
  }

  async current() {
    await (this.#timer ? this.load() : this.#reading);
    return this.lecture;
  }

  /** @param {HTMLElement} box */
  typedIn(box) {
    if (box !== this.#typedIn) this.#remember("typing");
    this.#typedIn = box;
    this.#write();
  }

  /** @param {Form} card @param {number} by */
  moveBy(card, by) {
    this.#move(this.cards.indexOf(card), this.cards.indexOf(card) + by);
  }

  /** @param {Form} card */
  remove(card) {
    const index = this.cards.indexOf(card);
    this.#change(`deleting slide ${index + 1}`, () => this.cards.splice(index, 1));
    ((this.cards[index] ?? this.cards.at(-1))?.number ?? this.adding).focus();
    say(`Deleted slide ${index + 1}. Undo brings it back.`);
  }

  /** Bring the cards into line with what the server has read, but take no box from the hand. */
  #catchUp() {
    const { slides, title } = this.lecture;
    if (this.#texts.read !== draft.read()) return;
    const isOurs = this.#texts.read === this.#texts.written;
    const inUse = isOurs && this.cards.find((card) => card.isInUse);
    if (inUse && slides.length !== this.cards.length)
      return inUse.update({ ...inUse.slide, remarks: [RESHAPED] });
    if (!isOurs || slides.length !== this.cards.length) this.cards = this.#cardsFor(slides);
    if (!isOurs || document.activeElement !== this.title) this.title.value = title;
    this.#texts.written = this.#texts.read;
    this.#guard();
    this.cards.forEach((card, index) => card.update(slides[index]));
    this.arrange();
  }

  /** A slide that has not changed keeps its card. @param {LectureSlide[]} slides */
  #cardsFor(slides) {
    const spare = Map.groupBy(this.cards, (card) => draft.slideText(card.source));
    return slides.map(
      (slide) => spare.get(draft.slideText(slide.source))?.shift() ?? this.#card(slide),
    );
  }

  /** @param {LectureSlide} slide */
  #card(slide) {
    const card = new Form(slide, this);
    card.node.addEventListener("focusin", () => (this.#latest = card));
    card.thumbnail.node.onclick = () => this.#edit(card);
    return card;
  }

  /** @param {Form} card */
  #edit(card) {
    this.#survey(false);
    card.boxes.text.focus();
  }

  /** Thumbnails alone, or with their boxes. @param {boolean} isOn */
  #survey(isOn) {
    this.node.classList.toggle("overview", isOn);
    this.overview.setAttribute("aria-pressed", String(isOn));
  }

  #add() {
    const card = this.#card({ source: BLANK, ...UNREAD });
    this.#change("adding a slide", () => this.cards.push(card));
    this.#survey(false);
    card.boxes.title.focus();
    card.boxes.title.select();
    return card;
  }

  /** @param {number} from @param {number} to */
  #move(from, to) {
    const [card, focused] = [this.cards[from], document.activeElement];
    if (from === to) return;
    this.#change(`moving slide ${from + 1}`, () =>
      this.cards.splice(to, 0, ...this.cards.splice(from, 1)),
    );
    const isKept = card.actions.contains(focused) && focused?.matches(":enabled");
    (isKept ? /** @type {HTMLElement} */ (focused) : card.number).focus({ preventScroll: true });
    card.number.scrollIntoView({ block: "nearest" });
    say(`“${card.caption.textContent}” is now slide ${to + 1} of ${this.cards.length}.`);
  }

  /** @param {string} what @param {() => unknown} apply */
  #change(what, apply) {
    this.#remember(what);
    apply();
    this.arrange();
    this.#write();
    this.load(); // at once, since a later request could cut short the making of a deck
  }

  #write() {
    const { preface } = this.lecture;
    this.#texts.written = draft.lectureText({
      title: this.title.value,
      preface,
      slides: this.cards,
    });
    this.#store(this.#texts.written);
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.load(), TYPING_MS);
  }

  /** @param {string} text */
  #store(text) {
    this.status.textContent = draft.write(text) ? "" : draft.NOT_SAVED;
  }

  /** @param {string} text @param {string} what @param {string[]} [problems] */
  #replace(text, what, problems) {
    this.#remember(what);
    this.#store(text);
    this.load(problems);
  }

  /** Cards that are not of the draft, as while Python starts, must not write over it. */
  #guard() {
    const isBehind = draft.read() !== this.#texts.written;
    this.list.inert = this.shelf.inert = this.title.readOnly = this.adding.disabled = isBehind;
  }

  /** @param {string} what @param {() => Promise<unknown>} [restore] */
  #remember(what, restore) {
    this.#earlier.push({ what, text: draft.read(), restore });
    [this.#typedIn, this.undo.disabled] = [null, false];
  }

  async #undo() {
    const last = this.#earlier.pop();
    if (!last) return;
    if (!this.#earlier.length || this.list.contains(document.activeElement))
      (this.#earlier.length ? this.undo : this.overview).focus({ preventScroll: true });
    [this.#typedIn, this.undo.disabled] = [null, !this.#earlier.length];
    this.#store(last.text);
    await last.restore?.();
    await this.load();
    say(`Undid ${last.what}.`);
  }

  /** A file that cannot be read leaves the draft as it was. @param {File[]} files */
  async #open(files, arePictures = false) {
    const problems = [];
    const [file, ...others] = files.filter((each) => !arePictures && !isPicture(each));
    for (const image of files.filter((each) => arePictures || isPicture(each)))
      problems.push(await pictures.add(image.name.normalize(), image));
    problems.push(
      ...others.map(({ name }) => `“${name}” was left out. Open one lecture at a time.`),
    );
    if (file) {
      const reply = await this.page.read(
        "file",
        await inBase64(file.slice(0, this.page.data.mostBytes + 1)),
      );
      if (reply.problem === undefined && reply.slides.length)
        return this.#replace(reply.text, `opening ${file.name}`, problems.filter(Boolean));
      problems.push(reply.problem ?? NO_SLIDE);
    }
    await this.load(problems.filter(Boolean));
    if (!problems.some(Boolean)) say("Added. Press Insert to put a picture on a slide.");
  }

  /** Into the slide that was last worked on. @param {string} name */
  #insert(name) {
    const card =
      this.cards.find((each) => each === this.#latest) ?? this.cards.at(-1) ?? this.#add();
    this.#survey(false);
    this.#typedIn = null;
    card.insert(markdownFor(name));
  }

  /** @param {pictures.Picture} picture */
  async #discard({ name, bytes }) {
    this.#remember(`removing ${name}`, () => pictures.add(name, new Blob([bytes])));
    this.undo.focus();
    await pictures.remove(name);
    await this.load();
    say(`Removed ${name}. Undo brings it back.`);
  }
}
