// Small helpers for changing the page no more than needed.

export function element(tag, attributes = {}, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined && value !== "") node.setAttribute(name, value);
  }
  node.append(...children);
  return node;
}

const drawn = new WeakMap();

/** Refill `node` with `build(content)`, unless it already shows that content. */
export function refill(node, content, build) {
  const signature = JSON.stringify(content);
  if (drawn.get(node) === signature) return;
  drawn.set(node, signature);
  const focused = [...node.querySelectorAll("button")].indexOf(document.activeElement);
  node.replaceChildren(...build(content));
  node.querySelectorAll("button")[focused]?.focus({ preventScroll: true });
}

/** For HTML from the server's formatter only, which escapes all text. */
export function rich(tag, html, attributes = {}) {
  const node = element(tag, attributes);
  node.innerHTML = html;
  return node;
}

/** Keeps one long-lived part for each key, so that an update never steals focus or a drag. */
export class Parts {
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
    const parts = keys.map((key, index) => {
      if (!this.#parts.has(key)) this.#parts.set(key, this.create(specs[index]));
      const part = this.#parts.get(key);
      const occupant = this.container.children[index] ?? null;
      if (occupant !== part.node) this.container.insertBefore(part.node, occupant);
      return part;
    });
    parts.forEach((part, index) => part.update(specs[index]));
  }
}
