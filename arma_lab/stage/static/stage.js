// One stage: its controls, its blocks, and keeping both in step with the route and Streamlit.

import { createBlock } from "./blocks.js";
import { Channel } from "./channel.js";
import { Parts, element, refill } from "./dom.js";
import { plotlyLoaded } from "./plot.js";
import { createWidget } from "./widgets.js";

const stages = new WeakMap();
const SLOW_MS = 700;

/** A widget is built afresh when the notation or the data change what it says or allows. */
const identity = ({ key, label, options, limits }) => JSON.stringify([key, label, options, limits]);

export async function show(parent, data, commit) {
  await plotlyLoaded;
  if (!stages.has(parent)) stages.set(parent, new Stage(parent, data.scene));
  stages.get(parent).receive(data, commit);
}

export function remove(parent) {
  stages.get(parent)?.destroy();
  stages.delete(parent);
}

class Stage {
  holding = false;
  #frame = null;
  #nextPaint = null;
  #deferred = null;
  #slowTimer = null;
  #uncommitted = false;
  #awaitedReceipt = null;
  #refusal = null;
  #linkProblems = [];
  #listening = new AbortController();

  constructor(parent, scene) {
    this.channel = new Channel(scene, this);
    const div = (name) => element("div", { class: name });
    const [open, folded, aside, grid] = ["widgets", "widgets", "aside", "grid"].map(div);
    this.alerts = div("alerts");
    this.fold = element("details", {}, element("summary", {}, "More controls"), folded);
    this.status = element("div", { class: "status", role: "status" });
    const side = element("div", { class: "side" }, open, aside, this.fold, this.status);
    this.node = element("div", { class: "arma-stage", "data-scene": scene }, this.alerts, side, grid);
    this.node.onpointerdown = () => this.node.classList.add("touched");
    this.node.addEventListener("focusin", this.node.onpointerdown);
    parent.append(this.node);

    const widgets = (node) => new Parts(node, identity, (spec) => createWidget(spec, this));
    const blocks = (node) => new Parts(node, (spec) => spec.name, (spec) => createBlock(spec, this));
    this.parts = { open: widgets(open), folded: widgets(folded), aside: blocks(aside), grid: blocks(grid) };

    const options = { signal: this.#listening.signal };
    addEventListener("pointerup", () => this.release(), options);
    addEventListener("pointercancel", () => this.release(), options);
    addEventListener("popstate", () => (this.#awaitedReceipt = this.#refusal = null), options);
  }

  /** Whether the user is ahead of the frame on show. Widgets then keep the user's value. */
  get changing() {
    return this.holding || !this.channel.idle;
  }

  get deferring() {
    return this.holding && this.#frame.heavy;
  }

  /** A rerun's data. It is stale if the user has done anything that it has not heard of. */
  receive(data, commit) {
    this.commit = commit;
    if (this.changing || this.#uncommitted) return;
    if (this.#awaitedReceipt && data.receipt !== this.#awaitedReceipt) return;
    this.#awaitedReceipt = null;
    this.#linkProblems = data.problems;
    this.#showProblems();
    if (this.channel.adopt(data.frame.settings, data.subject, data.display)) this.#paint(data.frame);
    else this.#updateWidgets();
  }

  send(edit, gesture) {
    this.#uncommitted = true;
    this.node.classList.add("touched");
    if (this.deferring) {
      this.#deferred = [edit, gesture];
      this.status.replaceChildren("This takes a moment, so it is redrawn when you let go.");
      return;
    }
    this.#slowTimer ??= setTimeout(() => this.status.replaceChildren(element("progress"), " Computing…"), SLOW_MS);
    this.channel.send(edit, gesture);
  }

  /** A drag begins. Rows keep their heights, or a plot could slide from under the hand. */
  hold() {
    this.holding = true;
    const { container } = this.parts.grid;
    container.style.gridTemplateRows = getComputedStyle(container).gridTemplateRows;
    this.node.classList.add("held");
  }

  release() {
    if (!this.holding) return;
    this.holding = false;
    this.parts.grid.container.style.gridTemplateRows = "";
    this.node.classList.remove("held");
    if (this.#deferred) this.send(...this.#deferred);
    this.#deferred = null;
    this.#paint(this.#frame);
  }

  onFrame(frame) {
    this.#clearStatus();
    this.#refusal = null;
    this.#linkProblems = [];
    this.#showProblems();
    this.#paint(frame);
  }

  onRefusal(problem) {
    this.#refusal = `${problem} The earlier value stays.`;
    this.#showProblems();
  }

  onIdle() {
    if (!this.changing) this.#clearStatus();
    if (this.changing || this.#nextPaint || !this.#uncommitted) return;
    this.#uncommitted = false;
    const message = this.channel.handOver();
    if (!message.edits.length) this.#updateWidgets();
    this.#awaitedReceipt = Math.random().toString(36).slice(2);
    this.commit({ ...message, token: this.#awaitedReceipt });
  }

  destroy() {
    this.#listening.abort();
    this.#uncommitted = false;
    this.parts.grid.update([]);
    this.node.remove();
  }

  /** Waits for the next animation frame, so the next request is on its way while this one draws. */
  #paint(frame) {
    this.#frame = frame;
    this.#nextPaint ??= requestAnimationFrame(() => {
      this.#nextPaint = null;
      if (this.#listening.signal.aborted) return;
      this.#updateWidgets();
      this.parts.aside.update(this.#frame.aside);
      this.parts.grid.update(this.#frame.blocks);
      setTimeout(() => this.onIdle());
    });
  }

  #clearStatus() {
    clearTimeout(this.#slowTimer);
    this.#slowTimer = null;
    if (this.status.firstChild && !this.#deferred) this.status.replaceChildren();
  }

  #updateWidgets() {
    const { widgets } = this.#frame;
    this.parts.open.update(widgets.filter((widget) => !widget.folded));
    this.parts.folded.update(widgets.filter((widget) => widget.folded));
    this.fold.hidden = !widgets.some((widget) => widget.folded);
  }

  #showProblems() {
    const problems = this.#refusal ? [this.#refusal] : this.#linkProblems;
    refill(this.alerts, problems, () => problems.map((text) => element("p", { class: "arma-alert", role: "alert" }, text)));
  }
}
