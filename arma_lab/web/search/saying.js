// What the search says about its results.

/** @import { Outcome, Result, Wordings } from "./types.js" */

export const MOST_SHOWN = 20;
export const INVITATION =
  "Name a lesson, a term or a formula. Other books’ words work too, such as “backshift”.";

/** @type {(query: string, outcome: Outcome) => string} */
export function summary(query, { results: { length }, isPartial }) {
  if (!length)
    return (
      `Nothing was found for “${query}”. Try fewer words or another name for it, or look through ` +
      "the glossary in the Reference."
    );
  const count = length === 1 ? "1 result" : `${length} results`;
  const shown = length > MOST_SHOWN ? `The best ${MOST_SHOWN} of ${count}` : count;
  return isPartial ? `Nothing has all of those words. ${shown} with some of them.` : `${shown}.`;
}

/** Why it is here, where its title does not show that. @param {Result} result */
export const reason = ({ via, name }) =>
  ({
    name: "",
    same: `Our word for “${name}”.`,
    near: `Look here for “${name}”.`,
    text: "Mentioned in its text.",
  })[via];

/** As HTML. @type {(text: Wordings, notation: Record<string, string>) => string} */
export const worded = ({ follows, html }, notation) =>
  html[follows.map((field) => notation[field]).join(" ")];
