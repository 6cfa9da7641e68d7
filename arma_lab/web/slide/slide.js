// Shows the frame nearest to the slider. Every number in it was computed in Python.
const { slide, pool } = JSON.parse(document.getElementById("frames").textContent);
const { frames, layout, model } = slide;
const main = document.querySelector("main");
const header = document.querySelector("header");
const slider = document.querySelector("[data-coef]");
const sections = [...document.querySelectorAll("[data-panel]")];
const size = layout.font.size;
const MOVES = { ArrowRight: 1, ArrowUp: 1, ArrowLeft: -1, ArrowDown: -1 };

let current = nearest(Number(slider.getAttribute("value")));
let waiting = false;

function nearest(value) {
  const gaps = frames.map((frame) => Math.abs(frame.value - value));
  return gaps.indexOf(Math.min(...gaps));
}

function drawPanel(section, { title, note, description, axes, traces }) {
  const plot = section.querySelector(".plot");
  section.querySelector("h2").innerHTML = title;
  section.querySelector(".note").innerHTML = note && `<span>${note}</span>`;
  section.classList.toggle("missing", !traces);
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

function draw() {
  waiting = false;
  const frame = frames[current];
  header.innerHTML = frame.model.join("<br>");
  document.querySelector("output").textContent = frame.text;
  sections.forEach((section, index) => drawPanel(section, frame.panels[index]));
}

function show(index) {
  current = Math.min(Math.max(index, 0), frames.length - 1);
  slider.value = frames[current].value;
  if (!waiting) requestAnimationFrame(draw);
  waiting = true;
}

function fit() {
  const scale = Math.min(innerWidth / 1280, innerHeight / 720);
  if (!scale) return; // a slide deck keeps its other slides at no size
  main.style.width = `${innerWidth / scale}px`;
  main.style.height = `${innerHeight / scale}px`;
  main.style.transform = `scale(${scale})`;
  draw();
}

main.style.font = `${size}px ${layout.font.family}`;
header.style.fontSize = `${model.size}px`;
header.style.minHeight = `${1.4 * model.lines}em`;
slider.addEventListener("input", () => show(nearest(Number(slider.value))));
addEventListener("resize", fit);
addEventListener("keydown", (event) => {
  if (!(event.key in MOVES) || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  show(current + MOVES[event.key]);
});
fit();
