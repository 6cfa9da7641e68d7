// What every page has: formulas to copy, terms that explain themselves, and signs of progress.

import { obeyClicker } from "../present/clicker.js";
import { copy, latexOf } from "../common/clipboard.js";
import { button, element, refill } from "../common/dom.js";
import * as progress from "../progress/progress.js";
import { explainTerms } from "./terms.js";
import { welcome } from "./welcome.js";

const NOTICE_MS = 1800;
const notice = element("div", { class: "arma-notice", role: "status" });
const ticks = element("style");
const fault = element("div", { class: "arma-record", role: "status" });
let timer;
let listening;

async function copyFormula({ target }) {
  const formula = target.closest(".formula[data-latex], .katex");
  if (!formula || target.closest("a, button, label, dialog") || !getSelection().isCollapsed) return;
  notice.textContent = (await copy(latexOf(formula)))
    ? "Copied as LaTeX"
    : "The browser refused to copy";
  clearTimeout(timer);
  timer = setTimeout(() => notice.replaceChildren(), NOTICE_MS);
}

/** By a style, since the links belong to the host. The stylesheet says where a tick shows. */
function tickLessons(paths) {
  const done = paths.filter((path) => progress.current().lessons[path]);
  const rules = done
    .map(
      (path) =>
        `a[href="${path}"], a[href$="/${path}"], a[href="${path}/"], a[href$="/${path}/"] { --tick: "✓" / "finished"; }`,
    )
    .join("\n");
  if (ticks.textContent !== rules) ticks.textContent = rules;
}

/** On the practice page a clicker presses its way through the solution, and on to the next question. */
function turnThePage(direction) {
  const find = (name) =>
    document.querySelector(`[data-clicker="${name}"], .st-key-practice-${name}`);
  const target = find(direction < 0 ? "Previous" : find("worked") ? "Next-question" : "solution");
  (target?.querySelector("button") ?? target)?.click();
}

function reportFault(isWanted) {
  const text = isWanted ? progress.note() : "";
  refill(fault, text, () =>
    text ? [element("p", {}, text), button("Clear the saved progress", progress.clear)] : [],
  );
}

export function show(parent, data) {
  if (!notice.isConnected) document.body.append(notice, ticks);
  if (fault.parentNode !== parent) parent.append(fault);
  document.addEventListener("click", copyFormula);
  parent.classList.toggle("arma-projected", data.isProjected);
  explainTerms(data.terms);
  welcome(data.welcome);
  listening?.abort();
  listening = new AbortController();
  if (data.isProjected) obeyClicker(turnThePage, listening.signal);
  progress.watch(() => {
    tickLessons(data.lessons);
    reportFault(data.keepsProgress);
  }, listening.signal);
}

export function remove() {
  listening?.abort();
  notice.replaceChildren();
}
