// The page's one voice, for a screen reader.

import { element } from "./dom.js";

// Long enough for a reader to see the region empty, and so to take a repeated sentence as new.
const PAUSE_MS = 150;
// Or someone who reads the page to its end would meet the sentence again.
const LINGER_MS = 20_000;

const region = element("div", {
  class: "arma-unseen",
  style: "position: fixed; top: 0; left: 0",
  "aria-live": "polite",
  "aria-atomic": "true",
  "data-speech": true,
});
document.body.append(region);

/** @type {ReturnType<typeof setTimeout> | undefined} */
let timer;

/**
 * Speak politely. A newer sentence replaces one that is not yet spoken, and "" only withdraws it.
 * @param {string} text
 */
export function say(text) {
  clearTimeout(timer);
  region.replaceChildren();
  // All that lies outside a modal dialog, or a full-screen element, is silent.
  const home = [...document.querySelectorAll(":modal")].at(-1);
  const parent = home && !home.contains(document.body) ? home : document.body;
  if (region.parentNode !== parent) parent.append(region);
  if (!text) return;
  timer = setTimeout(() => {
    region.textContent = text;
    timer = setTimeout(() => region.replaceChildren(), LINGER_MS);
  }, PAUSE_MS);
}
