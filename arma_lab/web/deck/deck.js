// A deck in one file: the live show, with no editor behind it and no notes.

import { button } from "../common/dom.js";
import { deck, livePage, stillPage } from "./packed.js";
import { print } from "../lecture/printing.js";
import { addCode } from "../lecture/sheets.js";
import { Show } from "../lecture/show.js";

const lecture = /** @type {Lecture} */ (
  /** @type {unknown} */ ({ title: "", slides: deck.slides.map((shown) => ({ shown })) })
);
const numberInAddress = () => Math.max(Number.parseInt(location.hash.slice(1)) || 1, 1) - 1;

const show = new Show(livePage, lecture, numberInAddress());
show.slides.forEach(({ face }, index) => addCode(face, deck.slides[index]));
show.notesButton.replaceWith(button("Print", () => print(stillPage, lecture)));
show.node.querySelector('nav [title="Esc"]')?.remove();
// N would open the window for the notes.
addEventListener("keydown", (event) => /^n$/i.test(event.key) && event.stopPropagation(), true);
addEventListener("hashchange", () => {
  show.list.selectedIndex = Math.min(numberInAddress(), deck.slides.length - 1);
  show.list.dispatchEvent(new Event("change"));
});
