// One Plotly figure, redrawn as cheaply as its change allows.

import { element } from "./dom.js";

const CONFIG = { displayModeBar: false, doubleClick: false, showTips: false };
const AT_ONCE = { mode: "immediate", transition: { duration: 0 }, frame: { duration: 0, redraw: false } };

export const plotlyLoaded = new Promise((resolve, reject) => {
  const script = element("script", { src: new URL("plotly.min.js", import.meta.url) });
  script.onload = resolve;
  script.onerror = () => reject(new Error("plotly.js did not arrive"));
  document.head.append(script);
});

const pointsOf = ({ x, y, text }) => (text ? { x, y, text } : { x, y });
const styleOf = (trace) => ({ ...trace, x: trace.x.length > 0, y: null, text: null });

export class Plot {
  #figure = null;
  #style = null;
  #points = [];
  #size = null;
  #work = Promise.resolve();

  constructor(node, onResize) {
    this.node = node;
    this.observer = new ResizeObserver(([{ contentRect }]) => {
      const size = { width: contentRect.width, height: contentRect.height };
      if (!size.width || JSON.stringify(size) === JSON.stringify(this.#size)) return;
      this.#size = size;
      this.draw(this.#figure).then(onResize);
    });
    this.observer.observe(node);
  }

  draw(figure) {
    this.#figure = figure;
    const next = () => this.#redraw();
    return (this.#work = this.#work.then(next, next));
  }

  /** Plotly's axes, which convert between data and pixels. */
  get axes() {
    const layout = this.node._fullLayout;
    return layout ? { x: layout.xaxis, y: layout.yaxis } : null;
  }

  destroy() {
    this.observer.disconnect();
    this.draw(null);
  }

  #redraw() {
    if (!this.#figure) {
      this.#style = null;
      return Plotly.purge(this.node);
    }
    if (!this.#size) {
      const { width, height } = this.node.getBoundingClientRect();
      this.#size = { width, height };
    }
    const { data } = this.#figure;
    const layout = { ...this.#figure.layout, ...this.#size };
    const style = JSON.stringify([layout, data.map(styleOf)]);
    const points = data.map((trace) => JSON.stringify(pointsOf(trace)));
    const moved = [...points.keys()].filter((index) => points[index] !== this.#points[index]);
    const restyled = style !== this.#style;
    [this.#style, this.#points] = [style, points];
    // Plotly writes into what it is given, which would spoil the next comparison.
    if (restyled) return Plotly.react(this.node, structuredClone(data), structuredClone(layout), CONFIG);
    if (!moved.length) return null;
    // Moving points without redrawing the axes takes a fraction of the time.
    return Plotly.animate(this.node, { data: moved.map((index) => pointsOf(data[index])), traces: moved }, AT_ONCE);
  }
}
