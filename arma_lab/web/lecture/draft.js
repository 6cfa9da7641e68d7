// The lecture being prepared. The browser keeps it as the text of its file.

/** @typedef {{ title: string, link: string, text: string, notes: string }} SlideSource */

// A site names its course, since one host may have several.
const { course } = document.documentElement.dataset;
const KEY = course ? `arma-lab-lecture ${course}` : "arma-lab-lecture";
/** @type {string | null} */
let unsaved = null;

export const NOT_SAVED =
  "This browser does not let the page save anything, so the lecture lasts only until you reload.";

export function read() {
  try {
    return unsaved ?? localStorage.getItem(KEY) ?? "";
  } catch {
    return "";
  }
}

/** Says whether it will survive a reload. @param {string} text */
export function write(text) {
  try {
    localStorage.setItem(KEY, text);
    unsaved = null;
  } catch {
    unsaved = text;
  }
  return unsaved === null;
}

/** @param {string} slides */
export const append = (slides) => write(`${read().trimEnd() || "# My lecture"}\n\n${slides}`);
const CODE_OR_COMMENT = /^\s*(```|~~~)[^]*?^\s*\1|<!--[^]*?-->/gm;
export const countSlides = () =>
  read()
    .replace(CODE_OR_COMMENT, "")
    .match(/^\s*##(\s|$)/gm)?.length ?? 0;

/**
 * Another tab has changed it.
 * @param {() => void} onChange
 * @param {AbortSignal} [signal]
 */
export function watch(onChange, signal) {
  addEventListener("storage", (event) => event.key === KEY && onChange(), { signal });
}

/** @param {SlideSource} source */
export function slideText({ title, link, text, notes }) {
  /** @param {string} block */
  const lines = (block) => (block.trim() ? block.replace(/^\s*\n|\s+$/g, "").split("\n") : []);
  const spoken = lines(notes).map((line) => `> ${line}`.trimEnd());
  return `${[`## ${title}`, ...lines(link), ...lines(text), ...spoken].join("\n")}\n`;
}

/** @param {{ title: string, preface: string[], slides: { source: SlideSource }[] }} lecture */
export function lectureText({ title, preface, slides }) {
  return [
    `${[`# ${title}`, ...preface].join("\n")}\n`,
    ...slides.map((slide) => slideText(slide.source)),
  ].join("\n");
}
