// A scene's side of the prediction above it: its cover, and whether it shows the question's model.

import { button, element } from "../common/dom.js";
import { focusOn } from "../page/focus.js";
import * as progress from "../progress/progress.js";

// Handles stay in reach, since using any control lifts the veil.
const TELLING =
  ".grid :is(.text, .table, .panel > :not(.body), .body > :not(.handles)), .aside .words";

/** @type {Map<string, Veil>} */
const veils = new Map();
/** @type {Set<string>} */
const awaited = new Set();
const changes = new EventTarget();

/**
 * Load the model that the question is about into its scene, and then uncover that.
 * @param {string} scene
 */
export function reveal(scene) {
  if (veils.has(scene)) veils.get(scene)?.reveal();
  else awaited.add(scene);
}

/**
 * Calls `listener` with the scene's `standing`, now and as it changes, until `signal` aborts.
 * @param {string} scene
 * @param {(standing?: string) => void} listener
 * @param {AbortSignal} signal
 */
export function watchStanding(scene, listener, signal) {
  const tell = () => listener(veils.get(scene)?.standing);
  changes.addEventListener(scene, tell, { signal });
  tell();
}

export class Veil {
  /**
   * "asked" while the question's model is on show, "loading" while it is on its way, or else "other".
   * @type {"asked" | "loading" | "other" | undefined}
   */
  standing;
  #isDown;
  #isLoading = false;

  /** @param {Stage} stage @param {string} scene @param {Asked} asked @param {boolean} [isExempt] */
  constructor(stage, scene, asked, isExempt) {
    this.stage = stage;
    this.scene = scene;
    this.model = asked.model;
    const isAnswered = asked.key in progress.current().predictions;
    this.#isDown = !isExempt && !isAnswered;
    // A saved reply gets its model back, unless the address asks for another.
    if (isAnswered && !asked.isSetUp) awaited.add(scene);
    this.node = element(
      "div",
      { class: "veil" },
      element(
        "div",
        { class: "card" },
        element("span", { class: "riddle", "aria-hidden": true }, "?"),
        element("p", {}, element("strong", {}, "What will it look like?")),
        element("p", {}, "Make your prediction above, and the picture appears here."),
        button("Skip the question, and look", () => this.reveal()),
      ),
    );
    if (this.#isDown) stage.node.append(this.node);
    stage.node.classList.toggle("veiled", this.#isDown);
    veils.set(scene, this);
  }

  reveal() {
    this.stage.pause();
    this.stage.sync.owe({ isAsked: true });
    this.stage.send({ values: this.model }, undefined, { keepsVeil: true });
    this.#isLoading = true;
    this.#report();
  }

  lift() {
    if (!this.#isDown) return;
    this.#isDown = false;
    this.stage.node.classList.remove("veiled");
    if (this.node.contains(document.activeElement)) focusOn(this.stage.node);
    this.node.remove();
    this.#hideFromReaders();
  }

  afterPaint() {
    if (awaited.delete(this.scene)) this.reveal();
    else if (this.#isLoading && !this.stage.channel.behind) {
      this.#isLoading = false;
      this.lift();
    }
    if (this.#isDown) this.#hideFromReaders();
    this.#report();
  }

  destroy() {
    if (veils.get(this.scene) !== this) return;
    veils.delete(this.scene);
    // Or a page that was left before it was drawn would overrule the next page's link.
    awaited.delete(this.scene);
  }

  #report() {
    const shown = this.stage.frame?.settings ?? {};
    const isOnModel = Object.entries(this.model).every(([key, text]) => shown[key] === text);
    const standing = isOnModel ? "asked" : this.#isLoading ? "loading" : "other";
    if (standing === this.standing) return;
    this.standing = standing;
    changes.dispatchEvent(new Event(this.scene));
  }

  #hideFromReaders() {
    for (const node of this.stage.node.querySelectorAll(TELLING))
      /** @type {HTMLElement} */ (node).inert = this.#isDown;
  }
}
