// Which entries of the index answer a query, and in what order.

import { likeness, likenessWithTypo } from "./likeness.js";
import { singular, split, telling, wordsOf } from "./words.js";

/** @import { Found, Outcome, Result, Via } from "./types.js" */
/** @typedef {{ name: string, via: Via, words: string[] }} Name */
/** @typedef {{ found: Found, names: Name[], label: string[], text: string[] }} Entry */
/** @typedef {Map<string, number>} Likenesses The course's words that one typed word may mean. */

const MOST_WORDS = 12;
/** What a word counts for, by where it is found. A label is the entry's sort and its lesson. */
const WEIGHTS = { name: 1, same: 0.95, near: 0.9, label: 0.45, text: 0.3 };
/** Of two equal matches, the one that explains more comes first. @type {Record<string, number>} */
const HEAD_STARTS = {
  Page: 0.06,
  Term: 0.06,
  Lesson: 0.05,
  Section: 0.03,
  Formula: 0.02,
  Mistake: -0.15,
};
/** A result far below the best is only noise, once there are a few. */
const [LEAST_SHARE, FEW] = [0.45, 8];

export class Finder {
  /** @param {Found[]} index */
  constructor(index) {
    this.entries = index.map(entryOf);
    /** The words of every name. */
    this.named = new Set(this.entries.flatMap(({ names }) => names.flatMap(({ words }) => words)));
    const others = this.entries.flatMap(({ label, text }) => [...label, ...text]);
    this.known = new Set([...this.named, ...others]);
  }

  /** @param {string} query @returns {Outcome} */
  find(query) {
    const readings = this.#readings(split(query).slice(0, MOST_WORDS)).map((words) =>
      words.map((word) => this.#meanings(word)),
    );
    const whole = this.#ranked(readings, 1);
    const results = whole.length ? whole : this.#ranked(readings, 0.5);
    return { results, isPartial: results !== whole };
  }

  /**
   * As typed, and with a space lost or added: "back shift", "whitenoise".
   * @param {string[]} words
   */
  #readings(words) {
    const isNamed = (/** @type {string} */ word) => this.named.has(singular(word));
    const readings = words.length ? [words] : [];
    words.forEach((word, at) => {
      const joined = word + words[at + 1];
      if (at + 1 < words.length && isNamed(joined)) readings.push(words.toSpliced(at, 2, joined));
      if (this.known.has(singular(word))) return;
      for (let cut = 1; cut < word.length; cut++) {
        const halves = [word.slice(0, cut), word.slice(cut)];
        if (halves.every(isNamed)) readings.push(words.toSpliced(at, 1, ...halves));
      }
    });
    return readings.map(telling);
  }

  /** A word is taken for a typo only if the course has none like it. @param {string} typed */
  #meanings(typed) {
    /** @type {Likenesses} */
    const meanings = new Map();
    const isKnown = [...this.known].some((word) => word.startsWith(typed));
    for (const word of this.known) {
      const score = Math.max(likeness(typed, word), isKnown ? 0 : likenessWithTypo(typed, word));
      if (score) meanings.set(word, score);
    }
    return meanings;
  }

  /** @param {Likenesses[][]} readings @param {number} share Of the words, that a result needs. */
  #ranked(readings, share) {
    const results = this.entries.flatMap((entry) => {
      const ways = readings.flatMap((reading) => matches(entry, reading, share));
      return ways.sort(byScore).slice(0, 1);
    });
    results.sort(byScore);
    return results.filter(
      ({ score }, rank) => rank < FEW || score >= LEAST_SHARE * results[0].score,
    );
  }
}

/** @type {(one: Result, other: Result) => number} */
const byScore = (one, other) => other.score - one.score;

/** @type {(meanings: Likenesses, words: string[]) => number} */
const bestAmong = (meanings, words) =>
  words.reduce((best, word) => Math.max(best, meanings.get(word) ?? 0), 0);

/** @param {Found} found @returns {Entry} */
function entryOf(found) {
  /** @type {(names: string[], via: Via) => Name[]} */
  const listed = (names, via) => names.map((name) => ({ name, via, words: wordsOf(name) }));
  return {
    found,
    names: [
      ...listed(found.names, "name"),
      ...listed(found.same, "same"),
      ...listed(found.near, "near"),
    ],
    label: wordsOf(`${found.sort} ${found.home}`),
    text: wordsOf(found.words),
  };
}

/**
 * One for each name that will do.
 * @type {(entry: Entry, typed: Likenesses[], share: number) => Result[]}
 */
function matches({ found, names, label, text }, typed, share) {
  const inText = typed.map((each) => WEIGHTS.text * bestAmong(each, text));
  const inLabel = typed.map((each) => WEIGHTS.label * bestAmong(each, label));
  return names.flatMap(({ name, via, words }) => {
    const inName = typed.map((each) => WEIGHTS[via] * bestAmong(each, words));
    const covered = words.filter((word) => typed.some((each) => each.has(word))).length;
    // Another book's word counts only if one of the two holds the whole of the other.
    if (via !== "name" && covered < words.length && !inName.every(Boolean)) return [];
    if (!covered && (share < 1 || !inText.some(Boolean))) return [];
    const scores = inName.map((score, at) => Math.max(score, inLabel[at], inText[at]));
    if (scores.filter(Boolean).length < share * typed.length) return [];
    const mean = scores.reduce((sum, score) => sum + score) / typed.length;
    const fit = 0.65 + (0.35 * covered) / (words.length || 1);
    const score = mean * (fit + (HEAD_STARTS[found.sort] ?? 0));
    return [{ found, via: covered ? via : "text", name, score }];
  });
}
