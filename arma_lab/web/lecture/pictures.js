// A lecturer's own pictures. The browser keeps them, for each course as it does the draft.

import { rich } from "../common/dom.js";

/** @typedef {{ name: string, type: string, bytes: ArrayBuffer }} Picture */

const { course } = document.documentElement.dataset;
const DATABASE = course ? `arma-lab-pictures ${course}` : "arma-lab-pictures";
const STORE = "pictures";
const MOST_MEGABYTES = 10;
const TYPES = { "\x89PNG\r\n\x1a\n": "image/png", "\xff\xd8\xff": "image/jpeg", GIF8: "image/gif" };

/** @type {Map<string, Picture & { address: string }>} */
const held = new Map();

/**
 * @template T
 * @param {IDBTransactionMode} mode
 * @param {(store: IDBObjectStore) => IDBRequest<T>} work
 * @returns {Promise<T>} Rejects if the browser refuses.
 */
async function inStore(mode, work) {
  /** @type {IDBDatabase} */
  const database = await new Promise((resolve, reject) => {
    const opening = indexedDB.open(DATABASE);
    opening.onupgradeneeded = () => opening.result.createObjectStore(STORE, { keyPath: "name" });
    opening.onsuccess = () => resolve(opening.result);
    opening.onerror = reject;
  });
  return new Promise((resolve, reject) => {
    const transaction = database.transaction(STORE, mode);
    const request = work(transaction.objectStore(STORE));
    transaction.oncomplete = () => resolve(request.result);
    transaction.onabort = reject;
  }).finally(() => database.close());
}

/** @param {Picture} picture */
function hold(picture) {
  const address = URL.createObjectURL(new Blob([picture.bytes], { type: picture.type }));
  held.set(picture.name, { ...picture, address });
}

/** Take up those that an earlier visit or another tab has added. */
export async function load() {
  const names = await inStore("readonly", (store) => store.getAllKeys()).catch(() => []);
  for (const name of names.filter((each) => !held.has(String(each))))
    await inStore("readonly", (store) => store.get(name))
      .then(hold)
      .catch(() => {});
}

export const all = () => [...held.values()];

/** An upload has no folder. @param {string} name As a slide gives it. */
export const named = (name) => held.get(name) ?? held.get(name.replace(/.*\//, ""));

/** Resolves to what went wrong, or to "". @param {string} name @param {Blob} file */
export async function add(name, file) {
  if (file.size > MOST_MEGABYTES * 1e6)
    return `“${name}” is larger than ${MOST_MEGABYTES} MB. Save it at a smaller size.`;
  const bytes = await file.arrayBuffer().catch(() => null);
  if (!bytes) return `“${name}” cannot be read.`;
  const start = String.fromCharCode(...new Uint8Array(bytes.slice(0, 8)));
  const type = Object.entries(TYPES).find(([mark]) => start.startsWith(mark))?.[1];
  if (!type) return `“${name}” is not a PNG, JPEG or GIF picture.`;
  try {
    (await createImageBitmap(file)).close();
  } catch {
    return `“${name}” is damaged, and cannot be shown.`;
  }
  hold({ name, type, bytes });
  return inStore("readwrite", (store) => store.put({ name, type, bytes })).then(
    () => "",
    () => `This browser would not keep “${name}”, so it lasts only until you reload.`,
  );
}

/** @param {string} name */
export async function remove(name) {
  URL.revokeObjectURL(held.get(name)?.address ?? "");
  held.delete(name);
  await inStore("readwrite", (store) => store.delete(name)).catch(() => {});
}

/**
 * The lecture with a `src` for each picture, so that whatever shows its words shows them too.
 * @param {Lecture} lecture
 * @returns {Lecture}
 */
export function filled(lecture) {
  /** @param {string} html */
  const fill = (html) => {
    if (!html.includes("<img")) return html;
    const node = rich("div", html);
    for (const image of node.querySelectorAll("img")) {
      const name = image.dataset.picture ?? "";
      const address = lecture.pictures[name] || named(name)?.address;
      if (address) image.src = new URL(address, document.baseURI).href;
    }
    return node.innerHTML;
  };
  const slides = lecture.slides.map(({ shown, ...rest }) => ({
    ...rest,
    shown: shown && {
      ...shown,
      title: fill(shown.title),
      parts: shown.parts.map(fill),
      notes: fill(shown.notes),
    },
  }));
  return { ...lecture, slides };
}
