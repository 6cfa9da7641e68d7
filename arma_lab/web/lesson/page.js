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
/** @type {Timer} */
let timer;
/** @type {AbortController | undefined} */
let listening;

/** @param {Event} event */
async function copyFormula(event) {
  const target = /** @type {Element} */ (event.target);
  const formula = /** @type {HTMLElement | null} */ (target.closest(".formula[data-latex]"));
  if (!formula || target.closest("a, button, label, dialog") || !getSelection()?.isCollapsed)
    return;
  notice.textContent = (await copy(latexOf(formula)))
    ? "Copied as LaTeX"
    : "The browser refused to copy";
  clearTimeout(timer);
  timer = setTimeout(() => notice.replaceChildren(), NOTICE_MS);
}

/** By a style, since the links belong to the host. The stylesheet says where a tick shows.
 * @param {string[]} paths */
function tickLessons(paths) {
  const { lessons, checks } = progress.current();
  const done = paths.filter((path) => checks[path]?.passed || lessons[path]);
  const rules = done
    .map((path) => {
      const links = [
        `="${path}"`,
        `^="${path}?"`,
        `^="${path}/"`,
        `$="/${path}"`,
        `$="/${path}/"`,
        `*="/${path}/?"`,
        `*="/${path}/index.html"`,
      ];
      const tick = checks[path]?.passed ? '"✓" / "passed"' : '"read"; --tick-ink: var(--muted)';
      return `${links.map((test) => `a[href${test}]`)} { --tick: ${tick}; }`;
    })
    .join("\n");
  if (ticks.textContent !== rules) ticks.textContent = rules;
}

/** On the practice page a clicker presses its way through the solution, and on to the next question.
 * @param {number} direction */
function turnThePage(direction) {
  /** @type {(name: string) => HTMLElement | null} */
  const find = (name) => document.querySelector(`[data-clicker="${name}"]`);
  find(direction < 0 ? "Previous" : find("worked") ? "Next question" : "solution")?.click();
}

/** @param {boolean} isWanted */
function reportFault(isWanted) {
  const text = isWanted ? progress.note() : "";
  refill(fault, text, () =>
    text ? [element("p", {}, text), button("Clear the saved progress", progress.clear)] : [],
  );
}

/**
 * @param {HTMLElement} parent
 * @param {object} data
 * @param {string[]} data.lessons
 * @param {boolean} data.isProjected
 * @param {Record<string, string>} data.terms
 * @param {boolean} data.keepsProgress
 * @param {{ href: string, isHere: boolean }} data.welcome
 */
export function show(parent, data) {
  if (!notice.isConnected) document.body.append(notice, ticks);
  if (fault.parentNode !== parent) parent.append(fault);
  document.addEventListener("click", copyFormula);
  parent.classList.toggle("arma-projected", data.isProjected);
  explainTerms(data.terms);
  welcome(parent, data.welcome);
  listening?.abort();
  listening = new AbortController();
  if (data.isProjected) obeyClicker(turnThePage, listening.signal);
  progress.watch(() => {
    tickLessons(data.lessons);
    reportFault(data.keepsProgress);
  }, listening.signal);
}

/** @param {HTMLElement} parent */
export function remove(parent) {
  if (fault.parentNode !== parent) return; // the next page has come already
  listening?.abort();
  notice.replaceChildren();
}
