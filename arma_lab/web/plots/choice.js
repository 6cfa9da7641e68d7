// Moving a handle without a drag: one press chooses it, and the next says where it should go.

import { element } from "../common/dom.js";
import { say } from "../common/speech.js";

const HINT = "Now press where it should go";

export class Choice {
  /** @type {DragHandle | null} */
  spec = null;
  /** @type {HTMLElement | null} */
  node = null;
  #hint = element("p", { class: "placing" }, HINT);
  #listening = new AbortController();

  /** @param {HTMLElement} layer */
  constructor(layer) {
    this.layer = layer;
  }

  /** @param {DragHandle} spec @param {HTMLElement} node */
  make(spec, node) {
    this.drop();
    [this.spec, this.node, this.#listening] = [spec, node, new AbortController()];
    node.ariaPressed = "true";
    this.layer.classList.add("choosing");
    this.layer.after(this.#hint);
    say(`${spec.label} is chosen. ${HINT}.`);
    const options = { signal: this.#listening.signal, capture: true };
    addEventListener(
      "pointerdown",
      ({ target }) => this.layer.contains(/** @type {Node} */ (target)) || this.drop(),
      options,
    );
    addEventListener("keydown", (event) => this.#press(event), options);
  }

  drop() {
    if (!this.node) return;
    this.#listening.abort();
    this.node.ariaPressed = null;
    this.spec = this.node = null;
    this.layer.classList.remove("choosing");
    this.#hint.remove();
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    // Or Esc would also end present mode.
    if (event.key === "Escape") event.stopPropagation();
    if (!["Enter", " "].includes(event.key)) this.drop();
  }
}
