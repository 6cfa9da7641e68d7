// One stage: its controls, its blocks, and what happens between a hand and a frame.

import { addingButton } from "../tools/adding.js";
import { inTurn, isInView, justArrived, keepInView } from "./arrival.js";
import { blocksIn, inFolds } from "./folds.js";
import { Channel } from "../live/channel.js";
import { Parts, alertOf, button, element, refill } from "../common/dom.js";
import { Narrator } from "./narrator.js";
import { keepUncovered } from "./sticking.js";
import { openExport } from "../tools/downloads.js";
import { Sync } from "../live/sync.js";
import { isDark } from "../plots/look.js";
import { plotlyLoaded } from "../plots/plot.js";
import { Presenter } from "../present/presenter.js";
import { openShare } from "../tools/share.js";
import { quietMenu } from "../tools/menu.js";
import { Veil } from "../lesson/veil.js";
import { createWidget } from "./widgets.js";

/** @typedef {Stage} AnyStage */

/** @type {WeakMap<HTMLElement, Stage>} */
const stages = new WeakMap();
const SLOW_MS = 700;
// Laying out text costs more than moving marks, and nobody reads faster than this.
const WORDS_MS = 140;
const SILENCE =
  "The server is not answering. Your model is kept, and the page will catch up when it can.";

/**
 * A widget is built afresh when the notation or the data change what it says or allows.
 * @param {Widget & { options?: unknown, limits?: unknown }} widget
 */
const identity = ({ key, label, options, limits }) => JSON.stringify([key, label, options, limits]);

/** @param {HTMLElement} parent @param {StageData} data @param {Host<Commit>} host */
export async function show(parent, data, host) {
  await plotlyLoaded;
  if (stages.get(parent)?.kind !== kindOf(data)) remove(parent);
  if (!stages.has(parent)) stages.set(parent, new Stage(parent, data, host));
  stages.get(parent)?.receive(data, host);
}

/** @param {HTMLElement} parent */
export function remove(parent) {
  stages.get(parent)?.destroy();
  stages.delete(parent);
}

/** @param {HTMLElement} parent */
export const stageIn = (parent) => stages.get(parent);

/** @param {StageData} data */
const kindOf = (data) => JSON.stringify([data.scene, Boolean(data.present)]);

class Stage {
  holding = false;
  /** Null only until `show` has handed over the first, which it does at once. */
  frame = /** @type {Frame} */ (/** @type {unknown} */ (null));
  /** @type {Look} */
  look = { colours: null, scale: 1 };
  /** @type {Presenter | null} */
  presenter = null;
  /** The transport that is playing. @type {{ pause(): void } | null} */
  player = null;
  /** The axes that stay as they were when the hand took hold. @type {AxisName[]} */
  heldAxes = [];
  wordsDue = true;
  /** Whether its figures wait while those in view are drawn. Null until it is first painted. @type {boolean | null} */
  isWaiting = null;
  #wordsAt = 0;
  /** @type {Timer} */
  #wordsTimer;
  /** @type {number | null} */
  #nextPaint = null;
  /** @type {[Edit, Gesture | undefined] | null} */
  #deferred = null;
  /** @type {Timer} */
  #slowTimer;
  /** @type {string | null} */
  #refusal = null;
  /** @type {string[]} */
  #linkProblems = [];
  /** Why the host could not have the frame drawn. @type {string | null | undefined} */
  #failure = null;
  #listening = new AbortController();

