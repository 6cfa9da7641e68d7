// The list of a lecture's slides: to reorder, edit and delete, and to save, open and share.

import { copy } from "../common/clipboard.js";
import { alertOf, button, element, rich } from "../common/dom.js";
import * as draft from "./draft.js";
import { save } from "../common/saving.js";

const TYPING_MS = 600;
/** @type {[key: keyof WrittenSlide, label: string, rows: number][]} */
const FIELDS = [
  ["title", "Title", 0],
  ["link", "Link", 1],
  ["text", "Text", 3],
  ["notes", "Speaker's notes", 3],
];
/** @type {LectureSlide} */
const BLANK = {
  source: { title: "New slide", link: "", text: "", notes: "" },
  faults: [],
  shown: null,
};

export class Editor {
  /** @type {Lecture} */
  #lecture = { text: "", code: "", title: "", preface: [], slides: [], problems: [], remarks: [] };
  /** @type {string[]} */
  #earlier = [];
  /** @type {Timer} */
  #timer;
  #reading = Promise.resolve();

  /** @param {LecturePage} page */
  constructor(page) {
    this.page = page;
    this.tools = element("div", { class: "tools" });
    this.alerts = element("div", { class: "alerts" });
    this.status = element("p", { role: "status" });
    this.list = element("ol", { "aria-label": "Slides" });
    this.node = element(
      "div",
      { class: "arma-editor" },
      this.tools,
      this.status,
      this.alerts,
      this.list,
    );
  }

