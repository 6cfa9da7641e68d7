// A lesson's lecture, a site's or a shared one, which is not the visitor's to change.

import { button, element } from "../common/dom.js";
import { Card } from "./card.js";
import * as draft from "./draft.js";
import { Listing } from "./listing.js";
import * as pictures from "./pictures.js";

/** @extends {Listing<Card>} */
export class Given extends Listing {
  /** @param {LecturePage} page @param {Lecture} lecture */
  constructor(page, lecture) {
    super(page, lecture);
    const query = new URLSearchParams(page.data.display);
    this.mine = element("a", { href: `lecture?${query}` }, "My lecture");
    const { present, save, print } = this.commonTools(() => lecture.text);
    const take = button("Add these slides to my lecture", () => this.#take());
    this.tools.append(
      element("div", { class: "onward" }, element("h2", {}, lecture.title || "Lecture"), present),
      element("div", { class: "more" }, take, save, print, this.mine),
    );
    this.node.classList.add("overview", "given");
    this.cards = lecture.slides.map((slide) => new Card(slide, (card) => this.present(card)));
    for (const card of this.cards) {
      card.update(card.slide);
      card.thumbnail.node.onclick = () => this.present(card);
    }
    this.arrange();
    this.showProblems();
  }

  async #take() {
    const { title, preface, slides } = this.lecture;
    for (const [name, address] of Object.entries(this.lecture.pictures)) {
      const file = await fetch(address).catch(() => null);
      if (file?.ok) await pictures.add(name, await file.blob());
    }
    if (!draft.read()) draft.write(draft.lectureText({ title, preface, slides: [] }));
    // By the link, which the static site follows without a reload.
    if (draft.append(slides.map((slide) => draft.slideText(slide.source)).join("\n")))
      this.mine.click();
    else this.status.textContent = draft.NOT_SAVED;
  }
}
