// The blocks of a view: texts, tables and panels.

import { button, element, refill, rich, setName } from "../common/dom.js";
import { Handles } from "../plots/handles.js";
import { colourIn } from "../plots/look.js";
import { Plot } from "../plots/plot.js";
import { Numbers } from "./numbers.js";

/** @param {Block} spec @param {Stage} stage @returns {BlockPart} */
export function createBlock(spec, stage) {
  const create = /** @type {(spec: Block, stage: Stage) => Part<Block>} */ (KINDS[spec.kind]);
  const block = create(spec, stage);
  let span = 0;
  return {
    ...block,
    update(next) {
      if (!stage.wordsDue && next.kind !== "panel" && span) return;
      if (span !== next.span) {
        span = next.span;
        block.node.dataset.span = String(span);
        block.node.style.setProperty("--span", String(span));
      }
      block.update(next);
    },
  };
}

/** @param {EditButton} spec @param {Stage} stage */
function editButton({ label, hint, edit, pressed }, stage) {
  const isSymbol = label.length === 1;
  const attributes = {
    title: hint,
    "aria-label": isSymbol ? hint : "",
    "aria-pressed": pressed ?? "",
  };
  return button(label, () => stage.send(edit), attributes);
}

/** @param {string} title */
const heading = (title) => (title ? [rich("div", title, { class: "title" })] : []);

/** @param {TextBlock} spec @param {Stage} stage @returns {Part<TextBlock>} */
function text(spec, stage) {
  const [words, buttons] = ["words", "buttons"].map((name) => element("div", { class: name }));
  const role = spec.tone === "alert" ? "alert" : "";
  const node = element(
    "div",
    { class: "block text", role, "data-text": spec.name },
    words,
    buttons,
  );
  /** @param {TextLine} spec */
  const line = ({ html, button: end }) =>
    end
      ? element("p", { class: "row" }, rich("span", html), editButton(end, stage))
      : rich("p", html);
  return {
    node,
    update(next) {
      if (node.dataset.tone !== next.tone) node.dataset.tone = next.tone;
      refill(words, [next.title, next.lines], () => [
        ...heading(next.title),
        ...next.lines.map(line),
      ]);
      refill(buttons, next.buttons, (specs) => specs.map((each) => editButton(each, stage)));
    },
  };
}

/** @param {TableBlock} spec @param {Stage} stage @returns {Part<TableBlock>} */
function table(spec, stage) {
  const body = element("div", { tabindex: 0, role: "group", "aria-label": "Table" });
  const node = element("div", { class: "block table", "data-table": spec.name }, body);
  /** @param {"td" | "th"} tag @param {string | EditButton} content */
  const cell = (tag, content) =>
    typeof content === "string" ? rich(tag, content) : element(tag, {}, editButton(content, stage));
  /** @param {(string | EditButton)[]} cells @param {number} index */
  const row = (cells, index) =>
    element("tr", {}, ...cells.map((content) => cell(index ? "td" : "th", content)));
  return {
    node,
    update(next) {
      refill(body, next, () => [
        ...heading(next.title),
        element("table", {}, ...next.rows.map(row)),
      ]);
      setName(body, body.querySelector(".title")?.textContent || "Table");
    },
  };
}

/** @param {LegendEntry} entry @param {Look} look */
export function legendEntry({ name, colour, mark }, look) {
  const swatch = element("i", { class: `swatch ${mark}` });
  swatch.style.color = colourIn(look, colour);
  return element("span", {}, swatch, name);
}

/** @param {PanelBlock} spec @param {Stage} stage @returns {Part<PanelBlock>} */
function panel(spec, stage) {
  const [title, legend, canvas, note] = ["title", "legend", "canvas", "note"].map((name) =>
    element("div", { class: name }),
  );
  canvas.setAttribute("aria-hidden", "true");
  const picture = element("div", { class: "picture", role: "img" }, canvas);
  const body = element("div", { class: "body" }, picture, note);
  const numbers = new Numbers(spec.name, body, stage);
  const head = element("div", { class: "head" }, title, legend, numbers.button);
  const node = element(
    "div",
    { class: "block panel", role: "group", "data-panel": spec.name },
    head,
    body,
  );
  /** @type {Plot} */
  const plot = new Plot(canvas, () => handles.place());
  const handles = new Handles(body, plot, stage);
  /** @type {PanelBlock | undefined} */
  let shown;
  return {
    node,
    destroy() {
      handles.choice.drop();
      plot.destroy();
    },
    update(next) {
      if (stage.wordsDue || shown?.note !== next.note) label(next);
      shown = next;
      if (!stage.inMotion) {
        numbers.update(next);
        node.classList.toggle("has-handles", next.handles.length > 0);
      }
      if (stage.isWaiting) return;
      const { inMotion, heldAxes } = stage;
      plot.draw(next.figure, stage.look, { inMotion, heldAxes, holdScale: inMotion && !next.note });
      // A note says where a mark leaves the scale, which is not yet the scale on show.
      node.classList.toggle("behind", plot.isBehind);
      handles.update(next.handles);
    },
  };

  /** @param {PanelBlock} next */
  function label(next) {
    body.style.setProperty("--height", String(next.height));
    node.classList.toggle("missing", !next.figure);
    refill(title, next.title, (html) => [rich("span", html)]);
    setName(node, title.textContent.replace(title.querySelector(".result")?.textContent ?? "", ""));
    refill(legend, [next.legend, !stage.look.colours], () =>
      next.legend.map((each) => legendEntry(each, stage.look)),
    );
    refill(note, [next.note, next.buttons], () => [
      ...(next.note ? [rich("p", next.note)] : []),
      ...next.buttons.map((each) => editButton(each, stage)),
    ]);
    setName(picture, next.description || note.firstChild?.textContent || title.textContent);
  }
}

const KINDS = { text, table, panel };
