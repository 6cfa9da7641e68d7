// Writes a picture's title and description into its file. export/labelling.py does so for the command.

const SVG = "http://www.w3.org/2000/svg";
/** A PNG's signature and its header chunk, which must come first. */
const PNG_HEAD = 33;

/** @param {string} image @param {Alternative} words */
export function labelledSvg(image, { title, description }) {
  const file = new DOMParser().parseFromString(image, "image/svg+xml");
  /** @param {string} tag @param {string} textContent */
  const part = (tag, textContent) => Object.assign(file.createElementNS(SVG, tag), { textContent });
  file.documentElement.setAttribute("role", "img");
  file.documentElement.prepend(part("title", title), part("desc", description));
  return new XMLSerializer().serializeToString(file);
}

/** @param {Uint8Array} image @param {Alternative} words */
export function labelledPng(image, { title, description }) {
  const added = [...textChunk("Title", title), ...textChunk("Description", description)];
  const file = new Uint8Array(image.length + added.length);
  file.set([...image.subarray(0, PNG_HEAD), ...added]);
  file.set(image.subarray(PNG_HEAD), PNG_HEAD + added.length);
  return file;
}

/** The zeros say that it is not compressed, and names no language. @param {string} key @param {string} text */
function textChunk(key, text) {
  const chunk = new TextEncoder().encode(`iTXt${key}\0\0\0\0\0${text}`);
  return [...fourBytes(chunk.length - 4), ...chunk, ...fourBytes(checksum(chunk))];
}

/** @param {number} value */
const fourBytes = (value) => [24, 16, 8, 0].map((shift) => (value >>> shift) & 255);

/** CRC-32. @param {Uint8Array} bytes */
function checksum(bytes) {
  let sum = ~0;
  for (const byte of bytes) {
    sum ^= byte;
    for (let bit = 0; bit < 8; bit++) sum = (sum >>> 1) ^ (sum & 1 ? 0xedb88320 : 0);
  }
  return ~sum;
}
