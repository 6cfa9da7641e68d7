// Changing a page's HTML in place, so that its mounts, its open folds and the focus all stay.

/** @param {Element} parent @param {string} html From Python, which escapes a visitor's text. */
export function morph(parent, html) {
  const template = document.createElement("template");
  template.innerHTML = html;
  matchChildren(parent, template.content);
}

/** @param {Node} parent @param {Node} wanted */
function matchChildren(parent, wanted) {
  const fresh = [...wanted.childNodes];
  while (parent.childNodes.length > fresh.length) parent.lastChild?.remove();
  fresh.forEach((next, index) => {
    const old = parent.childNodes[index];
    if (!old) parent.appendChild(next);
    else if (old instanceof HTMLElement && next instanceof HTMLElement && isAlike(old, next))
      matchElement(old, next);
    else if (!old.isEqualNode(next)) old.replaceWith(next);
  });
}

/** @type {(old: HTMLElement, next: HTMLElement) => boolean} */
const isAlike = (old, next) =>
  old.tagName === next.tagName && old.dataset.mount === next.dataset.mount;

/** @param {HTMLElement} old @param {HTMLElement} next */
function matchElement(old, next) {
  if (old.dataset.mount) return;
  const chosen = next instanceof HTMLSelectElement ? next.value : "";
  const kept = old === document.activeElement ? ["open", "tabindex"] : ["open"];
  for (const name of old.getAttributeNames())
    if (!kept.includes(name) && !next.hasAttribute(name)) old.removeAttribute(name);
  for (const { name, value } of next.attributes)
    if (old.getAttribute(name) !== value) old.setAttribute(name, value);
  matchChildren(old, next);
  if (old instanceof HTMLSelectElement) old.value = chosen;
}
