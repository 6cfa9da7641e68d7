// A glossary term shows its meaning on hover, focus or tap.

import { element, rich } from "../common/dom.js";

const GAP = 6;
const EDGE = 8;
const tip = element("div", { class: "arma-tip", id: "arma-tip", role: "tooltip" });
/** @type {Record<string, string> | null} */
let meanings = null;
/** @type {HTMLElement | null} */
let explained = null;

function hide() {
  explained?.removeAttribute("aria-describedby");
  explained = null;
  tip.remove();
}

function place() {
  if (!explained?.isConnected) return hide();
  const [word] = explained.getClientRects();
  const { width, height } = tip.getBoundingClientRect();
  const left = Math.max(
    EDGE,
    Math.min(word.left, document.documentElement.clientWidth - width - EDGE),
  );
  const fitsBelow = word.bottom + GAP + height < innerHeight;
  tip.style.translate = `${left}px ${fitsBelow ? word.bottom + GAP : word.top - GAP - height}px`;
}

/** @param {Event & { pointerType?: string }} event */
function follow(event) {
  const { type, pointerType } = event;
  const target = /** @type {Element} */ (event.target);
  /** @type {HTMLElement | null} */
  const term = target.closest?.("[data-term]");
  // A finger passes over words while it scrolls. Only its tap counts.
  if (
    term === explained ||
    tip.contains(target) ||
    (type === "pointerover" && pointerType === "touch")
  )
    return;
  if (!term && type === "pointerover" && explained === document.activeElement) return;
  hide();
  const name = term?.dataset.term ?? "";
  if (!term || !meanings || !(name in meanings)) return;
  explained = term;
  term.setAttribute("aria-describedby", tip.id);
  tip.replaceChildren(element("strong", {}, `${name}: `), rich("span", meanings[name]));
  // Inside the page, which sets the theme's colours.
  (document.querySelector(".stApp") ?? document.body).append(tip);
  place();
}

/** `byName` holds each term's meaning as HTML. @param {Record<string, string>} byName */
export function explainTerms(byName) {
  if (!meanings) {
    for (const type of ["pointerover", "focusin", "click"]) document.addEventListener(type, follow);
    document.addEventListener("keydown", ({ key }) => key === "Escape" && hide());
    document.addEventListener("scroll", () => explained && place(), true);
  }
  meanings = byName;
}