  /** @param {HTMLElement} parent @param {StageData} data @param {Host<Commit>} host */
  constructor(parent, data, host) {
    this.kind = kindOf(data);
    this.darkColours = data.dark;
    this.channel = new Channel(data.scene, this, host.askForFrame);
    this.sync = new Sync(this);
    this.narrator = new Narrator(this);
    this.question = data.question;
    /** @param {string} name */
    const div = (name) => element("div", { class: name });
    const [open, folded, aside, grid] = ["widgets", "widgets", "aside", "grid"].map(div);
    this.alerts = div("alerts");
    this.fold = element(
      "details",
      { class: "more" },
      element("summary", {}, "More controls"),
      folded,
    );
    this.status = element("div", { class: "status", role: "status" });
    this.side = element("div", { class: "side" }, open, aside, this.fold, this.status);
    this.node = element(
      "div",
      {
        class: "arma-stage arma-figure",
        "data-scene": data.scene,
        role: "figure",
        "aria-label": "Interactive figure",
      },
      this.alerts,
      this.side,
      grid,
    );
    this.node.classList.toggle("in-line", Boolean(data.isInLine && !data.present));
    this.node.classList.toggle("fills-page", Boolean(data.fillsPage));
    // The stylesheet gives one colour a transition, which is how a change of theme gets here.
    this.node.ontransitionend = (event) => event.target === this.node && this.restyle();
    this.node.addEventListener("focusin", ({ target }) =>
      keepUncovered(this.node, /** @type {HTMLElement} */ (target)),
    );
    parent.append(this.node);

    /** @param {HTMLElement} node @returns {Parts<Widget, WidgetPart>} */
    const widgets = (node) => new Parts(node, identity, (spec) => createWidget(spec, this));
    this.parts = {
      open: widgets(open),
      folded: widgets(folded),
      aside: blocksIn(aside, this),
      grid: blocksIn(grid, this),
    };

    const options = { signal: this.#listening.signal };
    addEventListener("pointerup", () => this.release(), options);
    addEventListener("pointercancel", () => this.release(), options);
    addEventListener("popstate", () => this.#forget(), options);

    const tools = data.tools
      .filter((name) => name !== "present" || !data.present)
      .map((name) => this.#tool(name));
    const menu = data.tools.includes("present") ? "Present or share" : "Share or export";
    const row = () => element("div", { class: "buttons tools" }, ...tools);
    if (data.present) this.presenter = new Presenter(this, data, tools, options);
    else if (data.fillsPage) this.side.prepend(row());
    else if (tools.length) this.fold.after(quietMenu(menu, row(), options));
    const isWanted = data.isLinked && justArrived();
    if (isWanted) keepInView(this.node);
    if (data.asked) this.veil = new Veil(this, data.scene, data.asked, isWanted);
    this.restyle();
  }

  /** @param {string} name */
  #tool(name) {
    if (name === "share") return button("Share", () => openShare(this));
    if (name === "export") return button("Export", () => openExport(this));
    if (name === "lecture") return addingButton(this);
    return button("Present", () => this.presentAs({ present: "1", scene: this.channel.scene }));
  }

  /** Put these present-mode keys in the address. @param {Link} present */
  presentAs(present) {
    this.sync.owe({ present });
    this.onIdle();
  }

  /** Whether the hand, or the route, is still at work. */
  get changing() {
    return this.inMotion || !this.channel.idle;
  }

  get inMotion() {
    return this.holding || Boolean(this.player || this.presenter?.playing);
  }

  pause() {
    this.presenter?.pause();
    this.player?.pause();
  }

  /** Whether the user is ahead of the frame on show. Widgets then keep the user's value. */
  get ahead() {
    return this.changing || this.channel.behind;
  }

  get deferring() {
    return this.holding && this.frame.heavy;
  }

  /** A lecture's page does not hold the data behind its slides. */
  get hasTables() {
    return Boolean(this.sync.host?.ask) && !(this.presenter?.isInLecture && this.channel.dataset);
  }

  /** Whether a block is kept back for someone to guess. @param {string} name */
  hides(name) {
    const covered = this.presenter?.lineup.list("covered");
    return this.node.classList.contains("veiled") || Boolean(covered?.includes(name));
  }

  /** @param {StageData} data @param {Host<Commit>} host */
  receive(data, host) {
    this.sync.host = host;
    if (!this.sync.accepts(data)) return this.onIdle();
    if (this.#refusal === SILENCE) this.#refusal = null;
    this.#linkProblems = data.problems;
    this.#failure = data.failure;
    this.#showProblems();
    this.#clearStatus();
    const differs = this.channel.adopt(data.settings, data.dataset, data.display);
    if (this.presenter?.adopt(data.present ?? {}) || differs || this.frame.failed)
      this.paint(JSON.parse(data.frame));
    else this.#updateWidgets();
    this.narrator.rest();
  }

  /** @param {Edit} edit @param {Gesture} [gesture] */
  send(edit, gesture, { keepsVeil = false } = {}) {
    this.sync.owe();
    // A prediction that loads its model has its own reply to speak.
    if (keepsVeil) this.narrator.forget();
    else {
      this.veil?.lift();
      this.narrator.expect(edit);
    }
    if (this.deferring) {
      this.#deferred = [edit, gesture];
      this.status.replaceChildren("This takes a moment, so it is redrawn when you let go.");
      return;
    }
    this.#slowTimer ??= setTimeout(
      () => this.status.replaceChildren(element("progress"), " Computing…"),
      SLOW_MS,
    );
    this.channel.send(edit, gesture);
  }

  /**
   * A drag begins. Rows keep their heights, or a plot could slide from under the hand.
   * @param {AxisName[]} heldAxes
   */
  hold(heldAxes = ["xaxis", "yaxis"]) {
    this.pause();
    this.veil?.lift();
    this.heldAxes = heldAxes;
    this.holding = true;
    const { container } = this.parts.grid;
    const { display, gridTemplateRows } = getComputedStyle(container);
    if (display === "grid") container.style.gridTemplateRows = gridTemplateRows;
    else {
      const nodes = this.parts.grid.all.map(({ node }) => node);
      const heights = nodes.map((node) => getComputedStyle(node).height);
      nodes.forEach((node, index) => (node.style.height = heights[index]));
    }
    this.node.classList.add("held");
  }

  release() {
    if (!this.holding) return;
    this.holding = false;
    this.heldAxes = [];
    this.parts.grid.container.style.gridTemplateRows = "";
    for (const { node } of this.parts.grid.all) node.style.height = "";
    this.node.classList.remove("held");
    const deferred = this.#deferred;
    this.#deferred = null;
    if (deferred) this.send(...deferred);
    this.paint();
  }

  /** @param {Frame} frame */
  onFrame(frame) {
    this.#clearStatus();
    this.#refusal = this.#failure = null;
    this.#linkProblems = [];
    this.#showProblems();
    this.paint(frame);
  }

  /** @param {string} problem */
  onRefusal(problem) {
    this.#clearStatus();
    this.narrator.forget();
    this.#refusal = `${problem} The earlier value stays.`;
    this.#showProblems();
    this.paint();
  }

  onSilence() {
    this.#clearStatus();
    this.#refusal = SILENCE;
    this.#showProblems();
    // Another commit would cut short the rerun that is already dealing with these edits.
    if (!this.sync.awaiting) this.sync.owe();
  }

  onIdle() {
    if (this.changing || this.#nextPaint) return;
    this.sync.settle();
    this.narrator.rest();
  }

  /** Read again how large, and in which theme, the figures should be. */
  restyle() {
    const dark = isDark(this.node);
    this.look = { colours: dark ? this.darkColours : null, scale: this.presenter?.scale ?? 1 };
    if (this.frame) this.paint();
  }

  destroy() {
    this.#listening.abort();
    this.pause();
    this.narrator.forget();
    this.veil?.destroy();
    this.sync.forget();
    this.channel.close();
    this.parts.grid.update([]);
    this.node.remove();
  }

  /** Waits for the next animation frame, so the next request is on its way while this one draws. */
  paint(frame = this.frame) {
    this.frame = frame;
    this.#nextPaint ??= requestAnimationFrame(() => {
      this.#nextPaint = null;
      if (this.#listening.signal.aborted) return;
      const { aside, blocks } = this.presenter?.select(this.frame) ?? this.frame;
      this.isWaiting ??= this.#waitsItsTurn();
      this.#paceWords();
      if (this.wordsDue) this.#updateWidgets();
      this.parts.aside.update(aside);
      this.parts.grid.update(this.presenter ? blocks : inFolds(blocks));
      if (this.wordsDue) this.presenter?.arrange(blocks);
      this.veil?.afterPaint();
      if (!this.inMotion) setTimeout(() => this.onIdle());
    });
  }

  #waitsItsTurn() {
    if (isInView(this.node)) return false;
    inTurn(() => {
      this.isWaiting = false;
      this.paint();
    });
    return true;
  }

  #paceWords() {
    const now = performance.now();
    this.wordsDue = !this.inMotion || now - this.#wordsAt >= WORDS_MS;
    clearTimeout(this.#wordsTimer);
    if (this.wordsDue) this.#wordsAt = now;
    else this.#wordsTimer = setTimeout(() => this.paint(), WORDS_MS);
  }

  /** The browser has gone back or forward, so the address is in charge again. */
  #forget() {
    this.#refusal = null;
    this.narrator.forget();
    this.sync.forget();
  }

