// Links, and the controls that lead somewhere, are followed without a reload.

import { pageAt } from "../stage/arrival.js";
import { jumpTo } from "./sections.js";

/**
 * @param {HTMLElement} root
 * @param {(url: URL) => boolean} isOurs
 * @param {(url: URL) => void} go
 * @param {AbortSignal} [signal]
 */
export function followLinks(root, isOurs, go, signal) {
  /** @param {MouseEvent} event */
  function click(event) {
    const target = /** @type {Element} */ (event.target);
    if (target.closest("[data-prints]")) return print();
    const link = target.closest("a[href]:not([download]), button[data-goes]");
    if (!link || event.defaultPrevented || event.ctrlKey || event.metaKey || event.shiftKey) return;
    const href = link.getAttribute("href") ?? link.getAttribute("data-goes");
    const url = new URL(href ?? "", document.baseURI);
    if (!isOurs(url)) return;
    event.preventDefault();
    if (!(pageAt(url) === pageAt(location) && jumpTo(url.hash, link))) go(url);
  }
  /** @param {Event} event */
  function change({ target }) {
    if (target instanceof HTMLSelectElement && "goes" in target.dataset)
      go(new URL(target.value, document.baseURI));
  }
  root.addEventListener("click", click, { signal });
  root.addEventListener("change", change, { signal });
}
