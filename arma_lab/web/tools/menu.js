// A lecturer's tools behind one quiet button. They lie over the figure, so they do not stay open.

import { element } from "../common/dom.js";

/** @param {string} name @param {HTMLElement} tools @param {{ signal: AbortSignal }} listening */
export function quietMenu(name, tools, listening) {
  const summary = element("summary", {}, name);
  const menu = element("details", { class: "menu" }, summary, tools);
  /** A dialog hands the focus back to its button, which must still be there. @param {Event} event */
  const closeIfAway = ({ target }) => {
    if (
      menu.open &&
      target instanceof Element &&
      !menu.contains(target) &&
      !target.closest("dialog")
    )
      menu.open = false;
  };
  addEventListener("click", closeIfAway, listening);
  addEventListener("focusin", closeIfAway, listening);
  menu.onkeydown = ({ key }) => {
    if (key !== "Escape") return;
    menu.open = false;
    summary.focus();
  };
  return menu;
}
