// A slide at a projector's size, in a closed shadow tree. Nothing that looks for the slide on show
// finds it there, and the window's own size means nothing to it.

import { element } from "../common/dom.js";

/** @typedef {{ width: number, height: number }} Size */

/** @type {Size[]} */
export const PROJECTORS = [
  { width: 1280, height: 720 },
  { width: 1024, height: 768 },
];

/** @type {WeakMap<Window, CSSStyleSheet>} */
const styles = new WeakMap();

/** @param {CSSRule} rule */
const holdsAtAnySize = (rule) =>
  !(rule instanceof CSSImportRule || rule instanceof CSSFontFaceRule) &&
  !(rule instanceof CSSMediaRule && /width|height/.test(rule.conditionText));

/** @param {CSSStyleSheet} sheet */
function rulesOf(sheet) {
  try {
    return [...sheet.cssRules].filter(holdsAtAnySize).map((rule) => rule.cssText);
  } catch {
    return []; // it was added by the host or an extension
  }
}

/** Call once Plotly has loaded, since it brings rules of its own. @param {Window} view */
function stylesFor(view) {
  let sheet = styles.get(view);
  if (!sheet) {
    styles.set(view, (sheet = new /** @type {typeof window} */ (view).CSSStyleSheet()));
    sheet.replaceSync([...document.styleSheets].flatMap(rulesOf).join("\n"));
  }
  return sheet;
}

export class Mockup {
  /** @param {HTMLElement} host It must be in its window already. */
  constructor(host) {
    this.host = host;
    this.show = element("div", { class: "arma-lecture whole" });
    this.node = element("div", { class: "arma-page arma-mockup", inert: true }, this.show);
    const root = host.attachShadow({ mode: "closed" });
    root.adoptedStyleSheets = [stylesFor(host.ownerDocument.defaultView ?? window)];
    root.append(this.node);
    this.resize(PROJECTORS[0]);
  }

  /** @param {Size} size */
  resize({ width, height }) {
    this.node.style.setProperty("--across", `${width}px`);
    this.node.style.setProperty("--down", `${height}px`);
  }
}

/** A place for a small copy of a slide. */
export class Thumbnail {
  node = element("div", { class: "arma-thumbnail", "aria-hidden": "true" });
  /** @type {Mockup | undefined} */
  #mockup;

  /** @param {Node | null} slide */
  show(slide) {
    if (slide) this.#mockup ??= this.#open();
    this.#mockup?.show.replaceChildren(slide ?? "");
    this.node.toggleAttribute("data-drawn", Boolean(slide));
  }

  #open() {
    const mockup = new Mockup(this.node);
    const scale = () => {
      mockup.node.style.scale = String(this.node.clientWidth / PROJECTORS[0].width);
    };
    new (this.node.ownerDocument.defaultView ?? window).ResizeObserver(scale).observe(this.node);
    return mockup;
  }
}
