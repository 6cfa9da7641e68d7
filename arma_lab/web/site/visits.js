// A visit's dealings with the web server: starting Python, fetching pages, and taking up a new build.

import { belongsTo, isSuperseded, ownBuild } from "./build.js";
import { wanted } from "./embedded.js";
import { inherit } from "./inherited.js";
import { keepSite } from "./keeping.js";
import { addressOf } from "./place.js";
import * as python from "./python.js";

/** A new build that is found this soon after a click on a link is taken up at that link. */
const ARRIVING_MS = 3000;

let isStale = false;
let lastGesture = 0;

async function lookForNewBuild() {
  isStale ||= await isSuperseded();
}

export function begin() {
  window.hasBegun = true;
  try {
    inherit(localStorage, document.documentElement.dataset.course ?? "");
  } catch {
    // The pages that keep progress say that the browser refuses storage.
  }
  if (window.top === window) python.start();
  else wanted().then(python.start);
  // Not sooner, or on a first visit the two would download the same files side by side.
  python.live.then(keepSite);
  document.addEventListener("visibilitychange", () => document.hidden || lookForNewBuild());
  for (const type of ["pointerdown", "keydown", "wheel"])
    addEventListener(type, () => (lastGesture = performance.now()), {
      capture: true,
      passive: true,
    });
}

/**
 * Whether the browser itself loads this address, so that the page need not. Only so is a new build
 * taken up: a tab that stays on its page, as in a lecture, is never reloaded.
 * @param {string} address
 */
export function leavesFor(address) {
  if (isStale || !address.startsWith(document.baseURI)) {
    location.assign(address);
    return true;
  }
  const left = performance.now();
  lookForNewBuild().then(() => {
    if (isStale && lastGesture <= left && performance.now() < left + ARRIVING_MS) location.reload();
  });
  return false;
}

/** The page as it was built, or nothing if the host has none of this build. @param {string} path */
export async function builtPage(path) {
  try {
    const [build, response] = await Promise.all([ownBuild(), fetch(addressOf(path, {}))]);
    const text = await response.text();
    const page = new DOMParser().parseFromString(text, "text/html");
    return text.includes("</html>") && belongsTo(page, path, build) ? page : null;
  } catch {
    return null;
  }
}
