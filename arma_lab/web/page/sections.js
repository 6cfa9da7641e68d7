// Following a link to a section of a page.

import { button, element } from "../common/dom.js";
import { keepInView } from "../stage/arrival.js";
import { focusOn } from "./focus.js";

const wayBack = element("p", { class: "onward" });

/** On a page that has just come. @param {string} hash */
export function showSection(hash) {
  const section = find(hash);
  if (!section) return;
  visit(section);
  keepInView(section);
}

/**
 * On the page that is showing. False if it has no such section.
 * @param {string} hash
 * @param {Element} link
 */
export function jumpTo(hash, link) {
  const section = find(hash);
  if (!section) return false;
  wayBack.remove();
  const question = link.closest("[data-question]");
  if (question) {
    const back = () => (wayBack.remove(), visit(question));
    wayBack.replaceChildren(button("Back to the question", back));
    wayBack.classList.add("way-back");
    question.after(wayBack);
  }
  visit(section);
  return true;
}

/** @param {string} hash */
function find(hash) {
  const section = hash ? document.getElementById(hash.slice(1)) : null;
  const fold = section?.closest("details");
  if (fold) fold.open = true;
  return section;
}

/** @param {Element} node */
function visit(node) {
  focusOn(node).scrollIntoView({ block: "start" });
}
