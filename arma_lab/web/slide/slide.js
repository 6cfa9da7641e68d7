// Shows the frame nearest to the slider, and hands the clicker's keys on to a deck round it.

import { MOVES, drawPanel, fillWindow, nearest } from "./panel.js";

/** @param {string} selector */
const only = (selector) => /** @type {HTMLElement} */ (document.querySelector(selector));

/** @type {{ slide: PackedSlide, pool: Pool }} */
const { slide, pool } = JSON.parse(only("#frames").textContent);
const { frames, layout, model, covered } = slide;
const main = only("main");
const header = only("header");
const slider = /** @type {HTMLInputElement} */ (only("[data-coef]"));
const sections = /** @type {HTMLElement[]} */ ([...document.querySelectorAll("[data-panel]")]);
/** @type {Record<string, number>} */
const CLICKS = { PageDown: 1, " ": 1, PageUp: -1 };
/** @type {Record<string, string>} */
const FOR_THE_DECK = {
  PageDown: "next",
  " ": "next",
  PageUp: "prev",
  b: "togglePause",
  B: "togglePause",
  ".": "togglePause",
};

let current = nearest(frames, Number(slider.getAttribute("value")));
let revealed = 0;
let waiting = false;

function draw() {
  waiting = false;
  const [frame, hidden] = [frames[current], covered.slice(revealed)];
  header.innerHTML = hidden.includes("equation") ? "" : frame.model.join("<br>");
  only("output").textContent = frame.text;
  sections.forEach((each, index) =>
    drawPanel(each, frame.panels[index], pool, layout, hidden.includes(each.dataset.panel ?? "")),
  );
}

/** @param {number} index */
function show(index) {
  current = Math.min(Math.max(index, 0), frames.length - 1);
  slider.value = String(frames[current].value);
  if (!waiting) requestAnimationFrame(draw);
  waiting = true;
}

/**
 * As a key if the page round us is of our own origin, and else as a message that reveal.js knows.
 * @param {KeyboardEvent} event
 */
function passOn({ key, code, keyCode, shiftKey }) {
  if (parent === window) return;
  try {
    const again = new parent.window.KeyboardEvent("keydown", {
      key,
      code,
      keyCode,
      shiftKey,
      bubbles: true,
      cancelable: true,
    });
    parent.document.body.dispatchEvent(again);
  } catch {
    parent.postMessage(
      JSON.stringify({ method: key === " " && shiftKey ? "prev" : FOR_THE_DECK[key], args: [] }),
      "*",
    );
  }
}

/** @param {KeyboardEvent} event */
function press(event) {
  if (event.altKey || event.ctrlKey || event.metaKey) return;
  if (event.key in MOVES || event.key in FOR_THE_DECK) event.preventDefault();
  if (event.key in MOVES) return show(current + MOVES[event.key]);
  const next = revealed + CLICKS[event.key];
  if (next >= 0 && next <= covered.length) {
    revealed = next;
    draw();
  } else if (event.key in FOR_THE_DECK) {
    passOn(event);
  }
}

const fit = () => fillWindow(main) && draw();

main.style.font = `${layout.font.size}px ${layout.font.family}`;
header.style.fontSize = `${model.size}px`;
header.style.minHeight = `${1.4 * model.lines}em`;
slider.addEventListener("input", () => show(nearest(frames, Number(slider.value))));
addEventListener("resize", fit);
addEventListener("keydown", press);
fit();
