// For the browser of export/render.py: it lays out each page, and says what to save of it.
// lectures/decks/shots.py reads the results.

import { deck, stillPage } from "./packed.js";
import { emptyPile, sheets } from "../lecture/sheets.js";

const [FIGURE_SCALE, WORDS_SCALE] = [3, 2];
/** In pixels. Those of a denominator hang below their block. */
const TAILS = 4;
const TAGS = ["p", "h3", "ul", "ol", "pre", "hr", "img", "table", "tr", "th"];
const PARTS = ".arma-slide > :is(header, .slide-words, .code), .block, footer";

/** @typedef {{ left: number, top: number, right: number, bottom: number }} Box */
/** @typedef {{ kind: "json", content: object } | { kind: "pdf" } | { kind: "png", clip: object }} Order */
/** @typedef {import("../lecture/sheets.js").Sheet} Sheet */

/** Round all of them, in whole pixels. @param {Element[]} nodes @returns {Box} */
function boxOf(nodes) {
  const boxes = nodes.map((node) => node.getBoundingClientRect());
  const tails = nodes[0].matches(".text") ? TAILS : 0;
  return {
    left: Math.floor(Math.min(...boxes.map(({ left }) => left))),
    top: Math.floor(Math.min(...boxes.map(({ top }) => top))),
    right: Math.ceil(Math.max(...boxes.map(({ right }) => right))),
    bottom: Math.ceil(Math.max(...boxes.map(({ bottom }) => bottom))) + tails,
  };
}

/** @param {Element} node @returns {Box} */
function exactBox(node) {
  const { left, top, right, bottom } = node.getBoundingClientRect();
  return { left, top, right, bottom };
}

/** In the XHTML of a slide's own words. @param {TextBlock | TableBlock} block */
function wordsOf(block) {
  const title = block.title.replace(/<span class="result">(.*)<\/span>$/, "$1");
  const heading = title && `<h3>${title}</h3>`;
  if (block.kind === "text")
    return heading + block.lines.map(({ html }) => `<p>${html}</p>`).join("");
  const [head, ...body] = block.rows.map((cells, index) => {
    const tag = index ? "td" : "th";
    return `<tr>${cells.map((cell) => `<${tag} data-align="left">${cell}</${tag}>`).join("")}</tr>`;
  });
  return `${heading}<table><thead>${head}</thead><tbody>${body.join("")}</tbody></table>`;
}

/** @param {Element} panel */
function description(panel) {
  const title = panel.querySelector(".title")?.textContent;
  if (panel.matches(".covered")) return `${panel.ariaLabel}: covered for now.`;
  return `${title}. ${panel.querySelector(".picture")?.ariaLabel}`.replace(/^\. /, "");
}

/** @param {HTMLElement} sheet @param {Element[]} subjects */
function pose(sheet, subjects) {
  for (const part of sheet.querySelectorAll(PARTS))
    part.classList.toggle("out-of-shot", !subjects.some((each) => part.contains(each)));
}

/** What looks alike has the same key. @param {Element[]} nodes */
function keyOf(nodes) {
  const isAnswered = Boolean(nodes[0].closest('[data-phase="Answer"] .slide-words'));
  const html = nodes.map((node) => node.outerHTML).join("");
  return JSON.stringify([boxOf(nodes), isAnswered, html.replace(/(?:id|clip-path)="[^"]*"/g, "")]);
}

/**
 * The shots are numbered as they are taken. Among PDFs, that is the page of the one file.
 * @param {"png" | "pdf" | "pages"} wanted "pages" is the whole deck as a PDF.
 * @returns {AsyncGenerator<Order>}
 */
async function* orders(wanted) {
  const pile = emptyPile();
  pile.classList.add("posing");
  /** @type {HTMLElement[]} */
  const printed = [];
  /** @type {Map<string, number>} */
  const taken = new Map();

  /** @param {HTMLElement} sheet @param {Element[]} subjects @param {number} scale */
  function* shot(sheet, subjects, scale) {
    pose(sheet, subjects);
    const key = keyOf(subjects);
    if (taken.has(key)) return taken.get(key);
    taken.set(key, taken.size);
    const { left: x, top: y, right, bottom } = boxOf(subjects);
    const clip = { x, y, width: right - x, height: bottom - y, scale };
    if (wanted === "png") yield /** @type {Order} */ ({ kind: "png", clip });
    else printed.push(sheet);
    return taken.get(key);
  }

  /** @param {HTMLElement} sheet @param {Element} node */
  function* passage(sheet, node) {
    const box = boxOf([node]);
    const isShot = wanted === "png" && node.querySelector("math") && box.bottom > box.top;
    const size = Number.parseFloat(getComputedStyle(node).fontSize);
    const inner = TAGS.map((tag) => {
      const found = node.querySelectorAll(tag === "h3" ? "h3, .title" : tag);
      return [tag, [...found].map(exactBox)];
    });
    const boxes = Object.fromEntries(inner);
    return { box, size, boxes, shot: isShot ? yield* shot(sheet, [node], WORDS_SCALE) : null };
  }

  /** @param {Sheet} sheet */
  function* measured({ node, blocks, step }) {
    const all = (/** @type {string} */ selector) => [...node.querySelectorAll(selector)];
    const [panels, codes, nodes] = [".panel", ".code", ".grid > .block"].map(all);
    const texts = [];
    for (const [index, block] of blocks.entries()) {
      if (block.kind === "panel" || step.covered.includes(block.name)) continue;
      if (block.name === "readings" && nodes[index].closest(".keeps-secret")) continue;
      const words = wordsOf(block);
      if (words) texts.push({ name: block.name, words, ...(yield* passage(node, nodes[index])) });
    }
    return {
      texts,
      title: yield* passage(node, all("header h2")[0]),
      words: yield* passage(node, all(".slide-words")[0]),
      code: codes.length ? boxOf(codes) : null,
      figure: panels.length && {
        box: boxOf(panels),
        description: panels.map(description).join(" "),
        shot: yield* shot(node, panels, FIGURE_SCALE),
      },
    };
  }

  for await (const sheet of sheets(pile, deck.slides, stillPage)) {
    const { node } = sheet;
    const isCramped = Boolean(node.querySelector("[data-cramped]"));
    if (wanted === "pages") printed.push(node);
    else pile.append(node);
    const content = { isCramped, ...(wanted === "pages" ? {} : yield* measured(sheet)) };
    node.remove();
    yield { kind: "json", content };
  }
  pile.append(...printed);
  if (printed.length) yield { kind: "pdf" };
}

Object.assign(window, { orders });
