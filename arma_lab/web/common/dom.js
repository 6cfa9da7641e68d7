// Small helpers for changing the page no more than needed.

/** @typedef {Record<string, string | number | boolean | URL | undefined>} Attributes */

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} attributes
 * @param {...(Node | string)} children
 */
export function element(tag, attributes = {}, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined && value !== "") node.setAttribute(name, String(value));
  }
  node.append(...children);
  return node;
}

/**
 * What a screen reader calls `node`. It would read out again a name that was only set again.
 * @param {Element} node
 * @param {string} name
 */
export function setName(node, name) {
  if (node.getAttribute("aria-label") !== name) node.setAttribute("aria-label", name);
}

/** @type {WeakMap<Element, string>} */
const drawn = new WeakMap();

/**
 * Refill `node` with `build(content)`, unless it already shows that content.
 * @template Content
 * @param {Element} node
 * @param {Content} content
 * @param {(content: Content) => Node[]} build
 */
export function refill(node, content, build) {
  const signature = JSON.stringify(content);
  if (drawn.get(node) === signature) return;
  drawn.set(node, signature);
  reshape(node, build(content));
}

/**
 * Edit the children in place, so that only a changed number is laid out again, and focus stays.
 * @param {Element} parent
 * @param {Node[]} wanted
 */
function reshape(parent, wanted) {
  while (parent.childNodes.length > wanted.length) parent.lastChild?.remove();
  wanted.forEach((next, index) => {
    const old = parent.childNodes[index];
    if (!old) parent.append(next);
    else if (old.nodeName !== next.nodeName) old.replaceWith(next);
    else if (next.nodeType !== Node.TEXT_NODE)
      match(/** @type {HTMLElement} */ (old), /** @type {HTMLElement} */ (next));
    else if (old.nodeValue !== next.nodeValue) old.nodeValue = next.nodeValue;
  });
}

/** @param {HTMLElement} old @param {HTMLElement} next */
function match(old, next) {
  if (next.nodeName !== "BUTTON" && old.isEqualNode(next) && !next.querySelector("button")) return;
  for (const name of old.getAttributeNames())
    if (!next.hasAttribute(name)) old.removeAttribute(name);
  for (const { name, value } of next.attributes)
    if (old.getAttribute(name) !== value) old.setAttribute(name, value);
  old.onclick = next.onclick;
  reshape(old, [...next.childNodes]);
}

/**
 * For HTML from the server's formatter only, which escapes all text.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} html
 * @param {Attributes} attributes
 */
export function rich(tag, html, attributes = {}) {
  const node = element(tag, attributes);
  node.innerHTML = html;
  return node;
}

/**
 * Keeps one long-lived part for each key, so that an update never steals focus or a drag.
 * @template Spec
 * @template {Part<Spec>} Kept
 */
export class Parts {
  /** @type {Kept[]} */
  all = [];
  /** @type {Map<string, Kept>} */
  #parts = new Map();

  /**
   * @param {HTMLElement} container
   * @param {(spec: Spec) => string} keyOf
   * @param {(spec: Spec) => Kept} create
   */
  constructor(container, keyOf, create) {
    this.container = container;
    this.keyOf = keyOf;
    this.create = create;
  }

  /** @param {Spec[]} specs */
  update(specs) {
    const keys = specs.map(this.keyOf);
    for (const [key, part] of this.#parts) {
      if (keys.includes(key)) continue;
      this.#parts.delete(key);
      part.destroy?.();
      part.node.remove();
    }
    this.all = keys.map((key, index) => {
      let part = this.#parts.get(key);
      if (!part) this.#parts.set(key, (part = this.create(specs[index])));
      const occupant = this.container.children[index] ?? null;
      if (occupant !== part.node) this.container.insertBefore(part.node, occupant);
      return part;
    });
    this.all.forEach((part, index) => part.update(specs[index]));
  }
}

/**
 * @param {string} label
 * @param {(event: MouseEvent) => unknown} onClick
 * @param {Attributes} attributes
 */
export function button(label, onClick, attributes = {}) {
  const node = element("button", { type: "button", ...attributes }, label);
  node.onclick = onClick;
  return node;
}

/**
 * @param {Node | string} label
 * @param {boolean} checked
 * @param {(checked: boolean) => unknown} onChange
 */
export function checkbox(label, checked, onChange) {
  const box = Object.assign(element("input", { type: "checkbox" }), { checked });
  box.onchange = () => onChange(box.checked);
  return element("label", {}, box, label);
}

/** @param {string} text */
export const alertOf = (text) => element("p", { class: "arma-alert", role: "alert" }, text);
