// A lecture as still pages of 1280×720. The show's own face and stage draw each, and a copy is kept.

import { element } from "../common/dom.js";
import { Face } from "./face.js";
import { onPaper } from "./inert.js";
import * as stages from "../stage/stage.js";

const OUR_FONTS = /ARMA|Source Sans/;
// A stage paints in the first, and its plots learn their sizes in that or the next.
const FRAMES_TO_SETTLE = 2;

/**
 * @typedef {object} Sheet
 * @property {HTMLElement} node
 * @property {Block[]} blocks Those of its scene.
 * @property {SlideStep} step
 */

/** Where sheets lie while they are measured and printed. It is put on the page. */
export function emptyPile() {
  const paper = element("style", {}, "@page { size: 1280px 720px; margin: 0; }");
  return document.body.appendChild(element("div", { class: "arma-page arma-sheets" }, paper));
}

/** @param {Face} face @param {PrintedSlide} slide */
export function addCode(face, { code }) {
  if (!code) return;
  const image = element("img", { src: code.image, alt: "A QR code for the live view" });
  const attributes = { class: "code", href: code.link, target: "_blank", rel: "noreferrer" };
  face.node.append(element("a", attributes, image));
}

/** On paper, a derivation comes whole. @param {SlideStep[]} steps */
export function printedSteps(steps) {
  const whole = steps.map((step) => ({ ...step, lines: null }));
  return [...new Map(whole.map((step) => [JSON.stringify(step), step])).values()];
}

/**
 * One for each printed step. None is on the page yet.
 * @param {HTMLElement} pile
 * @param {PrintedSlide[]} slides
 * @param {Pick<LecturePage, "host" | "ask" | "data">} page
 * @returns {AsyncGenerator<Sheet>}
 */
export async function* sheets(pile, slides, page) {
  const fonts = [...document.fonts].filter(({ family }) => OUR_FONTS.test(family));
  await Promise.allSettled(fonts.map((font) => font.load()));
  for (const [index, slide] of slides.entries()) {
    const face = new Face(slide);
    addCode(face, slide);
    const number = slide.layout === "title" ? "" : `${index + 1} / ${slides.length}`;
    const node = element("div", { class: "sheet whole" }, face.node, element("footer", {}, number));
    pile.append(node);
    await Promise.allSettled([...node.querySelectorAll("img")].map((image) => image.decode()));
    const figure = new Figure(face.holder, page);
    const made = [];
    try {
      for (const step of printedSteps(slide.steps)) {
        face.show(step);
        if (!made.length) face.fit();
        const blocks = await figure.show(slide.views[step.view], step.covered);
        made.push({ node: copied(node, made.length > 0), blocks, step });
      }
    } finally {
      stages.remove(face.holder);
      node.remove();
    }
    yield* made;
  }
}

/** A slide's stage. It draws again only for other values. */
class Figure {
  /** @type {SlideStage | undefined} */
  #view;
  /** @type {Block[]} */
  #blocks = [];
  #covered = "";

  /** @param {HTMLElement} holder @param {Pick<LecturePage, "host" | "ask" | "data">} page */
  constructor(holder, page) {
    this.holder = holder;
    this.page = page;
  }

  /** @param {SlideStage | undefined} view @param {string[]} names Those to cover. */
  async show(view, names) {
    const covered = names.join();
    if (!view || (view === this.#view && covered === this.#covered)) return this.#blocks;
    if (view !== this.#view) await this.#mount(view);
    [this.#view, this.#covered] = [view, covered];
    stages.stageIn(this.holder)?.presenter?.choose({ covered });
    for (let count = 0; count < FRAMES_TO_SETTLE; count++)
      await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
    return this.#blocks;
  }

  /** @param {SlideStage} view */
  async #mount(view) {
    const frame = onPaper(JSON.parse(await this.#frameOf(view)), view.present);
    this.#blocks = frame.blocks;
    const present = { present: "1", panels: frame.blocks.map(({ name }) => name).join() };
    const rest = { tools: [], problems: [], isInLecture: true, dark: this.page.data.dark };
    const host = { askForFrame: this.page.host.askForFrame, commit() {} };
    stages.remove(this.holder);
    await stages.show(
      this.holder,
      { ...view, ...rest, present, frame: JSON.stringify(frame) },
      host,
    );
  }

  /** @param {SlideStage} view */
  async #frameOf({ frame, scene, display, settings, link }) {
    if (frame) return frame;
    const answer = await this.page.host
      .askForFrame(JSON.stringify({ scene, display, settings }))
      .catch(() => null);
    if (answer?.status === 200) return answer.text;
    const reply = await this.page.ask({ kind: "redraw", text: link, settings, edits: [] });
    if (reply.problem !== undefined) throw new Error(reply.problem);
    return String(reply.frame);
  }
}

let copies = 0;

/** With no control, and nothing that a cover hides. @param {HTMLElement} sheet @param {boolean} continues */
function copied(sheet, continues) {
  const node = /** @type {HTMLElement} */ (sheet.cloneNode(true));
  const all = (/** @type {string} */ selector) => [...node.querySelectorAll(selector)];
  for (const block of all(".covered")) {
    const cover = element("div", { class: "cover", role: "img", "aria-label": "Covered" }, "?");
    // In a question even a panel's title could give the answer away.
    if (!node.querySelector(".phases")) (block.querySelector(".body") ?? block).append(cover);
    else {
      for (const part of block.children) part.classList.add("unrevealed");
      block.ariaLabel = "The answer";
      block.append(cover);
    }
  }
  for (const each of all(".arma-stage :is(button, .bar, .side, .alerts, .covered .picture)"))
    each.remove();
  // A plot finds its clipping paths by their ids, which copies must not share.
  const suffix = `-${++copies}`;
  for (const each of all("svg [id]")) each.id += suffix;
  for (const each of all("[clip-path]")) {
    const [, id] = /#([^'")]+)/.exec(each.getAttribute("clip-path") ?? "") ?? [];
    if (id) each.setAttribute("clip-path", `url(#${id}${suffix})`);
  }
  // A PDF describes only what it tags, and would read a formula as a row of its letters.
  for (const each of all(".picture > .canvas")) each.ariaHidden = null;
  for (const each of all(".formula[data-latex]"))
    Object.assign(each, { role: "img", ariaLabel: each.getAttribute("data-latex") });
  // A PDF gets a bookmark for each heading.
  if (continues) for (const each of all("h2, h3")) each.role = "paragraph";
  else for (const each of all('[data-layout="title"] h2')) each.ariaLevel = "1";
  return node;
}
