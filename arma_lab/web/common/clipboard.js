// Copying text, also over plain HTTP, where a browser withholds navigator.clipboard.

import { element } from "./dom.js";

/** @param {string} text */
export async function copy(text) {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    const focused = /** @type {HTMLElement | null} */ (document.activeElement);
    const area = element("textarea", { class: "arma-unseen" }, text);
    (document.querySelector("dialog[open]") ?? document.body).append(area);
    area.select();
    const copied = document.execCommand("copy");
    area.remove();
    focused?.focus({ preventScroll: true });
    return copied;
  }
}

/** For a formula of the stage, or one in a page's prose. @param {HTMLElement} formula */
export const latexOf = (formula) => formula.dataset.latex ?? "";
