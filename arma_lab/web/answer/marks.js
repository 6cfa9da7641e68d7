// Right and wrong, beside the answer. Practice, checks and predictions all show their marks here.
// The boxes come from views/answer_boxes.py.

import { element, rich } from "../common/dom.js";

/** @import { ShownMark } from "../page/messages.js" */

/** @type {Record<ShownMark["kind"], string>} */
const WORDS = {
  right: "Right.",
  carried: "Right, from your rounding.",
  close: "Close.",
  wrong: "Not quite.",
  key: "The answer.",
  unread: "",
};
const FAULTY = ["close", "wrong", "unread"];
let serial = 0;

/** @param {string} kind */
export const sign = (kind) => element("span", { class: "sign", "data-sign": kind });

/** All that is said aloud of a mark with no diagnosis. @param {ShownMark["kind"]} kind */
export const wordFor = (kind) => WORDS[kind];

/** @param {Element} answers */
const partsOf = (answers) => [...answers.querySelectorAll("[data-part]")];

/** @param {Element} part @returns {HTMLInputElement | null} */
const answerIn = (part) => part.querySelector("input:checked, input[type=text]");

/** What is typed or chosen in each part. @param {Element} answers */
export const repliesIn = (answers) => partsOf(answers).map((part) => answerIn(part)?.value ?? null);

/** @param {Element} answers @param {(string | null)[]} replies */
export function fill(answers, replies) {
  partsOf(answers).forEach((part, place) => {
    for (const input of part.querySelectorAll("input")) {
      if (input.type === "radio") input.checked = input.value === replies[place];
      else input.value = replies[place] ?? "";
    }
  });
}

/** The answers given stay within reach, so that the focus does too. @param {Element} answers */
export function lock(answers) {
  for (const input of answers.querySelectorAll("input")) {
    if (input.type === "radio") input.disabled = !input.checked;
    else input.readOnly = true;
  }
}

/** @param {Element} within */
export function clearMarks(within) {
  for (const node of within.querySelectorAll(".verdict, .why")) node.remove();
  for (const node of within.querySelectorAll("label, input"))
    for (const name of ["data-mark", "aria-invalid", "aria-describedby"])
      node.removeAttribute(name);
}

/** A mark speaks of one answer, so it goes when that is changed. @param {HTMLElement} answers */
export function clearOnEdit(answers) {
  answers.addEventListener("input", ({ target }) => {
    const part = /** @type {Element} */ (target).closest("[data-part]");
    if (part) clearMarks(part);
  });
}

/** In place of those on show. @param {Element} answers @param {ShownMark[]} marks */
export function showMarks(answers, marks) {
  clearMarks(answers);
  const parts = partsOf(answers);
  for (const mark of marks) if (parts[mark.part]) show(parts[mark.part], mark);
}

/** @param {Element} part @param {ShownMark} mark */
function show(part, { kind, why, option }) {
  const inputs = [...part.querySelectorAll("input")];
  const input = option === undefined ? answerIn(part) : inputs[option];
  const label = input?.closest("label");
  /** @param {string} name */
  const marked = (name) => ({ class: name, id: `mark-${serial++}`, "data-mark": kind });
  const verdict = WORDS[kind] ? [element("b", marked("verdict"), sign(kind), WORDS[kind])] : [];
  const reason = why ? [rich("div", why, marked("why prose"))] : [];
  if (label) {
    label.dataset.mark = kind;
    label.append(...verdict);
  } else part.append(...verdict);
  part.append(...reason);
  for (const each of input ? [input] : inputs) {
    each.setAttribute("aria-describedby", [...verdict, ...reason].map(({ id }) => id).join(" "));
    each.setAttribute("aria-invalid", String(FAULTY.includes(kind)));
  }
}
