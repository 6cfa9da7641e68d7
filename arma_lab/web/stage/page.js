// What every page has: a click on a formula copies it as LaTeX.

import { copy, latexOf } from "./clipboard.js";
import { element } from "./dom.js";

const NOTICE_MS = 1800;
const notice = element("div", { class: "arma-notice", role: "status" });
let timer;

async function copyFormula({ target }) {
  const formula = target.closest(".formula[data-latex], .katex");
  if (!formula || target.closest("a, button, label, dialog") || !getSelection().isCollapsed) return;
  notice.textContent = (await copy(latexOf(formula))) ? "Copied as LaTeX" : "The browser refused to copy";
  clearTimeout(timer);
  timer = setTimeout(() => notice.replaceChildren(), NOTICE_MS);
}

export function show() {
  document.body.append(notice);
  document.addEventListener("click", copyFormula);
}

export function remove() {
  notice.replaceChildren();
}
