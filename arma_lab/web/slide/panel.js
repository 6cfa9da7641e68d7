// Draws one packed panel. Every number in it was computed in Python.

/** @type {Record<string, number>} */
export const MOVES = { ArrowRight: 1, ArrowUp: 1, ArrowLeft: -1, ArrowDown: -1 };

/** @param {PackedFrame[]} frames @param {number} value */
export function nearest(frames, value) {
  const gaps = frames.map((frame) => Math.abs(frame.value - value));
  return gaps.indexOf(Math.min(...gaps));
}

/**
 * @param {Element} section
 * @param {PackedPanel} panel
 * @param {Pool} pool
 * @param {object | undefined} layout
 * @param {boolean} isCovered
 */
export function drawPanel(section, panel, pool, layout, isCovered) {
  /** @type {Omit<PackedPanel, "subject">} */
  const { title, note, description, axes, traces } = isCovered
    ? { title: panel.subject, note: "?" }
    : panel;
  const [heading, plot, remark] = ["h2", ".plot", ".note"].map(
    (selector) => /** @type {Element} */ (section.querySelector(selector)),
  );
  heading.innerHTML = title;
  remark.innerHTML = note && `<span>${note}</span>`;
  section.classList.toggle("missing", !traces);
  section.classList.toggle("covered", isCovered);
  plot.setAttribute("aria-hidden", String(!traces));
  const spoken = description === undefined ? "" : pool[description];
  plot.setAttribute("aria-label", spoken || heading.textContent);
  if (!traces || axes === undefined) {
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

/**
 * Size `main` to at least 1280×720, and scale that to the window. Says whether it has a size.
 * @param {HTMLElement} main
 */
export function fillWindow(main) {
  const scale = Math.min(innerWidth / 1280, innerHeight / 720);
  if (!scale) return false; // a slide deck keeps its other slides at no size
  main.style.width = `${innerWidth / scale}px`;
  main.style.height = `${innerHeight / scale}px`;
  main.style.transform = `scale(${scale})`;
  return true;
}
