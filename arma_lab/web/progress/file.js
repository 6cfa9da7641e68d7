// Progress as a file, to take to another browser.

import { isRecord, upgraded } from "./format.js";
import { better } from "./results.js";

/** @import { Attempt, Progress } from "./format.js" */

const FORMAT = "arma-lab-progress";
export const MOST_BYTES = 2_000_000;

/** @param {Progress} state */
export const asFile = (state) => JSON.stringify({ format: FORMAT, ...state });

/** Throws a RangeError whose message is for the student. @type {(text: string) => Progress} */
export function fromFile(text) {
  const foreign = "It is not a progress file. Choose one made by “Save my progress to a file”.";
  const damaged = "It is damaged or cut short. Save it again in the browser that it came from.";
  if (!text.trim()) throw new RangeError("It is empty.");
  if (text.length > MOST_BYTES) throw new RangeError(`It is over 2 MB. ${foreign}`);
  let saved;
  try {
    saved = JSON.parse(text);
  } catch {
    throw new RangeError(text.includes(`"${FORMAT}"`) ? damaged : foreign);
  }
  // What the browser itself stores has no `format`.
  const isOurs = isRecord(saved) && (saved.format ?? (saved.predictions && FORMAT)) === FORMAT;
  const state = isOurs ? upgraded(saved) : null;
  if (state === "later") throw new RangeError("It comes from a later version of ARMA Lab.");
  if (!state || state === "damaged") throw new RangeError(state ? damaged : foreign);
  return state;
}

/**
 * Adds `loaded` to `state`, with the better of two results. To load a file twice changes nothing.
 * @type {(state: Progress, loaded: Progress) => void}
 */
export function merge(state, loaded) {
  state.lessons = { ...loaded.lessons, ...state.lessons };
  state.predictions = { ...loaded.predictions, ...state.predictions };
  state.missed = { ...loaded.missed, ...state.missed };
  state.checks = joined(state.checks, loaded.checks, (own, other) => ({
    ...better(own, other),
    tries: Math.max(own.tries, other.tries),
  }));
  state.mistakes = joined(state.mistakes, loaded.mistakes, (own, other) =>
    other.count > own.count ? other : own,
  );
  state.practice = joined(state.practice, loaded.practice, (own, other) =>
    joined(own, other, furthest),
  );
}

/** @type {(own: Attempt, other: Attempt) => Attempt} */
const furthest = (own, other) =>
  !own.solved && (other.solved || other.misses > own.misses) ? other : own;

/** @type {<T>(own: Record<string, T>, other: Record<string, T>, both: (own: T, other: T) => T) => Record<string, T>} */
function joined(own, other, both) {
  const shared = Object.keys(own).filter((key) => Object.hasOwn(other, key));
  const settled = shared.map((key) => [key, both(own[key], other[key])]);
  return { ...other, ...own, ...Object.fromEntries(settled) };
}
