// Where the keyboard and a screen reader go when a page changes without a reload.

import { element } from "../common/dom.js";

const skip = element("a", { class: "arma-skip", href: "#content" }, "Skip to the content");
/** It outlasts a view, since the app has one for each page. @type {string | undefined} */
let lastPath;

skip.onclick = (/** @type {Event} */ event) => {
  event.preventDefault();
  const page = document.querySelector(".arma-page");
  if (page) focusOn(headingOf(page)).scrollIntoView({ block: "nearest" });
};

/** Puts the link past the menu first in `parent`. @param {Element} parent */
export function offerSkip(parent) {
  if (!skip.isConnected) parent.prepend(skip);
}

/** For a part that is no control. It does not scroll. @param {Element} node */
export function focusOn(node) {
  node.setAttribute("tabindex", "-1");
  /** @type {HTMLElement} */ (node).focus({ preventScroll: true });
  return node;
}

/**
 * Each page after the first is announced by its heading, and Tab goes on from there.
 * @param {Element} page
 * @param {string} path
 */
export function enter(page, path) {
  if (lastPath !== undefined && path !== lastPath) focusOn(headingOf(page));
  lastPath = path;
}

/**
 * Call the result after a change. If that removed the control in use, its mount takes the focus.
 * @param {Element} page
 */
export function holdFocus(page) {
  const held = document.activeElement;
  if (!held || !page.contains(held)) return () => {};
  const name = CSS.escape(held.closest("[data-mount]")?.getAttribute("data-mount") ?? "");
  return () => {
    if (!document.activeElement?.matches("body, :disabled")) return;
    focusOn(page.querySelector(`[data-mount="${name}"]:not(:empty)`) ?? headingOf(page));
  };
}

/** @param {Element} page */
const headingOf = (page) => page.querySelector("h1") ?? page;
