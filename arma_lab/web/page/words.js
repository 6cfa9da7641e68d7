// HTML that follows the address while the rest of its page stands.

import { morph } from "./morph.js";

/** @param {HTMLElement} parent @param {{ html: string }} data */
export const show = (parent, { html }) => morph(parent, html);

export function remove() {}
