// Text as a list of plain words, so that two spellings of one thing come out alike.

const GREEK = `alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi
  rho sigma sigma tau upsilon phi chi psi omega`.split(/\s+/);
const FILLERS = new Set(
  `a about an and are as at be between by can define definition do does explain for from how i in
  is it its me meaning my of on or the their this to versus vs what when where which why with
  you`.split(/\s+/),
);
/** A model's name and its orders, as in "AR(1)", "ar 1" and "ARMA(1, 1)". */
const MODEL = /\b(ar|ma|arma|s?arima|ima|g?arch|i)[\s(-]*(\d(?:[\s,]*\d)*)(?![a-z])/g;
/** @type {[RegExp, string][]} */
const PLURALS = [
  [/^series$/, "$&"],
  [/^criteria$/, "criterion"],
  [/^formulae$/, "formula"],
  [/(the|ly)ses$/, "$1sis"],
  [/(..)ies$/, "$1y"],
  [/(ss|x|ch|sh|bias)es$/, "$1"],
  [/(ss|us|is|bias)$/, "$&"],
  [/(...)s$/, "$1"],
];

/** Every word, with its ending, and with fillers. @param {string} text */
export function split(text) {
  const plain = text
    .normalize("NFKD")
    .toLowerCase()
    .replace(/^what do(?:es)? (.+) mean\W*$/, "$1")
    .replace(/\p{M}|['’]s?(?!\p{L})|['’]/gu, "")
    .replace(/(?<=\b[a-z])\.(?=[a-z]\b)/g, "") // i.i.d.
    .replace(/[α-ω]/g, (letter) => ` ${GREEK[letter.charCodeAt(0) - "α".charCodeAt(0)]} `)
    .replaceAll("∞", " infinity ")
    .replaceAll("∇", " nabla ")
    .replace(MODEL, (_, name, orders) => ` ${name}${orders.replace(/\D/g, "")} `);
  return plain.match(/(?:ar|ma|arma|s?arima|ima|g?arch|i)\d+[a-z]*|\p{L}+|\d+/gu) ?? [];
}

/** @param {string} word */
export function singular(word) {
  const rule = PLURALS.find(([ending]) => ending.test(word));
  return rule ? word.replace(...rule) : word;
}

/** Those that carry the meaning. Fillers stay if there is nothing else. @param {string[]} words */
export function telling(words) {
  const kept = words.filter((word) => !FILLERS.has(word));
  return [...new Set((kept.length ? kept : words).map(singular))];
}

/** @param {string} text */
export const wordsOf = (text) => telling(split(text));
