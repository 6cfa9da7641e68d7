// The lecture being prepared. The browser keeps it as the text of its file.

const KEY = "arma-lab-lecture";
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

/** Says whether it will survive a reload. */
export function write(text) {
  try {
    localStorage.setItem(KEY, text);
    unsaved = null;
  } catch {
    unsaved = text;
  }
  return unsaved === null;
}

export const append = (slides) => write(`${read().trimEnd() || "# My lecture"}\n\n${slides}`);
export const countSlides = () => read().match(/^\s*##(\s|$)/gm)?.length ?? 0;

/** Another tab has changed it. */
export function watch(onChange, signal) {
  addEventListener("storage", (event) => event.key === KEY && onChange(), { signal });
}

export function slideText({ title, link, text, notes }) {
  const lines = (block) =>
    block
      .split("\n")
      .map((line) => line.trim())
      .filter(Boolean);
  return `${[`## ${title}`, ...lines(link), ...lines(text), ...lines(notes).map((line) => `> ${line}`)].join("\n")}\n`;
}

export function lectureText({ title, preface, slides }) {
  return [
    `${[`# ${title}`, ...preface].join("\n")}\n`,
    ...slides.map((slide) => slideText(slide.source)),
  ].join("\n");
}
