// Moves the marks of a drawn scatter trace by rewriting its SVG. Plotly's own quickest update,
// `animate`, still recomputes the whole figure, and takes several frames for six panels.

/** Returns false if the trace's drawing cannot take the new points, and needs Plotly. */
export function shiftTrace(plot, index, { x, y, mode, fill }) {
  const { xaxis, yaxis } = plot._fullLayout;
  const group = plot.querySelector(`.scatterlayer .trace${plot._fullData[index].uid}`);
  if (!group || mode === "text") return false;
  const pixel = (at) => `${xaxis.c2p(x[at])},${yaxis.c2p(y[at])}`;

  if (mode === "markers") {
    const points = group.querySelectorAll(".point");
    if (points.length !== x.length || y.includes(null)) return false;
    points.forEach((point, at) => point.setAttribute("transform", `translate(${pixel(at)})`));
    return true;
  }

  // Plotly draws one path for each unbroken run. The first can hold them all.
  const [line, ...others] = group.querySelectorAll(".js-line");
  const area = group.querySelector(".js-fill");
  if (!line || (fill && !area)) return false;
  let path = "";
  y.forEach((value, at) => {
    if (value !== null) path += (at && y[at - 1] !== null ? "L" : "M") + pixel(at);
  });
  line.setAttribute("d", path);
  others.forEach((other) => other.remove());
  if (fill) area.setAttribute("d", `${path}Z`);
  return true;
}
