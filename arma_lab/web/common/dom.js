// Small helpers for changing the page no more than needed.

export function element(tag, attributes = {}, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined && value !== "") node.setAttribute(name, value);
  }
  node.append(...children);
  return node;
}

/** What a screen reader calls `node`. It would read out again a name that was only set again. */
export function setName(node, name) {
  if (node.getAttribute("aria-label") !== name) node.setAttribute("aria-label", name);
}

const drawn = new WeakMap();

/** Refill `node` with `build(content)`, unless it already shows that content. */
export function refill(node, content, build) {
  const signature = JSON.stringify(content);
  if (drawn.get(node) === signature) return;
  drawn.set(node, signature);
  reshape(node, build(content));
}

/** Edit the children in place, so that only a changed number is laid out again, and focus stays. */
function reshape(parent, wanted) {
  while (parent.childNodes.length > wanted.length) parent.lastChild.remove();
  wanted.forEach((next, index) => {
    const old = parent.childNodes[index];
    if (!old) parent.append(next);
    else if (old.nodeName !== next.nodeName) old.replaceWith(next);
    else if (next.nodeType === Node.TEXT_NODE) old.data === next.data || (old.data = next.data);
    else if (next.nodeName === "BUTTON" || !old.isEqualNode(next) || next.querySelector("button")) {
      for (const name of old.getAttributeNames())
        if (!next.hasAttribute(name)) old.removeAttribute(name);
      for (const { name, value } of next.attributes)
        if (old.getAttribute(name) !== value) old.setAttribute(name, value);
      old.onclick = next.onclick;
      reshape(old, [...next.childNodes]);
    }
  });
}

/** For HTML from the server's formatter only, which escapes all text. */
export function rich(tag, html, attributes = {}) {
  const node = element(tag, attributes);
  node.innerHTML = html;
  return node;
}

/** Keeps one long-lived part for each key, so that an update never steals focus or a drag. */
export class Parts {
  all = [];
  #parts = new Map();

  constructor(container, keyOf, create) {
    Object.assign(this, { container, keyOf, create });
  }

  update(specs) {
    const keys = specs.map(this.keyOf);
    for (const [key, part] of this.#parts) {
      if (keys.includes(key)) continue;
      this.#parts.delete(key);
      part.destroy?.();
      part.node.remove();
    }
    this.all = keys.map((key, index) => {
      if (!this.#parts.has(key)) this.#parts.set(key, this.create(specs[index]));
      const part = this.#parts.get(key);
      const occupant = this.container.children[index] ?? null;
      if (occupant !== part.node) this.container.insertBefore(part.node, occupant);
      return part;
    });
    this.all.forEach((part, index) => part.update(specs[index]));
  }
}

export function button(label, onClick, attributes = {}) {
  const node = element("button", { type: "button", ...attributes }, label);
  node.onclick = onClick;
  return node;
}

export function checkbox(label, checked, onChange) {
  const box = Object.assign(element("input", { type: "checkbox" }), { checked });
  box.onchange = () => onChange(box.checked);
  return element("label", {}, box, label);
}

export const alertOf = (text) => element("p", { class: "arma-alert", role: "alert" }, text);
