// A card of the visitor's own lecture, with the boxes in which its slide is written.

import { button, element } from "../common/dom.js";
import { say } from "../common/speech.js";
import { Card } from "./card.js";

/** @typedef {import("./editor.js").Editor} Editor */
/** @typedef {HTMLInputElement | HTMLTextAreaElement} Box */

/** @type {[key: keyof WrittenSlide, label: string, rows: number, example: string][]} */
const FIELDS = [
  ["title", "Title", 0, ""],
  ["link", "Link", 1, "For a figure, such as /roots?phi=0.9"],
  ["text", "Text", 3, "Markdown, with formulas between $ signs"],
  ["notes", "Speaker's notes", 1, "Only you see these"],
];
const STEPS = [
  [". . .", "pauses"],
  [". . . ?phi=0.9", "sets values"],
  [". . . vote", "puts a question, after options that begin - [ ] or - [x]"],
];
const PLACE = /^(Text|Notes), line (\d+)/;

/** @param {string} text */
const squeezed = (text) => text.replace(/\s+/g, " ").trim();

export class Form extends Card {
  boxes = /** @type {Record<keyof WrittenSlide, Box>} */ ({});

  /** @param {LectureSlide} slide @param {Editor} editor */
  constructor(slide, editor) {
    super(slide, (card) => editor.present(card));
    const grip = button("", () => say("Drag it, or press the arrow keys."), {
      class: "number grip",
      title: "Drag, or press the arrow keys",
    });
    this.number.replaceWith((this.number = this.named(grip, "Reorder slide #")));
    this.up = this.named(
      button("↑", () => editor.moveBy(this, -1)),
      "Move slide # up",
    );
    this.down = this.named(
      button("↓", () => editor.moveBy(this, 1)),
      "Move slide # down",
    );
    const remove = this.named(
      button("Delete", () => editor.remove(this)),
      "Delete slide #",
    );
    this.actions.prepend(this.up, this.down, remove);
    const fields = FIELDS.map(([key, label, rows, placeholder]) => {
      const box = element(rows ? "textarea" : "input", {
        ...(rows ? { rows, placeholder } : { type: "text" }),
        spellcheck: key !== "link",
      });
      box.value = slide.source[key];
      box.oninput = () => editor.typedIn(box);
      this.boxes[key] = this.named(box, `${label} of slide #`);
      return element("label", { class: key }, element("span", {}, label), box);
    });
    const steps = STEPS.map(([line, does]) =>
      element("span", {}, element("code", {}, line), ` ${does}`),
    );
    const hint = element("p", { class: "hint" }, "On a line of its own:", ...steps);
    this.faults.before(element("div", { class: "fields" }, ...fields.slice(0, 3), hint, fields[3]));
  }

  /** @returns {WrittenSlide} */
  get source() {
    const { title, link, text, notes } = this.boxes;
    return { title: title.value, link: link.value, text: text.value, notes: notes.value };
  }

  get isInUse() {
    return Object.values(this.boxes).some((box) => box === document.activeElement);
  }

  /** @param {{ index: number, isLast: boolean }} place */
  place(place) {
    super.place(place);
    [this.up.disabled, this.down.disabled] = [!place.index, place.isLast];
  }

  /**
   * A link or a note that was typed among the text goes to its own box, once the hand has left.
   * @param {LectureSlide} slide
   */
  update(slide) {
    super.update(slide);
    if (this.isInUse) return;
    for (const [key] of FIELDS)
      if (squeezed(this.boxes[key].value) !== squeezed(slide.source[key]))
        this.boxes[key].value = slide.source[key];
  }

  /** Lines wrap in a box, so it is hard to count them. @param {HTMLElement} message */
  pointing(message) {
    const [, name, line] = PLACE.exec(message.textContent) ?? [];
    const key = name === "Text" ? "text" : "notes";
    if (name)
      message.append(
        " ",
        button("Select the line", () => this.#select(key, Number(line))),
      );
    return message;
  }

  /** At the caret, on a line of its own, and ready for its description. @param {string} picture */
  insert(picture) {
    const box = this.boxes.text;
    const at = box.selectionEnd ?? box.value.length;
    const [before, after] = [box.value.slice(0, at), box.value.slice(at)];
    const opening = /[^\n]$/.test(before) ? `${before}\n` : before;
    box.value = opening + picture + (/^[^\n]/.test(after) ? `\n${after}` : after);
    box.focus();
    box.setSelectionRange(opening.length + "![".length, opening.length + "![".length);
    box.dispatchEvent(new Event("input"));
  }

  /** @param {"text" | "notes"} key @param {number} line From the first that is not blank. */
  #select(key, line) {
    const box = this.boxes[key];
    const rows = box.value.split("\n");
    const index = rows.findIndex((row) => row.trim()) + line - 1;
    const start = rows.slice(0, index).reduce((sum, row) => sum + row.length + 1, 0);
    box.dispatchEvent(new Event("reveal", { bubbles: true }));
    box.focus();
    box.setSelectionRange(start, start + (rows[index]?.length ?? 0));
  }
}
