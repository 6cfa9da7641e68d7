// The menu beside every page: where we are, the notation and the theme.

import { addressOf, pathOf } from "./place.js";

/** @import { NotationChoice, Written } from "../page/messages.js" */

const menu = /** @type {HTMLElement} */ (document.getElementById("menu"));
const boxes = [...menu.querySelectorAll("select")].filter((box) => box.closest("#notation"));

/** @param {Written} page */
export function showPlace({ path, display, notation }) {
  for (const link of menu.querySelectorAll("a")) {
    link.href = addressOf(pathOf(link), display);
    link.ariaCurrent = pathOf(link) === path ? "page" : null;
  }
  for (const box of boxes) box.value = notation[box.name];
}

export const fold = () => menu.querySelector("details")?.removeAttribute("open");

/** @param {(choice: NotationChoice) => void} choose */
export function listen(choose) {
  for (const box of boxes) box.onchange = () => choose({ field: box.name, word: box.value });
  const theme = /** @type {HTMLSelectElement} */ (document.getElementById("theme"));
  theme.value = document.documentElement.dataset.theme ?? "";
  theme.onchange = () => {
    document.documentElement.dataset.theme = theme.value;
    try {
      localStorage.setItem("arma-lab-theme", theme.value);
    } catch {
      // It lasts until a reload.
    }
  };
}
