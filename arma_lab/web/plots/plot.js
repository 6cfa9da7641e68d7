// One Plotly figure, redrawn as cheaply as its change allows.

import { element } from "../common/dom.js";
import { Drawing } from "./drawing.js";
import { dressed } from "./look.js";

const CONFIG = { displayModeBar: false, doubleClick: false, showTips: false };
const MOST_COPIES = 24;

export const plotlyLoaded = new Promise((resolve, reject) => {
  const script = element("script", { src: import.meta.resolve("../plotly.min.js") });
  script.onload = resolve;
  script.onerror = () => reject(new Error("plotly.js did not arrive"));
  document.head.append(script);
});

// The label under the pointer may cover what someone with a magnifier is reading.
addEventListener("keydown", ({ key }) => {
  if (key !== "Escape") return;
  for (const layer of document.querySelectorAll(".hoverlayer")) layer.replaceChildren();
});

/** @param {Trace} trace */
const styleOf = (trace) => ({
  ...trace,
  x: null,
  y: null,
  text: null,
  name: null,
  showlegend: null,
});

/** @param {Figure} shown @param {Figure} next */
function withScaleOf(shown, next) {
  const { yaxis } = shown.layout;
  const [[low, high], [nextLow, nextHigh]] = [yaxis.range, next.layout.yaxis.range];
  const fits = low <= nextLow && nextHigh <= high && high - low <= 2 * (nextHigh - nextLow);
  return fits ? { ...next, layout: { ...next.layout, yaxis } } : next;
}

/** @param {Layout} layout @param {Figure} next @param {AxisName[]} names */
function withAxesOf(layout, next, names) {
  return {
    ...next,
    layout: { ...next.layout, ...Object.fromEntries(names.map((name) => [name, layout[name]])) },
  };
}

export class Plot {
  /** Whether the y axis on show is not the one that the latest figure asked for. */
  isBehind = false;
  /**
   * Of the last figure drawn. It outlasts a figure that goes in mid-drag.
   * @type {Layout | null | undefined}
   */
  #layout = null;
  /** @type {Figure | null} */
  #figure = null;
  /** @type {Look} */
  #look = { colours: null, scale: 1 };
  #style = "";
  /** @type {{ width: number, height: number } | null} */
  #size = null;
  /**
   * Plotly's own drawing, and the one on show, which in a drag may be a copy of an earlier one.
   * @type {Drawing | null}
   */
  #own = null;
  /** @type {Drawing | null} */
  #shown = null;
  /**
   * By style. A hand goes to and fro across a change of scale, and each redraw would cost two frames.
   * @type {Map<string, Drawing>}
   */
  #copies = new Map();

  /** @param {HTMLElement} node @param {() => void} onResize */
  constructor(node, onResize) {
    this.node = /** @type {PlotlyNode} */ (node);
    this.observer = new ResizeObserver(() => {
      if (!node.clientWidth) return;
      this.#measure();
      this.draw(this.#figure, this.#look);
      onResize();
    });
    this.observer.observe(node);
    // Hover labels come from Plotly's own copy of the points, which shifting leaves behind.
    node.onpointermove = (event) => {
      if (this.#shown?.shifted && this.#figure && !event.buttons) this.#react(this.#figure);
    };
  }

  /** Plotly's axes, which convert between data and pixels. */
  get axes() {
    return this.#shown?.axes;
  }

  /**
   * `heldAxes` stay as they are. With `holdScale`, so does a y axis that would only shrink by one step.
   * @param {Figure | null} next
   * @param {Look} look
   * @param {{ inMotion?: boolean, heldAxes?: AxisName[], holdScale?: boolean }} options
   */
  draw(next, look, { inMotion = false, heldAxes = [], holdScale = false } = {}) {
    let figure = next;
    if (next && this.#layout && heldAxes.length) figure = withAxesOf(this.#layout, next, heldAxes);
    else if (next && this.#figure && holdScale) figure = withScaleOf(this.#figure, next);
    if (figure || !inMotion) this.#layout = figure?.layout;
    this.isBehind = String(figure?.layout.yaxis.range) !== String(next?.layout.yaxis.range);
    [this.#figure, this.#look] = [figure, look];
    // A figure that goes in mid-drag may be back in a moment, and building it anew is slow.
    this.node.style.opacity = figure ? "" : "0";
    if (!figure) {
      if (inMotion) return;
      this.#show(this.#own);
      this.#style = "";
      this.#own = this.#shown = null;
      Plotly.purge(this.node);
      return;
    }
    if (!this.#size) return; // the observer draws it, once the page round it is laid out
    const style = JSON.stringify([
      figure.layout,
      this.#size,
      look.scale,
      !look.colours,
      figure.data.map(styleOf),
    ]);
    const drawing = style === this.#style ? this.#shown : this.#copies.get(style);
    this.#style = style;
    if (!drawing || !(inMotion || drawing === this.#own)) return this.#react(figure, inMotion);
    this.#show(drawing);
    if (!drawing.shift(figure.data, inMotion)) this.#react(figure, inMotion);
  }

  destroy() {
    this.observer.disconnect();
    this.draw(null, this.#look);
  }

  #measure() {
    const { clientWidth: width, clientHeight: height } = this.node;
    if (width !== this.#size?.width || height !== this.#size.height) this.#copies.clear();
    this.#size = { width, height };
  }

  /** @param {Drawing | null} drawing */
  #show(drawing) {
    if (drawing !== this.#shown) drawing?.show();
    this.#shown = drawing;
  }

  /**
   * In a drag, an empty trace is drawn with stand-in points and hidden, ready to be shifted when it fills.
   * @param {Figure} figure
   */
  #react(figure, inMotion = false) {
    this.#show(this.#own);
    this.#own?.unhide();
    const { data, layout } = dressed(figure, this.#look);
    const standIns = inMotion
      ? data.filter((trace) => !trace.x.length && trace.mode !== "text")
      : [];
    for (const trace of standIns)
      Object.assign(trace, { x: [...layout.xaxis.range], y: [...layout.yaxis.range] });
    Plotly.react(this.node, data, { ...layout, ...this.#size }, CONFIG);
    this.#own = this.#shown = new Drawing(this.node);
    this.#copies.set(this.#style, new Drawing(this.node, { copy: true }));
    if (this.#copies.size > MOST_COPIES) this.#copies.delete([...this.#copies.keys()][0]);
    if (standIns.length) this.#own.shift(figure.data, true);
  }
}
