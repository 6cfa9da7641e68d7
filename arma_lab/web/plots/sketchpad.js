// A plot on which a student sets a height at each place, and then sees the truth laid over it.

import { legendEntry } from "../stage/blocks.js";
import { element, rich } from "../common/dom.js";
import { isDark } from "./look.js";
import { Plot } from "./plot.js";
import { say } from "../common/speech.js";
import { shareRoom } from "./targets.js";
import { KEY_STEPS } from "../stage/track.js";

const SVG = "http://www.w3.org/2000/svg";
const CLOSE_STEPS = 3;
const GUESS = { name: "your guess", colour: "var(--guess)", mark: "line" };

/** @param {number} value */
const shortly = (value) => String(Number(value.toFixed(2))).replace("-", "−");

export class Sketchpad {
  isChecked = false;

  /**
   * @param {Element} parent
   * @param {SketchTask} sketch
   * @param {Colours} darkColours
   * @param {number[] | null} guess
   */
  constructor(parent, sketch, darkColours, guess) {
    this.sketch = sketch;
    this.darkColours = darkColours;
    this.guess = guess ?? sketch.places.map(() => sketch.start);
    const canvas = element("div", { class: "canvas", "aria-hidden": true });
    const sheet = document.createElementNS(SVG, "svg");
    this.stroke = sheet.appendChild(document.createElementNS(SVG, "path"));
    sheet.setAttribute("class", `guess ${sketch.kind}`);
    this.picture = element("div", { class: "picture", role: "img" }, sheet, canvas);
    this.handles = sketch.places.map((_, index) => this.#handle(index));
    this.layer = element("div", { class: "handles" }, ...this.handles);
    this.layer.onpointerdown = (event) => this.#draw(event);
    this.legend = element("div", { class: "legend" });
    const head = element(
      "div",
      { class: "head" },
      rich("div", sketch.title, { class: "title" }),
      this.legend,
    );
    this.node = element(
      "div",
      { class: "panel" },
      head,
      element("div", { class: "body" }, this.picture, this.layer),
    );
    // As on a stage, a transition of one colour announces a change of theme.
    this.node.ontransitionend = (event) =>
      event.target === this.node && this.setChecked(this.isChecked);
    parent.append(this.node);
    // Only once it is in the page can it know the theme.
    this.plot = new Plot(canvas, () => this.setChecked(this.isChecked));
  }

  get verdict() {
    const { truth, places, across, step } = this.sketch;
    const gaps = truth.map((value, index) => Math.abs(value - this.guess[index]));
    const widest = Math.max(...gaps);
    if (widest <= CLOSE_STEPS * step) return { isRight: true, words: "That is the shape." };
    const place = `${across} ${places[gaps.indexOf(widest)]}`;
    return {
      isRight: false,
      words: `Your guess is furthest off at ${place}, by ${shortly(widest)}.`,
    };
  }

  /** @param {boolean} isChecked */
  setChecked(isChecked) {
    this.isChecked = isChecked;
    const { figure, legend, description } = isChecked ? this.sketch.after : this.sketch.before;
    const look = {
      colours: isDark(this.node) ? this.darkColours : null,
      scale: 1,
    };
    this.plot.draw(figure, look);
    this.legend.replaceChildren(...[GUESS, ...legend].map((entry) => legendEntry(entry, look)));
    this.picture.setAttribute("aria-label", description || "An empty plot");
    this.layer.hidden = isChecked;
    this.#place();
    const x = this.plot.axes?.x;
    // Each has a column to itself, whatever its height.
    const columns = x ? this.sketch.places.map((place) => [x.l2p(place), 0]) : [];
    shareRoom(this.handles, columns);
  }

  destroy() {
    this.plot.destroy();
  }

  /** @param {number} index */
  #handle(index) {
    const { across, places, step, before } = this.sketch;
    const [low, high] = before.figure.layout.yaxis.range;
    const range = { "aria-valuemin": low, "aria-valuemax": high, "aria-orientation": "vertical" };
    const name = `Your guess at ${across} ${places[index]}`;
    const node = element("div", {
      class: "handle",
      role: "slider",
      tabindex: 0,
      "aria-label": name,
      ...range,
    });
    node.onkeydown = (event) => {
      if (!(event.key in KEY_STEPS)) return;
      event.preventDefault();
      this.#set(index, this.guess[index] + KEY_STEPS[event.key] * (event.shiftKey ? 5 : 1) * step);
    };
    return node;
  }

  /**
   * A handle moves alone. Anywhere else, one stroke sets every place that it passes.
   * @param {PointerEvent} down
   */
  #draw(down) {
    if (down.button || !down.isPrimary) return;
    const held = this.handles.indexOf(/** @type {HTMLDivElement} */ (down.target));
    let index = held;
    /** @param {PointerEvent} event */
    const follow = ({ clientX, clientY }) => {
      const box = this.layer.getBoundingClientRect();
      const { x, y } = /** @type {PlotlyAxes} */ (this.plot.axes);
      const gaps = this.sketch.places.map((place) =>
        Math.abs(x._offset + x.l2p(place) - clientX + box.left),
      );
      if (held < 0) index = gaps.indexOf(Math.min(...gaps));
      this.#set(index, y.p2l(clientY - box.top - y._offset));
    };
    const tell = () => say(`${this.handles[index].ariaLabel} is ${shortly(this.guess[index])}.`);
    // A finger that lands beside the handles may be scrolling, so only its tap counts.
    if (held < 0 && down.pointerType === "touch") {
      this.layer.onpointerup = (up) => {
        follow(up);
        tell();
      };
      return;
    }
    this.layer.setPointerCapture(down.pointerId);
    Object.assign(this.layer, { onpointermove: follow, onpointerup: tell });
    this.layer.onlostpointercapture = ({ target }) =>
      target === this.layer && (this.layer.onpointermove = null);
    if (held < 0) follow(down);
  }

  /** @param {number} index @param {number} value */
  #set(index, value) {
    const { step, before } = this.sketch;
    const [low, high] = before.figure.layout.yaxis.range.map((end) => end / step);
    const steps = Math.min(Math.max(Math.round(value / step), Math.ceil(low)), Math.floor(high));
    this.guess[index] = Number((steps * step).toPrecision(10));
    this.#place();
  }

  #place() {
    if (!this.plot.axes) return;
    const { x, y } = this.plot.axes;
    const points = this.sketch.places.map((place, index) => [
      x._offset + x.l2p(place),
      y._offset + y.l2p(this.guess[index]),
    ]);
    /** @param {number[]} point */
    const bar = ([left, top]) => `M${left} ${y._offset + y.l2p(0)}V${top}m0 -1v2`;
    this.stroke.setAttribute(
      "d",
      this.sketch.kind === "bars" ? points.map(bar).join("") : `M${points.join("L")}`,
    );
    this.handles.forEach((node, index) => {
      node.style.translate = points[index].map((pixels) => `${pixels}px`).join(" ");
      node.setAttribute("aria-valuenow", String(this.guess[index]));
    });
  }
}
