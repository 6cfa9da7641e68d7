// The Export dialog: panels as files, an interactive slide, formulas as LaTeX, the view as Python.

import { latexOf } from "../common/clipboard.js";
import { Dialog, copyButton, copyable } from "../common/dialog.js";
import { button, checkbox, element, rich } from "../common/dom.js";
import { save } from "../common/saving.js";
import { labelledPng, labelledSvg } from "./labelling.js";

const PNG_SCALE = 3;
const BYTE_ORDER_MARK = "\ufeff"; // without it, Excel takes UTF-8 for a legacy code page

/** @param {Stage} stage */
export function openExport(stage) {
  const dialog = new Dialog(stage, "Export");
  const panels = stage.frame.blocks.filter((block) => block.kind === "panel");
  const drawn = panels.filter((panel) => panel.figure);
  if (drawn.length)
    dialog.section("Figures for a 16:9 slide", ...drawn.map((panel) => panelRow(dialog, panel)));
  dialog.ask({ kind: "offers" }, ({ sweeps, python, isLimited }) => {
    if (sweeps.length)
      dialog.section("One HTML file that works offline", ...slideForm(dialog, panels, sweeps));
    const formulas = formulaRows(stage.node);
    if (formulas.length)
      dialog.section("Formulas (a click on any formula copies it too)", ...formulas);
    if (isLimited)
      dialog.section(
        "Slides with a slider, PDF and GIF",
        "These need the full app: install ARMA Lab, and give this page's link to “arma-lab export”.",
      );
    if (python) dialog.section("This view as Python", copyable("Python", python, 4));
  });
}

/** @param {DialogReplies["figure"]} reply @param {"svg" | "png"} format */
async function saveImage({ stem, content }, format) {
  const { width, height } = content.layout;
  const options = {
    format,
    width,
    height,
    scale: format === "png" ? PNG_SCALE : 1,
    imageDataOnly: true,
  };
  const image = await Plotly.toImage(content, options);
  const words = wordsOf(content);
  if (format === "svg") return save(`${stem}.svg`, labelledSvg(image, words), "image/svg+xml");
  const bytes = Uint8Array.from(atob(image), (letter) => letter.charCodeAt(0));
  return save(`${stem}.png`, labelledPng(bytes, words), "image/png");
}

/** Every slide has them. @param {Figure} figure */
const wordsOf = (figure) => /** @type {Alternative} */ (figure.layout.meta);

/** @param {Dialog} dialog @param {PanelBlock} panel */
function panelRow(dialog, { name, title }) {
  const label = rich("span", title);
  /**
   * @template {"figure" | "csv"} Kind
   * @param {string} format
   * @param {Kind} kind
   * @param {(reply: DialogReplies[Kind]) => string | void | Promise<string>} use
   */
  const offer = (format, kind, use) =>
    button(format, () => dialog.ask({ kind, panel: name }, use), {
      "aria-label": `${label.textContent} as ${format}`,
    });
  const buttons = [
    offer("SVG", "figure", (reply) => saveImage(reply, "svg")),
    offer("PNG", "figure", (reply) => saveImage(reply, "png")),
    offer("CSV", "csv", ({ stem, content }) =>
      save(`${stem}.csv`, BYTE_ORDER_MARK + content, "text/csv"),
    ),
    offer("Alt text", "figure", ({ content }) => {
      dialog.body.querySelector(".row + .copyable")?.remove();
      const box = copyable("alternative text", wordsOf(content).description, 4);
      row.after(box);
      box.querySelector("textarea")?.focus();
    }),
  ];
  const offers = element("span", { class: "buttons" }, ...buttons);
  const row = element("div", { class: "row" }, label, offers);
  return row;
}

/** @param {Dialog} dialog @param {PanelBlock[]} panels @param {[string, string][]} sweeps */
function slideForm(dialog, panels, sweeps) {
  const onShow = panels.filter(({ name }) =>
    dialog.stage.node.querySelector(`[data-panel="${name}"]`),
  );
  const chosen = new Set(onShow.slice(0, 5).map((panel) => panel.name));
  const boxes = panels.map(({ name, title }) =>
    checkbox(rich("span", title), chosen.has(name), (on) => chosen[on ? "add" : "delete"](name)),
  );
  const sweep = element("select", {}, ...sweeps.map(([key, label]) => new Option(label, key)));
  const download = button("Interactive slide", () => {
    const panel = panels
      .map(({ name }) => name)
      .filter((name) => chosen.has(name))
      .join();
    dialog.ask({ kind: "slide", panel, sweep: sweep.value }, ({ stem, content }) =>
      save(`${stem}.html`, content, "text/html"),
    );
  });
  const last = element(
    "div",
    { class: "row" },
    element("label", {}, "Slider for ", sweep),
    download,
  );
  return [element("div", { class: "options" }, ...boxes), last];
}

/** The stage's equations, then the displayed ones in the page's prose. @param {Element} node */
function formulaRows(node) {
  /** @param {ParentNode} root @param {string} selector */
  const all = (root, selector) =>
    /** @type {HTMLElement[]} */ ([...root.querySelectorAll(selector)]);
  const own = all(node, ".grid .formula[data-latex]").filter((each) => latexOf(each).includes("="));
  return [...own, ...all(document, ".displayed > .formula")].map((formula) =>
    element(
      "div",
      { class: "row" },
      formula.cloneNode(true),
      copyButton("Copy LaTeX", latexOf(formula)),
    ),
  );
}