  /** The draft, as the browser has it now. */
  load({ keepsFields = false } = {}) {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    const text = draft.read();
    this.#reading = this.page.ask({ kind: "text", text }).then((reply) => {
      if (text !== draft.read()) return;
      // Rebuilding the list would take the focus from a box.
      if (
        reply.problem === undefined &&
        keepsFields &&
        reply.slides.length === this.#lecture.slides.length
      ) {
        Object.assign(this.#lecture, reply, {
          slides: this.#lecture.slides.map((each, index) =>
            Object.assign(each, reply.slides[index]),
          ),
        });
        return this.#showFaults();
      }
      if (reply.problem === undefined) this.#lecture = reply;
      this.#build();
      if (reply.problem) this.alerts.prepend(alertOf(reply.problem));
    });
    return this.#reading;
  }

  /**
   * A lesson or a shared lecture, which is not the visitor's to change.
   * @param {Lecture} lecture
   */
  showOnly(lecture) {
    this.#lecture = lecture;
    const mine = `lecture?${new URLSearchParams(this.page.data.display)}`;
    const take = button("Add these slides to my lecture", () => {
      if (!draft.read()) draft.write(`# ${lecture.title}\n`);
      if (draft.append(lecture.slides.map((slide) => draft.slideText(slide.source)).join("\n")))
        this.#goTo(mine);
      else this.status.textContent = draft.NOT_SAVED;
    });
    this.tools.replaceChildren(
      element("strong", {}, lecture.title),
      button("Present", () => this.page.present(lecture)),
      take,
      button("Save file", () => this.#save(lecture.text)),
      element("a", { href: mine }, "My lecture"),
    );
    /** @param {LectureSlide} slide @param {number} index */
    const row = (slide, index) => {
      const name = (slide.shown?.views ?? []).slice(0, 1).map((view) => rich("small", view.name));
      const head = element(
        "div",
        { class: "head" },
        element("strong", {}, slide.source.title),
        ...name,
        this.#presentFrom(index),
      );
      return element("li", {}, head, element("div", { class: "faults" }));
    };
    this.list.replaceChildren(...lecture.slides.map(row));
    this.#showFaults();
  }

  #build() {
    const title = element("input", {
      type: "text",
      "aria-label": "Title of the lecture",
      placeholder: "Title of the lecture",
    });
    title.value = this.#lecture.title;
    title.oninput = () => this.#type(() => (this.#lecture.title = title.value));
    const file = element("input", { type: "file", hidden: true, "aria-label": "Lecture file" });
    file.onchange = () => file.files?.[0] && this.#open(file.files[0]);
    const undo = button("Undo", () => this.#replace(this.#earlier.pop() ?? "", { isUndo: true }));
    undo.disabled = !this.#earlier.length;
    const focused =
      document.activeElement?.closest(".arma-editor") &&
      document.activeElement.getAttribute("aria-label");
    this.tools.replaceChildren(
      title,
      button("Present", () => this.#present(0)),
      button("Add a slide", () => this.#change((slides) => slides.push(structuredClone(BLANK)))),
      button("Open file", () => file.click()),
      button("Save file", () => this.#save(draft.read())),
      button("Copy link", () => this.#share()),
      button("Start afresh", () => this.#replace("")),
      undo,
      file,
    );
    this.list.replaceChildren(
      ...this.#lecture.slides.map((slide, index) => this.#card(slide, index)),
    );
    const again = focused && this.node.querySelector(`[aria-label="${CSS.escape(focused)}"]`);
    if (again instanceof HTMLElement) again.focus();
    this.#showFaults();
  }

  /** By a link, which the static site follows without a reload. @param {string} href */
  #goTo(href) {
    this.node.appendChild(element("a", { href, hidden: true })).click();
  }

  /** @param {LectureSlide} slide @param {number} index */
  #card(slide, index) {
    /** @param {string} verb */
    const named = (verb) => ({ "aria-label": verb.replace("#", `slide ${index + 1}`) });
    /** @param {number} by */
    const move = (by) =>
      this.#change((slides) => slides.splice(index + by, 0, ...slides.splice(index, 1)));
    const [up, down] = [
      button("↑", () => move(-1), named("Move # up")),
      button("↓", () => move(1), named("Move # down")),
    ];
    [up.disabled, down.disabled] = [!index, index === this.#lecture.slides.length - 1];
    const [title, ...boxes] = FIELDS.map(([key, label, rows]) => {
      const box = element(rows ? "textarea" : "input", {
        ...(rows ? { rows } : { type: "text" }),
        ...named(`${label} of #`),
      });
      box.value = slide.source[key];
      box.oninput = () => this.#type(() => (slide.source[key] = box.value));
      return rows ? element("label", { class: key }, label, box) : box;
    });
    const remove = button(
      "Delete",
      () => this.#change((slides) => slides.splice(index, 1)),
      named("Delete #"),
    );
    const head = element(
      "div",
      { class: "head" },
      title,
      up,
      down,
      remove,
      this.#presentFrom(index),
    );
    return element(
      "li",
      {},
      head,
      element("div", { class: "fields" }, ...boxes),
      element("div", { class: "faults" }),
    );
  }

  /** @param {number} index */
  #presentFrom(index) {
    return button("Show", () => this.#present(index), {
      "aria-label": `Present from slide ${index + 1}`,
    });
  }

  #showFaults() {
    const { problems, remarks, slides } = this.#lecture;
    this.alerts.replaceChildren(
      ...problems.map(alertOf),
      ...remarks.map((text) => element("p", {}, text)),
    );
    this.list
      .querySelectorAll(".faults")
      .forEach((node, index) => node.replaceChildren(...slides[index].faults.map(alertOf)));
    if (!slides.length && !problems.length)
      this.alerts.append(element("p", {}, "Your lecture has no slides yet."));
  }

  /** @param {string} text */
  #store(text) {
    this.status.textContent = draft.write(text) ? "" : draft.NOT_SAVED;
  }

  /** @param {() => unknown} apply */
  #type(apply) {
    apply();
    this.#store(draft.lectureText(this.#lecture));
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.load({ keepsFields: true }), TYPING_MS);
  }

  /** @param {(slides: LectureSlide[]) => unknown} apply */
  #change(apply) {
    this.#earlier.push(draft.read());
    apply(this.#lecture.slides);
    this.#store(draft.lectureText(this.#lecture));
    this.#build();
    this.load({ keepsFields: true });
  }

  /** @param {string} text */
  #replace(text, { isUndo = false } = {}) {
    if (!isUndo) this.#earlier.push(draft.read());
    this.#store(text);
    this.load();
  }

  /** A file that cannot be read leaves the draft as it was. @param {File} file */
  async #open(file) {
    const reader = new FileReader();
    await new Promise((done) => {
      reader.onloadend = done;
      reader.readAsDataURL(file.slice(0, this.page.data.mostBytes + 1));
    });
    const text = String(reader.result).split(",")[1] ?? "";
    const reply = await this.page.ask({ kind: "file", text });
    if (reply.problem === undefined && reply.slides.length) return this.#replace(reply.text);
    const problem =
      reply.problem ?? "That file has no slide. Each starts with a line such as “## Title”.";
    await this.load();
    this.alerts.prepend(alertOf(problem));
  }

  /** @param {string} text */
  #save(text) {
    const name = this.#lecture.title
      .replace(/[^\p{L}\p{N}]+/gu, "-")
      .replace(/^-|-$/g, "")
      .slice(0, 60);
    this.status.textContent = save(`${name || "lecture"}.md`, text, "text/markdown");
  }

  /** Wait until the server has read the latest words. */
  #current() {
    return this.#timer ? this.load({ keepsFields: true }) : this.#reading;
  }

  /** @param {number} first */
  async #present(first) {
    await this.#current();
    this.page.present(this.#lecture, first);
  }

  async #share() {
    await this.#current();
    const { code } = this.#lecture;
    const link = new URL(
      `?${new URLSearchParams({ text: code, ...this.page.data.display })}`,
      location.href,
    ).href;
    if (!code)
      this.status.textContent = "This lecture is too long for a link. Save it, and send the file.";
    else
      this.status.textContent = (await copy(link))
        ? "Copied. The link holds the whole lecture, with your notes."
        : link;
  }
}
