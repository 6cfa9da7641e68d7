// What Plotly drew for one style of a figure: its SVG, its axes, and the points that it shows.

import { Shifter } from "./shift.js";

/** @param {unknown[]} a @param {unknown[]} b */
const same = (a = [], b = []) =>
  a.length === b.length && a.every((value, index) => value === b[index]);
const POINTS = /** @type {const} */ (["y", "x", "text"]);
/** @param {Element} node */
const sheetsOf = (node) => [...node.querySelectorAll(".main-svg")];

export class Drawing {
  /** @type {Shifter[]} */
  #shifters = [];

  /**
   * Call just after Plotly has drawn in `node`. A `copy` stays out of the page until it is shown.
   * @param {PlotlyNode} node
   */
  constructor(node, { copy = false } = {}) {
    this.node = node;
    this.axes = { x: node._fullLayout.xaxis, y: node._fullLayout.yaxis };
    this.traces = node._fullData.map(({ uid, marker, y }) => ({ uid, marker, firstY: y?.[0] }));
    this.data = copy ? node.data.map((trace) => ({ ...trace })) : node.data;
    this.layers = sheetsOf(node).map((sheet) => [
      ...(copy ? /** @type {Element} */ (sheet.cloneNode(true)) : sheet).children,
    ]);
  }

  /** Whether it shows other points than Plotly drew. */
  get shifted() {
    return this.#shifters.length > 0;
  }

  show() {
    sheetsOf(this.node).forEach((sheet, index) => sheet.replaceChildren(...this.layers[index]));
    this.node.data = this.data;
  }

  /**
   * Returns false if some trace cannot take its new points, and needs Plotly.
   * @param {Trace[]} traces
   * @param {boolean} inMotion
   */
  shift(traces, inMotion) {
    return traces.every((trace, index) => {
      const drawn = this.data[index];
      drawn.name = trace.name;
      const settles = !inMotion && this.#shifters[index]?.makeshift;
      if (!settles && POINTS.every((key) => same(drawn[key], trace[key]))) return true;
      this.#shifters[index] ??= new Shifter(this.node, this.traces[index], this.axes);
      Object.assign(drawn, { x: trace.x, y: trace.y, text: trace.text });
      return this.#shifters[index].shift(trace, { inMotion });
    });
  }

  /** Call before Plotly draws again, since it reuses these nodes as it finds them. */
  unhide() {
    this.#shifters.forEach((shifter) => shifter.unhide());
  }
}
