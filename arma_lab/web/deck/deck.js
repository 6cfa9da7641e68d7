// A deck in one file. Each slide keeps its step and its slider's place.

import { MOVES, drawPanel, fillWindow, nearest } from "../slide/panel.js";
import { obeyClicker } from "../present/clicker.js";

/** @param {string} selector */
const only = (selector) => /** @type {HTMLElement} */ (document.querySelector(selector));
/** @param {string} selector */
const all = (selector) => /** @type {HTMLElement[]} */ ([...main.querySelectorAll(selector)]);

/** @type {{ slides: DeckSlide[], pool: Pool }} */
const { slides, pool } = JSON.parse(only("#frames").textContent);
const main = only("main");
const [LARGEST_TYPE, SMALLEST_TYPE] = [30, 11];
const states = slides.map(({ frames, opening = 0 }) => ({
  step: 0,
  frame: frames ? nearest(frames, opening) : 0,
}));
let place = 0;

/**
 * Only for HTML from the formatter, which escapes all text.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string | number>} attributes
 */
function make(tag, attributes, html = "") {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, String(value));
  node.innerHTML = html;
  return node;
}

/** @param {[string, number][]} panels */
function row(panels) {
  const node = make("div", { class: "row" });
  const inside = '<h2></h2><div class="plot" role="img"></div><p class="note"></p>';
  for (const [name, span] of panels)
    node.append(make("section", { "data-panel": name, style: `flex-grow: ${span}` }, inside));
  return node;
}

/** @param {DeckSlide} slide */
function footer({ slider, frames = [] }) {
  const node = make("footer", {});
  if (slider) {
    const ends = { min: frames[0].value, max: frames[frames.length - 1].value };
    const input = make("input", {
      type: "range",
      step: "any",
      "data-coef": slider.key,
      "aria-label": slider.label,
      ...ends,
    });
    const reading = make("span", { class: "reading" });
    reading.append(`${slider.label} = `, make("output", {}));
    input.oninput = () => slideTo(nearest(frames, Number(input.value)));
    node.appendChild(make("label", { class: "sweep" })).append(reading, input);
  }
  node.append(make("span", {}, `${place + 1} / ${slides.length}`));
  for (const [label, direction] of Object.entries({ Back: -1, Next: 1 })) {
    node.appendChild(make("button", { type: "button" }, label)).onclick = () => advance(direction);
  }
  return node;
}

/** @param {number} index */
function open(index) {
  place = Math.min(Math.max(index, 0), slides.length - 1);
  const slide = slides[place];
  main.querySelectorAll(".plot").forEach((plot) => Plotly.purge(plot));
  main.dataset.slide = String(place + 1);
  const words = make("div", { class: slide.rows?.length ? "words" : "words alone" });
  /** @param {string[]} lines */
  const paragraphs = (lines) => lines.map((line) => `<p>${line}</p>`).join("");
  words.append(
    ...slide.parts.map((lines, part) => make("div", { "data-part": part }, paragraphs(lines))),
  );
  words.append(...(slide.texts ?? []).map(({ name }) => make("div", { "data-text": name })));
  const code = slide.code
    ? [make("img", { class: "code", src: slide.code, alt: "A QR code for the live view" })]
    : [];
  main.replaceChildren(
    make("h1", {}, slide.title),
    ...code,
    words,
    ...(slide.rows ?? []).map(row),
    footer(slide),
  );
  if (parent === window) history.replaceState(null, "", `#${place + 1}`);
  draw();
}

/** @param {DeckSlide} slide @param {DeckFrame | undefined} frame @param {SlideStep} step */
function write(slide, frame, { covered, parts, lines }) {
  const words = only("main .words");
  words
    .querySelectorAll("[data-part]")
    .forEach((part, index) => part.classList.toggle("unrevealed", index >= parts));
  all(".words [data-text]").forEach((text, index) => {
    const name = text.dataset.text ?? "";
    text.innerHTML = (frame && pool[frame.words[name]]) ?? "";
    text.classList.toggle("unrevealed", covered.includes(name));
    if (slide.texts?.[index].isWorked && lines)
      [...text.querySelectorAll("p")]
        .slice(lines)
        .forEach((line) => line.classList.add("unrevealed"));
  });
  let size = LARGEST_TYPE - (slide.rows?.length ? 6 : 0);
  do words.style.fontSize = `${size--}px`;
  while (
    size >= SMALLEST_TYPE &&
    (words.scrollHeight > words.clientHeight + 2 || words.scrollWidth > words.clientWidth + 2)
  );
}

function draw() {
  const [slide, state] = [slides[place], states[place]];
  const [frame, step] = [slide.frames?.[state.frame], slide.steps[state.step]];
  write(slide, frame, step);
  if (!frame) return;
  all("[data-panel]").forEach((section, index) => {
    drawPanel(
      section,
      frame.panels[index],
      pool,
      slide.layout,
      step.covered.includes(section.dataset.panel ?? ""),
    );
  });
  if (!slide.slider) return;
  only("main output").textContent = frame.text;
  /** @type {HTMLInputElement} */ (only("main input")).value = String(frame.value);
}

/** @param {number} index */
function slideTo(index) {
  const { frames = [] } = slides[place];
  states[place].frame = Math.min(Math.max(index, 0), frames.length - 1);
  draw();
}

/** @param {number} direction */
function advance(direction) {
  const step = states[place].step + direction;
  if (!(step in slides[place].steps)) return open(place + direction);
  states[place].step = step;
  draw();
}

const numberInAddress = () => (Number.parseInt(location.hash.slice(1)) || 1) - 1;

obeyClicker(advance);
addEventListener("keydown", (event) => {
  if (!(event.key in MOVES) || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  if (slides[place].slider) slideTo(states[place].frame + MOVES[event.key]);
});
addEventListener("resize", () => fillWindow(main) && draw());
addEventListener("hashchange", () => open(numberInAddress()));
fillWindow(main);
open(numberInAddress());
