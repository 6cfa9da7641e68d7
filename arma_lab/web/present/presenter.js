// Present mode: the bar of tools, the keys, the play button, and what the address says to show.

import { obeyClicker } from "./clicker.js";
import { button, element, refill, rich } from "../common/dom.js";
import { Lineup, openLineup } from "./lineup.js";
import { fitToWindow, stretched } from "./projector.js";
import { KEY_STEPS } from "../stage/track.js";

/** @typedef {{ revealed: string[], keys?: Link }} Kept */

const SWEEP_SECONDS = 9;
const [FIGURE_TYPE, PHONE_TYPE] = [12.5, 15];
const TAKES_KEYS = "input:not([type=checkbox]), select, textarea, dialog, .handle";
/**
 * For each scene of this visit, its panels and covers, and what the clicker has uncovered.
 * @type {Map<string, Kept>}
 */
const memory = new Map();

export class Presenter {
  /** @type {number | null} */
  #animation = null;
  /** @type {Kept} */
  kept = { revealed: [] };

  /**
   * @param {Stage} stage
   * @param {StageData} data
   * @param {Node[]} tools
   * @param {{ signal: AbortSignal }} listening
   */
  constructor(stage, data, tools, listening) {
    this.stage = stage;
    this.lineup = new Lineup(data.present ?? {});
    this.play = button("Play", () => (this.playing ? this.pause() : this.#start()), { title: "P" });
    this.chooser = element("select", { "aria-label": "What the arrow keys and Play move" });
    this.chooser.onchange = () => {
      this.choose({ coef: this.chooser.value });
      this.chooser.blur();
    };
    const choose = button("Choose…", () => openLineup(stage), {
      title: "Choose panels and controls",
    });
    const rest = [choose, ...tools, button("Exit", () => this.#exit(), { title: "Esc" })];
    const bar = element("div", { class: "bar" }, this.play, this.chooser);
    this.isInLecture = data.isInLecture;
    if (!this.isInLecture) {
      bar.append((this.scenes = this.#scenes(data)), ...rest);
      this.kept = memory.get(data.scene) ?? this.kept;
      memory.set(data.scene, this.kept);
      obeyClicker((direction) => this.#advance(direction), listening.signal);
    }
    stage.node.append(bar);
    stage.node.classList.add("presenting");
    stage.side.addEventListener("focusin", ({ target }) => {
      const { dataset } = /** @type {HTMLElement} */ (target);
      const coef = dataset.coef ?? dataset.slider;
      if (coef && coef !== this.chooser.value) this.choose({ coef });
    });
    addEventListener("keydown", (event) => this.#press(event), listening);
    addEventListener("resize", () => stage.restyle(), listening);
  }

  get playing() {
    return this.#animation !== null;
  }

  /** How much larger than usual the figures' type and lines are. */
  get scale() {
    const type = Number.parseFloat(getComputedStyle(this.stage.node).fontSize);
    return type > PHONE_TYPE ? Math.ceil((10 * type) / FIGURE_TYPE) / 10 : 1;
  }

  /** Take the address's keys, and say whether they differ. @param {Link} keys */
  adopt(keys) {
    const differs = JSON.stringify(keys) !== JSON.stringify(this.lineup.keys);
    this.lineup.keys = keys;
    return differs;
  }

  /** @param {Link} changes */
  choose(changes) {
    Object.assign(this.lineup.keys, changes);
    this.stage.paint();
    this.stage.presentAs(this.lineup.keys);
  }

  /** @param {Frame} frame */
  select(frame) {
    const chosen = this.lineup.select(frame);
    const isNarrow = Boolean(this.stage.node.closest('[data-layout="beside"]'));
    return { ...chosen, blocks: stretched(chosen.blocks, isNarrow) };
  }

  /** After each paint. @param {Block[]} blocks */
  arrange(blocks) {
    const sliders = this.#sliders().map(({ key, label }) => [key, label]);
    refill(this.chooser, sliders, () => sliders.map(([key, label]) => new Option(label, key)));
    this.chooser.value = (sliders.find(([key]) => key === this.lineup.keys.coef) ??
      sliders[0])?.[0];
    const hasItsOwn = this.isInLecture && this.#track?.node.closest(".played");
    this.play.hidden = !sliders.length || Boolean(hasItsOwn);
    this.chooser.hidden = sliders.length < (this.isInLecture ? 2 : 1);
    this.stage.parts.grid.all.forEach((part, index) => this.#cover(part, blocks[index].name));
    if (!this.stage.holding) fitToWindow(this.stage, blocks, { shrinkOnly: this.playing });
  }

  pause() {
    if (this.#animation === null) return;
    cancelAnimationFrame(this.#animation);
    this.#animation = null;
    this.play.textContent = "Play";
    this.stage.paint();
  }

  #exit() {
    this.pause();
    this.stage.presentAs({});
  }

  /** @param {StageData} data */
  #scenes({ scene, scenes = [] }) {
    const options = scenes.map(([name, title], index) => {
      return new Option(
        `${index + 1}. ${rich("span", title).textContent}`,
        name,
        false,
        name === scene,
      );
    });
    const node = element("select", { class: "scenes", "aria-label": "Scene" }, ...options);
    node.onchange = () => this.#goTo(node.value);
    node.style.visibility = scenes.length > 1 ? "" : "hidden";
    return node;
  }

  /** @param {string} scene */
  #goTo(scene) {
    this.pause();
    this.kept.keys = this.lineup.keys;
    this.stage.presentAs(memory.get(scene)?.keys ?? { present: "1", scene });
  }

  /**
   * The covers come off one by one, and then comes the next scene. Going back undoes that.
   * @param {number} direction
   */
  #advance(direction) {
    const covered = this.lineup.list("covered") ?? [];
    const next = this.lineup
      .select(this.stage.frame)
      .blocks.find((block) => covered.includes(block.name))?.name;
    const { revealed } = this.kept;
    if (direction > 0 && next) {
      revealed.push(next);
      this.#toggleCover(next);
    } else if (direction < 0 && revealed.length) {
      this.choose({ covered: [...new Set([...covered, revealed.pop()])].join() });
    } else if (this.scenes?.options[this.scenes.selectedIndex + direction]) {
      this.scenes.selectedIndex += direction;
      this.#goTo(this.scenes.value);
    }
  }

  #sliders() {
    return this.stage.parts.open.all.flatMap((part) => part.track ?? []);
  }

  get #track() {
    return this.#sliders().find((track) => track.key === this.chooser.value);
  }

  /**
   * Each block gets a button that hides it, so that a class can guess first.
   * @param {BlockPart} part
   * @param {string} name
   */
  #cover(part, name) {
    const covered = Boolean(this.lineup.list("covered")?.includes(name));
    part.cover ??= part.node.appendChild(
      button("", () => this.#toggleCover(name), { class: "cover" }),
    );
    if (part.node.classList.toggle("covered", covered) === part.wasCovered) return;
    part.wasCovered = covered;
    // The clicker takes a question's cover off, with its answer.
    const waits = covered && Boolean(this.stage.node.closest(".arma-slide:has(.phases)"));
    const verb = covered ? "Reveal" : "Hide";
    part.cover.toggleAttribute("disabled", waits);
    part.cover.textContent = waits ? "?" : verb;
    part.cover.setAttribute("aria-label", waits ? "Covered until the answer" : `${verb} ${name}`);
  }

  /** @param {string} name */
  #toggleCover(name) {
    const covered = this.lineup.list("covered") ?? [];
    this.choose({
      covered: (covered.includes(name)
        ? covered.filter((each) => each !== name)
        : [...covered, name]
      ).join(),
    });
  }

  /** To and fro across the slider, at a steady speed. */
  #start() {
    if (!this.#track) return;
    let [place, direction, before] = [this.#track.place, 1, performance.now()];
    /** @param {number} now */
    const step = (now) => {
      place += (direction * Math.min(Math.max(now - before, 0), 100)) / (1000 * SWEEP_SECONDS);
      before = now;
      if (place <= 0 || place >= 1) direction = place <= 0 ? 1 : -1;
      this.#track?.glideTo(place);
      this.#animation = requestAnimationFrame(step);
    };
    this.play.textContent = "Pause";
    this.#animation = requestAnimationFrame(step);
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    const target = /** @type {HTMLInputElement} */ (event.target);
    if (this.stage.node.closest("[inert]")) return; // it is being drawn for a thumbnail
    if (target.closest("dialog") || event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key in KEY_STEPS) this.pause();
    if (event.key === "Escape") return this.isInLecture || this.#exit();
    const onSlider = target.type === "range";
    if (target.closest(TAKES_KEYS) && (!onSlider || event.key in KEY_STEPS)) return;
    const panel = this.lineup
      .select(this.stage.frame)
      .blocks.filter((block) => block.kind === "panel")[Number(event.key) - 1];
    if (event.key in KEY_STEPS) this.#track?.press(event);
    else if (panel) this.#toggleCover(panel.name);
    else if (event.key.toLowerCase() === "p") this.play.click();
  }
}
