// Points a first-time visitor from the Explorer to the start page.

import { button, element } from "../common/dom.js";
import * as progress from "../progress/progress.js";

const KEY = "arma-lab-welcomed";
const link = element("a", {}, element("span", {}, "New to time series? "), "Start here");
const dismiss = button("✕", () => welcome({ isHere: true }), { "aria-label": "Dismiss" });
const pointer = element(
  "aside",
  { class: "arma-welcome", "aria-label": "For new visitors" },
  link,
  dismiss,
);
let isWelcomed = false;

function remembered() {
  try {
    if (isWelcomed) localStorage.setItem(KEY, "1");
    return isWelcomed || localStorage.getItem(KEY) !== null;
  } catch {
    return isWelcomed;
  }
}

/**
 * With `href`, offer that link. With `isHere`, the visitor has found the way and needs it no more.
 * @param {{ href?: string, isHere?: boolean }} where
 */
export function welcome({ href, isHere = false }) {
  isWelcomed ||= isHere;
  const isNew = !remembered() && !Object.keys(progress.current().lessons).length;
  if (!href || !isNew) return pointer.remove();
  link.href = href;
  if (!pointer.isConnected) document.body.prepend(pointer);
}
