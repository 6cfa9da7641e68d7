// A set at a glance. Python draws it, and the exercise brings it up to date with each answer.

import { say } from "../common/speech.js";
import { focusOn } from "../page/focus.js";
import { morph } from "../page/morph.js";
import * as progress from "../progress/progress.js";

/** @type {{ node: HTMLElement, key: string } | null} */
let shown = null;

/**
 * @param {HTMLElement} node
 * @param {{ name: string, number: number, heading: string, html: string }} data
 */
export function show(node, { name, number, heading, html }) {
  const key = `${name}/${number}`;
  // With saved attempts the signs are on their way, and the old ones stay until then.
  if (shown?.node !== node || !progress.current().practice[name]) morph(node, html);
  if (shown?.node === node && shown.key !== key) arrive(heading);
  shown = { node, key };
}

/** @param {HTMLElement} node */
export function remove(node) {
  if (shown?.node === node) shown = null;
}

/** @param {string} html */
export function showSteps(html) {
  if (shown) morph(shown.node, html);
}

/** The control that led to another question keeps the focus, if it can. @param {string} heading */
function arrive(heading) {
  const title = /** @type {Element} */ (document.getElementById("question"));
  if (document.activeElement?.matches("select, button:enabled")) say(`${heading}.`);
  else focusOn(title);
  if (title.getBoundingClientRect().top < 0) title.closest(".arma-page")?.scrollIntoView();
}
