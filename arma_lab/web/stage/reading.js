// A scene's line of text as words, since a live region gives no voice to a formula.

import { rich } from "../common/dom.js";

/** @type {Record<string, string>} */
// prettier-ignore
const SYMBOLS = {
  α: "alpha", β: "beta", γ: "gamma", δ: "delta", ε: "epsilon", η: "eta", θ: "theta", κ: "kappa",
  λ: "lambda", μ: "mu", π: "pi", ρ: "rho", σ: "sigma", φ: "phi", χ: "chi", ψ: "psi", ω: "omega",
  Δ: "delta", "∇": "delta", Θ: "capital theta", Φ: "capital phi", "∑": "the sum",
  "=": "equals", "≠": "is not", "≈": "is about", "∼": "is distributed as", "⇒": "so",
  "<": "is less than", ">": "is greater than", "≤": "is at most", "≥": "is at least",
  "+": "plus", "−": "minus", "±": "plus or minus", "×": "times", "·": "times", "⋅": "times",
  "→": "goes to", "∞": "infinity", "√": "the square root of", "½": "a half", "⋯": "and so on",
};
const SYMBOL = new RegExp(`[${Object.keys(SYMBOLS).join("")}]`, "g");
/** In a formula only. @type {Record<string, string>} */
const SIGNS = {
  "(": "open bracket",
  "[": "open bracket",
  ")": "close bracket",
  "]": "close bracket",
  "/": "over",
  "…": "and so on",
};
/** @type {Record<string, string>} */
// prettier-ignore
const ACCENTS = {
  "^": "hat", "ˆ": "hat", "\u0302": "hat", "~": "tilde", "˜": "tilde", "\u0303": "tilde",
  "¯": "bar", "―": "bar", "˙": "dot",
};
/** @type {Record<string, string>} */
const POWERS = { 2: "squared", 3: "cubed", "*": "star", "∗": "star", "′": "prime" };

/** @param {string} html */
export function inWords(html) {
  const line = rich("p", html);
  for (const formula of line.querySelectorAll(".formula")) formula.replaceWith(whole(formula));
  return line.textContent
    .replace(/[₀-₉]+/g, (digits) => ` ${digits.normalize("NFKC")} `)
    .replace(/[⁻⁰¹²³⁴-⁹]+/g, (digits) => ` ${power(digits.normalize("NFKC"))} `)
    .replace(SYMBOL, (symbol) => ` ${SYMBOLS[symbol]} `)
    .replace(/\s+/g, " ")
    .replace(/ (?=[,.:;?)])|(?<=\() /g, "")
    .replace(/,+(?=[,.:;?)]|\s*$)/g, "")
    .trim();
}

/** @param {Element} formula */
const whole = (formula) =>
  read(formula)
    .replace(/\|([^|=]+)\|/g, " the absolute value of $1, ")
    .replaceAll("|", " given ");

/** @param {string} words */
const isOneWord = (words) => !words.includes(" ");

/** A comma marks the end of a part that has several words. @param {string} words */
const closed = (words) => (isOneWord(words) ? words : `${words},`);

/** @param {string} words */
const power = (words) => POWERS[words] ?? `to the power ${closed(words)}`;

/** @param {string} words */
function index(words) {
  if (/^\d+$/.test(words)) return words;
  return `${/^[tT]\b/.test(words) ? "at" : "sub"} ${closed(words.replaceAll("|", "given"))}`;
}

/** @param {Element} node @returns {string} */
function read(node) {
  const text = node.textContent.trim();
  if (!node.children.length) return SIGNS[text] ?? text;
  const parts = [...node.children].map(read);
  const [first, second, third] = parts;
  const all = parts.filter(Boolean).join(" ");
  if (first === "∑" && /^m(sub|under)/.test(node.localName))
    return third ? `the sum from ${second} to ${third}, of` : `the sum over ${second}, of`;
  switch (node.localName) {
    case "msub":
      return `${first} ${index(second)}`;
    case "msup":
      return `${first} ${power(second)}`;
    case "msubsup":
      return `${first} ${index(second)} ${power(third)}`;
    case "mover":
      return `${first} ${ACCENTS[second] ?? second}`;
    case "munder":
      return first;
    case "mfrac":
      if (node.getAttribute("linethickness") === "0") return `${first} choose ${second}`;
      return isOneWord(first) && isOneWord(second)
        ? `${first} over ${second}`
        : `the fraction ${first}, over ${second},`;
    case "msqrt":
      return `the square root of ${closed(all)}`;
    case "mroot":
      return `the root of order ${closed(second)} of ${closed(first)}`;
    case "menclose":
      if (node.getAttribute("notation") === "box") return all;
      return `${all}, struck out,`;
    case "mtable":
    case "mtr":
      return parts.join(", ");
    default:
      return all;
  }
}
