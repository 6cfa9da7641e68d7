// Points of a figure that a mouse, a finger or the arrow keys can move.

import { element, setName } from "../common/dom.js";
import { Choice } from "./choice.js";
import { shareRoom } from "./targets.js";

const SNAP_PIXELS = 6;
const SLOP_PIXELS = 2;
// A finger wobbles as it taps, and hides the spot that it aims at.
const TOUCH_SLOP_PIXELS = 5;
const TOUCH_SNAP_PIXELS = 10;
const KEY_PIXELS = 4;
/** @type {Record<string, number[]>} */
const KEY_MOVES = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

export class Handles {
  /** @type {DragHandle[]} */
  #specs = [];
  /** @type {(Gesture & { spec: DragHandle, at: number[] }) | null} */
  #keyGesture = null;

  /** @param {HTMLElement} body @param {import("./plot.js").Plot} plot @param {Stage} stage */
  constructor(body, plot, stage) {
    this.plot = plot;
    this.stage = stage;
    // The layer outlives its handles, so it holds the pointer while roots merge and split.
    this.layer = element("div", { class: "handles" });
    this.layer.onpointerdown = (event) => this.#grab(event);
    this.layer.onkeydown = (event) => this.#press(event);
    // A click that no pointer made comes from a key, a switch or a voice.
    this.layer.onclick = ({ detail, target }) => {
      const index = [...this.#nodes].indexOf(/** @type {HTMLElement} */ (target));
      if (!detail && index >= 0) this.#toggle(index);
    };
    this.choice = new Choice(this.layer);
    body.append(this.layer);
  }

  /** @param {DragHandle[]} specs */
  update(specs) {
    const hadFocus = this.layer.contains(document.activeElement);
    if (this.choice.spec && JSON.stringify(specs) !== JSON.stringify(this.#specs))
      this.choice.drop();
    this.#specs = specs;
    while (this.layer.children.length > specs.length) this.layer.lastChild?.remove();
    while (this.layer.children.length < specs.length) {
      this.layer.append(element("button", { type: "button", class: "handle" }));
    }
    this.place();
    if (!hadFocus) return;
    if (this.#keyGesture && specs.length) {
      this.#nodes[this.#nearest(this.#keyGesture.at)].focus({ preventScroll: true });
    } else if (!this.layer.contains(document.activeElement)) {
      this.#nodes[specs.length - 1]?.focus({ preventScroll: true });
    }
  }

  place() {
    if (!this.plot.axes) return;
    this.#specs.forEach((spec, index) => {
      const node = this.#nodes[index];
      const [left, top] = this.#pixels(spec);
      node.style.translate = `${left}px ${top}px`;
      if (!this.stage.wordsDue && node.title) return;
      node.dataset.handle = spec.target || spec.action;
      node.title = `${spec.label}: drag it, press it and then its new place, or use the arrow keys${spec.on_delete ? ". Delete removes it" : ""}`;
      setName(node, spec.label);
    });
    if (this.stage.inMotion) return;
    const points = this.#specs.map((spec) => this.#pixels(spec));
    shareRoom(this.#nodes, points);
  }

  get #nodes() {
    return /** @type {HTMLCollectionOf<HTMLElement>} */ (this.layer.children);
  }

  /** A figure that has handles has been drawn. */
  get #axes() {
    return /** @type {PlotlyAxes} */ (this.plot.axes);
  }

