// A strip above the Explorer, which points a first-time visitor to the start page.

import { button, element } from "../common/dom.js";
import * as progress from "../progress/progress.js";

const KEY = "arma-lab-welcomed";
const link = element("a", {}, "New to time series? Start here");
const strip = element(
  "aside",
  { class: "arma-welcome callout", "aria-label": "For new visitors" },
  element("p", {}, "This is the Explorer: one model, with all its pictures at once. ", link),
  button("Dismiss", dismiss),
);
let isWelcomed = false;

function dismiss() {
  isWelcomed = true;
  strip.remove();
  try {
    localStorage.setItem(KEY, "1");
  } catch {
    // It lasts until a reload.
  }
}

function isNew() {
  try {
    isWelcomed ||= localStorage.getItem(KEY) !== null;
  } catch {
    // Nothing was saved, then.
  }
  return !isWelcomed && !progress.hasBegun();
}

/**
 * With `href`, offer that link. With `isHere`, the visitor has found the way and needs it no more.
 * A strip on show stays until it is dismissed, so that the page never shifts under a hand.
 * @param {HTMLElement} parent
 * @param {{ href: string, isHere: boolean }} where
 */
export function welcome(parent, { href, isHere }) {
  if (isHere) return dismiss();
  if (!href || new URLSearchParams(location.search).has("embed")) return strip.remove();
  link.href = href;
  if (strip.parentNode !== parent && isNew()) parent.prepend(strip);
}
