// Draws one packed panel. Every number in it was computed in Python.

export const MOVES = { ArrowRight: 1, ArrowUp: 1, ArrowLeft: -1, ArrowDown: -1 };

export function nearest(frames, value) {
  const gaps = frames.map((frame) => Math.abs(frame.value - value));
  return gaps.indexOf(Math.min(...gaps));
}

export function drawPanel(section, panel, pool, layout, isCovered) {
  const { title, note, description, axes, traces } = isCovered
    ? { title: panel.subject, note: "?" }
    : panel;
  const plot = section.querySelector(".plot");
  section.querySelector("h2").innerHTML = title;
  section.querySelector(".note").innerHTML = note && `<span>${note}</span>`;
  section.classList.toggle("missing", !traces);
  section.classList.toggle("covered", isCovered);
  plot.setAttribute("aria-hidden", !traces);
  plot.setAttribute("aria-label", pool[description] || section.querySelector("h2").textContent);
  if (!traces) {
    Plotly.purge(plot);
    return;
  }
  // Plotly writes into what it is given.
  const own = structuredClone({ ...layout, ...pool[axes] });
  const data = traces.map(([look, x, y]) => ({
    ...structuredClone(pool[look]),
    x: pool[x],
    y: pool[y],
  }));
  const { l, r, t, b } = own.margin;
  own.width = plot.clientWidth;
  own.height = plot.clientHeight;
  // The legend starts at the panel's corner, which Plotly measures in widths of the plot.
  own.legend.x = -l / (own.width - l - r);
  own.legend.y = 1 + t / (own.height - t - b);
  Plotly.react(plot, data, own, { staticPlot: true });
}

/** Size `main` to at least 1280×720, and scale that to the window. Says whether it has a size. */
export function fillWindow(main) {
  const scale = Math.min(innerWidth / 1280, innerHeight / 720);
  if (!scale) return false; // a slide deck keeps its other slides at no size
  main.style.width = `${innerWidth / scale}px`;
  main.style.height = `${innerHeight / scale}px`;
  main.style.transform = `scale(${scale})`;
  return true;
}
