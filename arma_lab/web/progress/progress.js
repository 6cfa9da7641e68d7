// What a student has done, kept in the browser's own storage. docs/progress.md has the format.

import { blank, upgraded } from "./format.js";

/** @import { Progress } from "./format.js" */

// A site names its course, since one host may have several.
const { course } = document.documentElement.dataset;
const KEY = course ? `arma-lab-progress ${course}` : "arma-lab-progress";
const NOTES = {
  damaged: "The progress saved in this browser could not be read, so it is ignored.",
  later:
    "The progress saved in this browser comes from a later version of ARMA Lab, so it is ignored. " +
    "It is left as it is, and nothing new is saved until you clear it.",
  refused:
    "This browser does not let the page save anything, so your progress lasts only until you reload.",
};

const changes = new EventTarget();
/** @type {Progress | null} Stands in for the storage when that may not be written. */
let unsaved = null;
let isRefused = false;

/** @returns {{ state?: Progress, fault?: keyof typeof NOTES }} */
function stored() {
  let text;
  try {
    text = localStorage.getItem(KEY);
  } catch {
    return { fault: "refused" };
  }
  if (text === null) return {};
  try {
    const state = upgraded(JSON.parse(text));
    return typeof state === "string" ? { fault: state } : { state };
  } catch {
    return { fault: "damaged" };
  }
}

export const current = () => unsaved ?? stored().state ?? blank();

/** Whether anything at all has been saved. */
export const hasBegun = () => Object.values(current()).some((part) => Object.keys(part).length);

/** Why the stored progress is not in use, if it is not. */
export function note() {
  const { fault } = stored();
  return fault ? NOTES[fault] : isRefused ? NOTES.refused : "";
}

/**
 * `edit` changes the state in place. It is read afresh, since another tab may have written.
 * @param {(state: Progress) => unknown} edit
 */
export function update(edit) {
  const state = current();
  const before = JSON.stringify(state);
  edit(state);
  if (JSON.stringify(state) === before) return;
  unsaved = state;
  if (stored().fault !== "later") {
    try {
      localStorage.setItem(KEY, JSON.stringify(state));
      [unsaved, isRefused] = [null, false];
    } catch {
      isRefused = true;
    }
  }
  changes.dispatchEvent(new Event("change"));
}

/** The reload clears what the page shows of it. */
export function clear() {
  if (stored().fault !== "refused") localStorage.removeItem(KEY);
  location.reload();
}

/**
 * Calls `listener` now, and after each change in any tab, until `signal` aborts.
 * @param {() => void} listener
 * @param {AbortSignal} [signal]
 */
export function watch(listener, signal) {
  changes.addEventListener("change", listener, { signal });
  addEventListener("storage", listener, { signal });
  listener();
}