  #clearStatus() {
    clearTimeout(this.#slowTimer);
    this.#slowTimer = undefined;
    if (this.status.firstChild && !this.#deferred) this.status.replaceChildren();
  }

  #updateWidgets() {
    const { widgets } = this.presenter?.select(this.frame) ?? this.frame;
    this.parts.open.update(widgets.filter((widget) => !widget.folded));
    this.parts.folded.update(widgets.filter((widget) => widget.folded));
    const hasMore = widgets.some((widget) => widget.folded);
    this.fold.hidden = !this.side.classList.toggle("has-more", hasMore);
  }

  #showProblems() {
    const problems = this.#refusal ? [this.#refusal] : this.#linkProblems;
    const failure = () =>
      this.#failure ? [alertOf(this.#failure), button("Try again", () => this.#rerun())] : [];
    this.alerts.classList.toggle("afloat", Boolean(this.#refusal && !this.#failure));
    if (this.#refusal) this.alerts.style.setProperty("--controls", `${this.side.offsetHeight}px`);
    refill(this.alerts, [problems, this.#failure], () => [...problems.map(alertOf), ...failure()]);
  }

  #rerun() {
    this.#refusal = null;
    this.status.replaceChildren(element("progress"), " Computing…");
    this.sync.owe();
    this.onIdle();
  }
}
