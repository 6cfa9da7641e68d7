// A lecture as a file and as a link. Each function gives the words that say how it went.

import { copy } from "../common/clipboard.js";
import { element } from "../common/dom.js";
import { save } from "../common/saving.js";

/** @param {File} file */
export const isPicture = (file) => file.type.startsWith("image/");

/** @param {Blob} content @returns {Promise<string>} */
export const inBase64 = (content) =>
  new Promise((resolve) => {
    const reader = new FileReader();
    reader.onloadend = () => resolve(String(reader.result).split(",")[1] ?? "");
    reader.readAsDataURL(content);
  });

/** @param {string} name @param {string} accept @param {(files: File[]) => void} take */
export function chooser(name, accept, take) {
  const attributes = { type: "file", multiple: true, hidden: true, accept, "aria-label": name };
  const input = element("input", attributes);
  input.onchange = () => {
    take([...(input.files ?? [])]);
    input.value = ""; // so that the same file can be chosen again
  };
  return input;
}

/** @param {Lecture} lecture */
const hasPictures = (lecture) => Object.keys(lecture.pictures).length > 0;

/** @param {Lecture} lecture @param {string} text */
export function saved(lecture, text) {
  const name = lecture.title
    .replace(/[^\p{L}\p{N}]+/gu, "-")
    .replace(/^-|-$/g, "")
    .slice(0, 60);
  const done = save(`${name || "lecture"}.md`, text, "text/markdown");
  return hasPictures(lecture) ? `${done}. Keep its pictures in the same folder.` : done;
}

/** @param {Lecture} lecture @param {Link} display */
export async function shared(lecture, display) {
  if (!lecture.code) return "This lecture is too long for a link. Save it, and send the file.";
  const query = new URLSearchParams({ text: lecture.code, ...display });
  const { href } = new URL(`?${query}`, location.href);
  const holds = hasPictures(lecture)
    ? "The link holds your slides and notes, but no pictures. To share those, send the files."
    : "The link holds the whole lecture, with your notes.";
  return (await copy(href)) ? `Copied. ${holds}` : `${holds} ${href}`;
}
