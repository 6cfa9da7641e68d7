// Hands the server a lecture's pictures, for one deck. server/lecture_page/decks.py asks for them.

import { inBase64 } from "../lecture/files.js";
import * as pictures from "../lecture/pictures.js";

/** @type {string | undefined} */
let answered;

/**
 * @param {HTMLElement} _parent
 * @param {{ token: string, names: string[], mostBytes: number }} data
 * @param {(message: object) => void} send
 */
export async function show(_parent, { token, names, mostBytes }, send) {
  if (token === answered) return;
  answered = token;
  const wanted = [...new Set(names.flatMap((name) => pictures.named(name) ?? []))];
  if (wanted.reduce((sum, { bytes }) => sum + bytes.byteLength, 0) > mostBytes)
    return send({ files: null });
  const files = wanted.map(async ({ name, bytes }) => [name, await inBase64(new Blob([bytes]))]);
  send({ files: Object.fromEntries(await Promise.all(files)) });
}

export function remove() {}
