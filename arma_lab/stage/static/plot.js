// One Plotly figure, redrawn as cheaply as its change allows.

import { element } from "./dom.js";
import { dressed } from "./look.js";
import { Shifter } from "./shift.js";

const CONFIG = { displayModeBar: false, doubleClick: false, showTips: false };

export const plotlyLoaded = new Promise((resolve, reject) => {
  const script = element("script", { src: new URL("plotly.min.js", import.meta.url) });
  script.onload = resolve;
  script.onerror = () => reject(new Error("plotly.js did not arrive"));
  document.head.append(script);
});

const styleOf = (trace) => ({ ...trace, x: null, y: null, text: null, name: null, showlegend: null });
const same = (a = [], b = []) => a.length === b.length && a.every((value, index) => value === b[index]);

function withScaleOf(shown, next) {
  const { yaxis } = shown.layout;
  const [[low, high], [nextLow, nextHigh]] = [yaxis.range, next.layout.yaxis.range];
  const fits = low <= nextLow && nextHigh <= high && high - low <= 2 * (nextHigh - nextLow);
  return fits ? { ...next, layout: { ...next.layout, yaxis } } : next;
}

export class Plot {
  #figure = null;
  #look = null;
  #style = null;
  #size = null;
  #shifters = [];

  constructor(node, onResize) {
    this.node = node;
    this.observer = new ResizeObserver(() => {
      if (!node.clientWidth) return;
      this.#measure();
      this.draw(this.#figure, this.#look);
      onResize();
    });
    this.observer.observe(node);
    // Hover labels come from Plotly's own copy of the points, which shifting leaves behind.
    node.onpointermove = (event) => {
      if (this.#shifters.length && this.#figure && !event.buttons) this.#react();
    };
  }

  /** Plotly's axes, which convert between data and pixels. */
  get axes() {
    const layout = this.node._fullLayout;
    return layout ? { x: layout.xaxis, y: layout.yaxis } : null;
  }

  /** With `holdScale`, a y axis that would shrink by one step waits until the hand lets go. */
  draw(next, look, { inMotion = false, holdScale = false } = {}) {
    const figure = holdScale && next && this.#figure ? withScaleOf(this.#figure, next) : next;
    [this.#figure, this.#look] = [figure, look];
    // A figure that goes in mid-drag may be back in a moment, and building it anew is slow.
    this.node.style.opacity = figure ? "" : "0";
    if (!figure) {
      if (inMotion) return;
      [this.#style, this.#shifters] = [null, []];
      Plotly.purge(this.node);
      return;
    }
    if (!this.#size) this.#measure();
    const style = JSON.stringify([figure.layout, this.#size, look.scale, !look.colours, figure.data.map(styleOf)]);
    const restyled = style !== this.#style;
    this.#style = style;
    if (restyled || !figure.data.every((trace, index) => this.#shift(trace, index, inMotion))) this.#react(inMotion);
  }

  destroy() {
    this.observer.disconnect();
    this.draw(null);
  }

  #measure() {
    this.#size = { width: this.node.clientWidth, height: this.node.clientHeight };
  }

  #shift(trace, index, inMotion) {
    const drawn = this.node.data[index];
    drawn.name = trace.name;
    const settles = !inMotion && this.#shifters[index]?.makeshift;
    if (!settles && ["y", "x", "text"].every((key) => same(drawn[key], trace[key]))) return true;
    this.#shifters[index] ??= new Shifter(this.node, index);
    Object.assign(drawn, { x: trace.x, y: trace.y, text: trace.text });
    return this.#shifters[index].shift(trace, { inMotion });
  }

  /** In a drag, an empty trace is drawn with stand-in points and hidden, ready to be shifted when it fills. */
  #react(inMotion = false) {
    this.#shifters.forEach((shifter) => shifter.unhide());
    this.#shifters = [];
    const { data, layout } = dressed(this.#figure, this.#look);
    const standIns = inMotion ? data.filter((trace) => !trace.x.length && trace.mode !== "text") : [];
    for (const trace of standIns) Object.assign(trace, { x: [...layout.xaxis.range], y: [...layout.yaxis.range] });
    Plotly.react(this.node, data, { ...layout, ...this.#size }, CONFIG);
    for (const index of standIns.map((trace) => data.indexOf(trace))) this.#shift(this.#figure.data[index], index, true);
  }
}
