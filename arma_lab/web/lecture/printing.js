// Prints a lecture from the browser, on the pages that `arma-lab deck` puts in a PDF.

import { element, rich } from "../common/dom.js";
import { emptyPile, sheets } from "./sheets.js";

const notice = element("p", { class: "arma-notice", role: "status" }, "Laying out the pages…");

/**
 * Slides with a fault are left out. Rejects, with a message, if a figure cannot be drawn.
 * @param {Pick<LecturePage, "host" | "ask" | "data">} page
 * @param {Pick<Lecture, "title"> & { slides: { shown: PrintedSlide | null }[] }} lecture
 */
export async function print(page, lecture) {
  const slides = lecture.slides.flatMap(({ shown }) => shown ?? []);
  if (slides[0]?.layout !== "title") slides.unshift(titleSlide(lecture.title || "Lecture"));
  if (notice.isConnected) return;
  document.querySelector(".arma-sheets")?.remove();
  const pile = emptyPile();
  document.body.append(notice);
  try {
    const nodes = [];
    for await (const { node } of sheets(pile, slides, page)) nodes.push(node);
    pile.append(...nodes);
  } catch (error) {
    pile.remove();
    throw error;
  } finally {
    notice.remove();
  }
  // The browser names the file by it.
  const { title } = document;
  document.title = rich("span", slides[0].title).textContent;
  const tidy = () => {
    pile.remove();
    document.title = title;
  };
  addEventListener("afterprint", tidy, { once: true });
  window.print();
}

/** @param {string} name @returns {PrintedSlide} */
const titleSlide = (name) => ({
  title: element("span", {}, name).innerHTML,
  layout: "title",
  parts: [""],
  notes: "",
  steps: [{ covered: [], parts: 1, lines: null, view: 0, phase: "" }],
  views: [],
});
