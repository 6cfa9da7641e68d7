// Moves the marks of a drawn scatter trace by rewriting its SVG. Plotly's own quickest update,
// `animate`, still recomputes the whole figure, and takes several frames for six panels.

const DOTS = [undefined, "circle", "circle-open"];

/** @typedef {(value: number) => number} Scale */
/** @typedef {(at: number, dx?: number) => string} Pixel */

/** One trace as Plotly drew it. It is of no use once Plotly has drawn again. */
export class Shifter {
  #merged = false;
  #emptied = false;

  /**
   * @param {Element} plot
   * @param {{ uid: string, marker: Trace["marker"], firstY?: number | null }} trace
   * @param {PlotlyAxes} axes
   */
  constructor(plot, { uid, marker, firstY }, axes) {
    /** @type {SVGElement | null} */
    const group = plot.querySelector(`.scatterlayer .trace${uid}`);
    this.group = group;
    this.axes = axes;
    this.points = /** @type {SVGElement[]} */ ([...(group?.querySelectorAll(".point") ?? [])]);
    this.lines = [...(group?.querySelectorAll(".js-line") ?? [])];
    this.area = group?.querySelector(".js-fill");
    this.labels = [...(group?.querySelectorAll(".textpoint text") ?? [])];
    this.labelDrop = Number(this.labels[0]?.getAttribute("y")) - axes.y.c2p(firstY);
    this.symbol = this.points[0]?.getAttribute("d") ?? "";
    this.radius = Number(marker?.size) / 2;
  }

  /** Whether it is drawn in a way that does only for a drag: its dots as one path, or hidden for lack of points. */
  get makeshift() {
    return this.#merged || this.#emptied;
  }

  unhide() {
    for (const node of [this.group, ...this.points]) node?.style.removeProperty("display");
  }

  /**
   * Returns false if the drawing cannot take the new points, and needs Plotly.
   * @param {Trace} trace
   * @param {{ inMotion: boolean }} options
   */
  shift(trace, { inMotion }) {
    if (this.#emptied !== !trace.x.length) {
      this.#emptied = !this.#emptied;
      this.group?.style.setProperty("display", this.#emptied ? "none" : "");
    }
    if (this.#emptied) return inMotion;
    const [across, down] = [this.axes.x, this.axes.y].map(toPixels);
    if (trace.mode === "text") return this.#shiftLabels(trace, across, down);
    /** @type {Pixel} */
    const pixel = (at, dx = 0) => `${across(trace.x[at]) + dx},${down(Number(trace.y[at]))}`;
    return trace.mode === "markers"
      ? this.#shiftPoints(trace, pixel, inMotion)
      : this.#shiftLine(trace, pixel);
  }

  /**
   * Each dot that has its own transform is styled, laid out and layered alone, so in a drag they are one path.
   * @param {Trace} trace
   * @param {Pixel} pixel
   * @param {boolean} inMotion
   */
  #shiftPoints({ y, marker }, pixel, inMotion) {
    if (!this.points.length || y.includes(null)) return false;
    this.points.splice(y.length).forEach((point) => point.remove());
    while (this.points.length < y.length) {
      const point = /** @type {SVGElement} */ (this.points[this.points.length - 1].cloneNode());
      this.points[0].parentNode?.append(point);
      this.points.push(point);
    }
    const [first, ...others] = this.points;
    const merge = inMotion && others.length > 2 && DOTS.includes(marker?.symbol);
    if (merge !== this.#merged) {
      others.forEach((point) => (point.style.display = merge ? "none" : ""));
      if (merge) first.removeAttribute("transform");
      else first.setAttribute("d", this.symbol);
      this.#merged = merge;
    }
    if (merge) {
      const r = this.radius;
      const dot = `a${r},${r} 0 1,1 ${2 * r},0a${r},${r} 0 1,1 ${-2 * r},0`;
      first.setAttribute("d", y.map((_, at) => `M${pixel(at, -r)}${dot}`).join(""));
    } else {
      this.points.forEach((point, at) =>
        point.setAttribute("transform", `translate(${pixel(at)})`),
      );
    }
    return true;
  }

  /** @param {Trace} trace @param {Scale} across @param {Scale} down */
  #shiftLabels({ x, y, text = [] }, across, down) {
    if (this.labels.length !== text.length || text.some((words) => !words || words.includes("<")))
      return false;
    this.labels.forEach((label, at) => {
      label.textContent = text[at];
      label.setAttribute("x", String(across(x[at])));
      label.setAttribute("y", String(down(Number(y[at])) + this.labelDrop));
    });
    return true;
  }

  /**
   * Plotly draws one path for each unbroken run. The first can hold them all.
   * @param {Trace} trace
   * @param {Pixel} pixel
   */
  #shiftLine({ y, fill, line }, pixel) {
    if (!this.lines.length || (fill && !this.area)) return false;
    this.lines.splice(1).forEach((other) => other.remove());
    let path = "";
    for (let at = 0; at < y.length; at++) {
      if (y[at] !== null) path += (at && y[at - 1] !== null ? "L" : "M") + pixel(at);
    }
    if (line?.width) this.lines[0].setAttribute("d", path);
    if (fill) this.area?.setAttribute("d", `${path}Z`);
    return true;
  }
}

/** Plotly's `c2p`, without its checks on every number. @param {PlotlyAxis} axis @returns {Scale} */
function toPixels({ _m: slope, _b: origin, type }) {
  /** @type {Scale} */
  const linear = (value) => Math.round(100 * (origin + slope * value)) / 100;
  return type === "log" ? (value) => linear(Math.log10(Math.max(value, Number.MIN_VALUE))) : linear;
}