  /** @param {DragHandle} spec */
  #pixels({ x, y }) {
    const axes = this.#axes;
    return [axes.x._offset + axes.x.l2p(x), axes.y._offset + axes.y.l2p(y)];
  }

  /** Of handles that coincide the last wins, as it lies on top. @param {number[]} at */
  #nearest([left, top]) {
    const gaps = this.#specs.map((spec) => {
      const [x, y] = this.#pixels(spec);
      return Math.round(Math.hypot(x - left, y - top));
    });
    return gaps.lastIndexOf(Math.min(...gaps));
  }

  /**
   * @param {number[]} at
   * @param {DragHandle} spec
   * @param {number} reachPixels
   * @param {Gesture} gesture
   */
  #moveTo([left, top], { action, target }, reachPixels, gesture) {
    const axes = this.#axes;
    /** @param {PlotlyAxis} axis @param {number} pixel */
    const toData = (axis, pixel) =>
      axis.p2l(Math.min(Math.max(pixel - axis._offset, 0), axis._length));
    const reach = Math.abs(axes.x.p2l(reachPixels) - axes.x.p2l(0));
    this.stage.send(
      { action, target, x: toData(axes.x, left), y: toData(axes.y, top), reach },
      gesture,
    );
  }

  /** @param {PointerEvent} down */
  #grab(down) {
    if (down.button || !down.isPrimary) return;
    const box = this.layer.getBoundingClientRect();
    const at = [down.clientX - box.left, down.clientY - box.top];
    const isTouch = down.pointerType === "touch";
    const placeChosen = () => {
      const { spec } = this.choice;
      this.choice.drop();
      if (spec) this.#moveTo(at, spec, isTouch ? TOUCH_SNAP_PIXELS : SNAP_PIXELS, {});
    };
    // Beside the handles a finger may be scrolling, and then no pointerup comes.
    this.layer.onpointerup = placeChosen;
    if (down.target === this.layer) return;
    const index = this.#nearest(at);
    const spec = this.#specs[index];
    const [left, top] = this.#pixels(spec);
    const gesture = {};
    let moving = false;
    this.#keyGesture = null;
    this.layer.setPointerCapture(down.pointerId);
    this.stage.hold();
    this.layer.onpointermove = (event) => {
      if (event.pointerId !== down.pointerId) return;
      const [dx, dy] = [event.clientX - down.clientX, event.clientY - down.clientY].map(Math.round);
      moving ||= Math.hypot(dx, dy) > (isTouch ? TOUCH_SLOP_PIXELS : SLOP_PIXELS);
      if (!moving) return;
      this.choice.drop();
      if (this.plot.axes) this.#moveTo([left + dx, top + dy], spec, SNAP_PIXELS, gesture);
      if (this.stage.deferring) this.#nodes[index].style.translate = `${left + dx}px ${top + dy}px`;
    };
    this.layer.onpointerup = (event) => {
      if (moving || event.pointerId !== down.pointerId || !this.#specs[index]) return;
      if (this.choice.node && this.choice.node !== this.#nodes[index]) placeChosen();
      else this.#toggle(index);
    };
    this.layer.onlostpointercapture = (event) => {
      if (event.target === this.layer) this.layer.onpointermove = this.layer.onpointerup = null;
    };
  }

  /** @param {number} index */
  #toggle(index) {
    if (this.choice.node === this.#nodes[index]) this.choice.drop();
    else this.choice.make(this.#specs[index], this.#nodes[index]);
  }

  /**
   * A run of key presses is one drag, so small steps add up and can leave a snapping point.
   * @param {KeyboardEvent} event
   */
  #press(event) {
    const spec =
      this.#specs[[...this.layer.children].indexOf(/** @type {Element} */ (event.target))];
    if (["Delete", "Backspace"].includes(event.key) && spec.on_delete)
      this.stage.send(spec.on_delete);
    if (!(event.key in KEY_MOVES)) {
      if (event.key !== "Shift") this.#keyGesture = null;
      return;
    }
    event.preventDefault();
    if (!this.#keyGesture || !this.stage.channel.continues(this.#keyGesture)) {
      this.#keyGesture = { spec, at: this.#pixels(spec) };
    }
    const gesture = this.#keyGesture;
    const stride = KEY_PIXELS * (event.shiftKey ? 5 : 1);
    gesture.at = gesture.at.map((pixel, axis) => pixel + stride * KEY_MOVES[event.key][axis]);
    this.#moveTo(gesture.at, gesture.spec, KEY_PIXELS / 2, gesture);
  }
}
