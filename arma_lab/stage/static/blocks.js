// The blocks of a view: texts, tables and panels.

import { element, refill, rich } from "./dom.js";
import { Handles } from "./handles.js";
import { Plot } from "./plot.js";

export function createBlock(spec, stage) {
  const block = KINDS[spec.kind](spec, stage);
  return {
    ...block,
    update(next) {
      block.node.dataset.span = next.span;
      block.node.style.setProperty("--span", next.span);
      block.update(next);
    },
  };
}

function button({ label, hint, edit, pressed }, stage) {
  const isSymbol = label.length === 1;
  const attributes = { title: hint, "aria-label": isSymbol ? hint : "", "aria-pressed": pressed ?? "" };
  const node = element("button", { type: "button", ...attributes }, label);
  node.onclick = () => stage.send(edit);
  return node;
}

const heading = (title) => (title ? [rich("div", title, { class: "title" })] : []);

function text(spec, stage) {
  const [words, buttons] = ["words", "buttons"].map((name) => element("div", { class: name }));
  const node = element("div", { "data-text": spec.name }, words, buttons);
  const line = ({ html, button: end }) =>
    end ? element("p", { class: "row" }, rich("span", html), button(end, stage)) : rich("p", html);
  return {
    node,
    update(next) {
      node.className = `block text ${next.tone === "alert" ? "arma-alert" : next.tone}`;
      if (next.tone === "alert") node.setAttribute("role", "alert");
      refill(words, [next.title, next.lines], () => [...heading(next.title), ...next.lines.map(line)]);
      refill(buttons, next.buttons, (specs) => specs.map((each) => button(each, stage)));
    },
  };
}

function table(spec, stage) {
  const node = element("div", { class: "block table", "data-table": spec.name });
  const cell = (tag, content) => (content.edit ? element(tag, {}, button(content, stage)) : rich(tag, content));
  const row = (cells, index) => element("tr", {}, ...cells.map((content) => cell(index ? "td" : "th", content)));
  return {
    node,
    update: (next) => refill(node, next, () => [...heading(next.title), element("table", {}, ...next.rows.map(row))]),
  };
}

function legendEntry({ name, colour, mark }) {
  const swatch = element("i", { class: `swatch ${mark}` });
  swatch.style.color = colour;
  return element("span", {}, swatch, name);
}

function panel(spec, stage) {
  const [title, legend, canvas, note] = ["title", "legend", "canvas", "note"].map((name) =>
    element("div", { class: name }),
  );
  const body = element("div", { class: "body" }, canvas, note);
  const head = element("div", { class: "head" }, title, legend);
  const node = element("div", { class: "block panel", role: "group", "data-panel": spec.name }, head, body);
  const plot = new Plot(canvas, () => handles.place());
  const handles = new Handles(body, plot, stage);
  return {
    node,
    destroy: () => plot.destroy(),
    update(next) {
      body.style.setProperty("--height", next.height);
      node.classList.toggle("missing", !next.figure);
      refill(title, next.title, (html) => [rich("span", html)]);
      node.setAttribute("aria-label", title.textContent);
      refill(legend, next.legend, (entries) => entries.map(legendEntry));
      refill(note, [next.note, next.buttons], () => [
        ...(next.note ? [rich("p", next.note)] : []),
        ...next.buttons.map((each) => button(each, stage)),
      ]);
      plot.draw(next.figure, { holdScale: stage.holding && !next.note });
      handles.update(next.handles);
    },
  };
}

const KINDS = { text, table, panel };
