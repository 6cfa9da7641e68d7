// The cover over a scene that would give away the answer to the prediction above it.

import { button, element } from "./dom.js";
import * as progress from "./progress.js";

// Handles stay in reach, since using any control lifts the veil.
const TELLING = ".grid :is(.head, .picture, .note, .text, .table), .aside .words";

const veils = new Map();
const awaited = new Set();

/** Load the model that the question is about into its scene, and then uncover that. */
export function reveal(scene) {
  if (veils.has(scene)) veils.get(scene).reveal();
  else awaited.add(scene);
}

export class Veil {
  #isDown;
  #isLoading = false;

  /** `asked` has the prediction's key, and its model as the scene's settings. */
  constructor(stage, scene, asked, isExempt) {
    Object.assign(this, { stage, scene, model: asked.model });
    this.#isDown = !isExempt && !(asked.key in progress.current().predictions);
    const words = element("p", {}, "This picture would give the answer away. Make your prediction above to see it.");
    this.node = element("div", { class: "veil" }, words, button("Skip the question, and look", () => this.reveal()));
    if (this.#isDown) stage.node.append(this.node);
    stage.node.classList.toggle("veiled", this.#isDown);
    veils.set(scene, this);
  }

  reveal() {
    this.stage.pause();
    this.stage.send({ values: this.model }, undefined, { keepsVeil: true });
    this.#isLoading = true;
  }

  lift() {
    if (!this.#isDown) return;
    this.#isDown = false;
    this.stage.node.classList.remove("veiled");
    if (this.node.contains(document.activeElement)) this.stage.side.querySelector("input, select")?.focus();
    this.node.remove();
    this.#hideFromReaders();
  }

  afterPaint() {
    if (awaited.delete(this.scene)) this.reveal();
    else if (this.#isLoading && !this.stage.channel.behind) this.lift();
    if (this.#isDown) this.#hideFromReaders();
  }

  destroy() {
    if (veils.get(this.scene) === this) veils.delete(this.scene);
  }

  #hideFromReaders() {
    for (const node of this.stage.node.querySelectorAll(TELLING)) node.inert = this.#isDown;
  }
}
