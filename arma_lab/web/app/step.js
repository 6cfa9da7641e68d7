// One step of /fit: a stage with a Streamlit component of its own.

import * as stages from "../stage/stage.js";
import { askForFrame, insist } from "./streamlit.js";

/** @typedef {{ send: (message: object) => void, commit?: Commit, reminder?: Timer }} Step */

/** @type {Map<HTMLElement, Step>} */
const steps = new Map();
// Streamlit applies a commit to the address that the browser had when it was sent. One that did
// not wait for another step's receipt would undo that step's change, so they take turns.
/** @type {Set<Step>} */
const line = new Set();

function sendFirst() {
  const [step] = line;
  if (!step) return;
  clearInterval(step.reminder);
  step.reminder = insist(() => step.commit && step.send(step.commit));
}

/** @param {Step} step */
function leaveLine(step) {
  const [first] = line;
  line.delete(step);
  // Later, since a page that is being left has yet to take its other steps away.
  if (first === step) setTimeout(sendFirst);
}

/** @param {Step} step */
function forget(step) {
  clearInterval(step.reminder);
  step.commit = undefined;
  leaveLine(step);
}

addEventListener("popstate", () => steps.forEach(forget));

/** @param {HTMLElement} parent @param {StageData} data @param {Step["send"]} send */
export function show(parent, data, send) {
  const step = Object.assign(steps.get(parent) ?? { send }, { send });
  steps.set(parent, step);
  if (step.commit && data.receipt === step.commit.token)
    (step.commit.request && !data.reply ? leaveLine : forget)(step);
  /** @param {Commit} message */
  const commit = (message) => {
    clearInterval(step.reminder);
    step.commit = message;
    const [first] = line.add(step);
    if (first === step) sendFirst();
  };
  return stages.show(parent, data, { askForFrame, commit, isBusy: () => true });
}

/** @param {HTMLElement} parent */
export function remove(parent) {
  const step = steps.get(parent);
  if (step) forget(step);
  steps.delete(parent);
  stages.remove(parent);
}
