// How well a typed word stands for a word of the course, from 0 to 1.

const SHORTEST_WITH_A_TYPO = 4;
const SHORTEST_STEM = 6;

/** @param {string} word */
const verb = (word) => word.replace(/(e|ed|ing)$/, "");

/** @type {(one: string, other: string) => number} */
function sharedStart(one, other) {
  let length = 0;
  while (length < one.length && one[length] === other[length]) length++;
  return length;
}

/**
 * A letter added, lost or changed, or two swapped.
 * @type {(one: string, other: string) => boolean}
 */
function differsByOneSlip(one, other) {
  const at = sharedStart(one, other);
  const [a, b] = [one.slice(at), other.slice(at)];
  const isSwap = a[0] === b[1] && a[1] === b[0] && a.slice(2) === b.slice(2);
  return isSwap || a.slice(1) === b.slice(1) || a.slice(1) === b || a === b.slice(1);
}

/**
 * The same word, its beginning, or one of its family.
 * @type {(typed: string, word: string) => number}
 */
export function likeness(typed, word) {
  if (typed === word) return 1;
  const shared = sharedStart(typed, word);
  if (shared === typed.length) {
    // "ar" names an AR(1), but "arma1" only begins an ARMA(1,1).
    if (/^\D+$/.test(typed) && /^\d+$/.test(word.slice(shared))) return 0.85;
    return 0.5 + (0.3 * shared) / word.length;
  }
  const isKin = shared >= SHORTEST_STEM && shared >= Math.min(typed.length, word.length) - 2;
  const isSameVerb = shared >= SHORTEST_WITH_A_TYPO && verb(typed) === verb(word);
  return (isKin || isSameVerb) && !/\d/.test(typed) ? 0.65 : 0;
}

/**
 * With one typo, in the word or in its beginning.
 * @type {(typed: string, word: string) => number}
 */
export function likenessWithTypo(typed, word) {
  if (typed.length < SHORTEST_WITH_A_TYPO || /\d/.test(typed)) return 0;
  if (differsByOneSlip(typed, word)) return 0.9;
  if (typed.length < SHORTEST_STEM) return 0;
  const starts = [-1, 0, 1].map((more) => word.slice(0, typed.length + more));
  return starts.some((start) => differsByOneSlip(typed, start)) ? 0.5 : 0;
}
