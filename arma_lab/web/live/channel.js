// Sends edits to the live route. Within a gesture the latest wins, so nothing piles up.

import { Route } from "./route.js";

const RETRY_MS = 1000;
const BUSY_RETRY_MS = 120;
const MAX_EDITS = 16;
// On a slow network the requests of one drag overlap, or it would move once for each round trip.
const SLOW_NETWORK_MS = 70;
const MOST_IN_FLIGHT = 5;
const LEAST_PACE_MS = 25;

/** @typedef {{ edit: Edit, gesture: Gesture }} Job */
/** @typedef {{ gesture: Gesture, at: number, number: number }} Flight */
/**
 * @typedef {object} Listener
 * @property {(frame: Frame) => void} onFrame
 * @property {(problem: string) => void} onRefusal
 * @property {() => void} onSilence
 * @property {() => void} onIdle
 */

export class Channel {
  /** Null only until the first are adopted, which comes before any edit. */
  settings = /** @type {Link} */ (/** @type {unknown} */ (null));
  /** Names the visitor's own data behind a scene. The route cannot draw such a scene. */
  dataset = "";
  /** The keys of the link that give the notation. @type {Link} */
  display = {};
  /** @type {Job[]} */
  #queue = [];
  /** @type {Set<Flight>} */
  #flying = new Set();
  /** @type {Job[]} */
  #handed = [];
  #stalled = false;
  /** @type {Timer} */
  #timer;
  /** @type {Gesture | undefined} */
  #latest;
  /** @type {Flight | null} */
  #lastSent = null;
  #lastHeard = 0;
  #sent = 0;
  #route;

  /** @param {string} scene @param {Listener} listener @param {AskForFrame} askForFrame */
  constructor(scene, listener, askForFrame) {
    this.#route = new Route(askForFrame);
    this.scene = scene;
    this.listener = listener;
  }

  /** Whether some edit has yet to be applied, by the route or by a commit. */
  get behind() {
    return this.#queue.length + this.#flying.size > 0;
  }

  /** Whether the route has done all that it can for now. */
  get idle() {
    return this.#stalled || (!this.#flying.size && (!this.#queue.length || Boolean(this.dataset)));
  }

  /**
   * Edits that share a `gesture` object replace each other, and each applies to the settings
   * from before the first. So a root that is dragged onto another can be dragged off again.
   * @param {Edit} edit
   * @param {Gesture} gesture
   */
  send(edit, gesture = {}) {
    if (gesture !== this.#latest) this.#route.forget();
    this.#latest = gesture;
    const last = this.#queue.at(-1);
    if (last?.gesture === gesture || (last && sameBox(last.edit, edit))) this.#queue.pop();
    this.#queue.push({ edit, gesture });
    if (this.idle) this.listener.onIdle();
    this.#pump();
  }

  /**
   * Whether nothing else has changed the settings since `gesture` last did.
   * @param {Gesture} gesture
   */
  continues(gesture) {
    return gesture === this.#latest;
  }

  /**
   * Take settings that changed elsewhere, and say whether they differ.
   * @param {Link} settings
   * @param {string} dataset
   * @param {Link} display
   */
  adopt(settings, dataset, display) {
    const held = [this.settings, this.dataset, this.display];
    if (JSON.stringify([settings, dataset, display]) === JSON.stringify(held)) return false;
    Object.assign(this, { settings, dataset, display });
    this.#latest = undefined;
    return true;
  }

  /** What a commit needs to catch up: the settings, and any edits that the route has not applied. */
  handOver() {
    this.#handed = this.#queue.slice(0, MAX_EDITS);
    const settings = this.#handed[0]?.gesture.start ?? this.settings;
    return { settings, display: this.display, edits: this.#handed.map((job) => job.edit) };
  }

  /** A commit has applied what was handed over. */
  acknowledge() {
    if (this.#handed.length) this.close();
  }

  close() {
    clearTimeout(this.#timer);
    [this.#queue, this.#handed, this.#stalled, this.#timer] = [[], [], false, undefined];
    this.#flying.clear();
  }

  /** @returns {void} */
  #pump() {
    const job = this.#queue[0];
    if (!job || this.dataset) return;
    const recalled = !this.#stalled && job.gesture.start && this.#route.recall(this.#body(job));
    if (recalled) {
      this.#land(job, ++this.#sent, recalled);
      return this.#pump();
    }
    if (this.#timer) return;
    if (this.#flying.size && this.#lastSent) {
      const { networkMs, serverMs } = this.#route;
      const overlaps = networkMs > SLOW_NETWORK_MS && job.gesture === this.#lastSent.gesture;
      if (!overlaps || this.#stalled || this.#flying.size >= MOST_IN_FLIGHT) return;
      const pace = Math.max(LEAST_PACE_MS, 1.5 * serverMs, networkMs / (MOST_IN_FLIGHT - 1));
      const wait = this.#lastSent.at + pace - performance.now();
      if (wait > 0) return this.#pause(wait);
    }
    this.#fly(job);
  }

  /** @param {Job} job */
  #body({ edit, gesture }) {
    /** @type {FrameRequest} */
    const request = {
      scene: this.scene,
      display: this.display,
      settings: gesture.start,
      edits: [edit],
    };
    return JSON.stringify(request);
  }

  /** @param {number} milliseconds */
  #pause(milliseconds) {
    this.#timer ??= setTimeout(() => {
      this.#timer = undefined;
      this.#pump();
    }, milliseconds);
  }

  /** @param {Job} job */
  async #fly(job) {
    // After a miss the job keeps its place, so that it can be handed to a commit meanwhile.
    if (!this.#stalled) this.#queue.shift();
    job.gesture.start ??= this.settings;
    const flight = { gesture: job.gesture, at: performance.now(), number: ++this.#sent };
    this.#flying.add((this.#lastSent = flight));
    const answer = await this.#route.post(this.#body(job));
    if (!this.#flying.delete(flight)) return;
    if ("settings" in answer || "problem" in answer) this.#land(job, flight.number, answer);
    else if (flight.number === this.#sent) this.#miss(job, answer.busy);
    this.#pump();
    if (this.idle) this.listener.onIdle();
  }

  /** @param {Job} job @param {number} number @param {Frame | Refusal} answer */
  #land(job, number, answer) {
    if (number < this.#lastHeard) return; // overtaken
    this.#lastHeard = number;
    if (this.#queue[0] === job) this.#queue.shift();
    this.#stalled = false;
    if ("problem" in answer) return this.listener.onRefusal(answer.problem);
    this.settings = answer.settings;
    this.listener.onFrame(answer);
  }

  /** @param {Job} job @param {boolean} [busy] */
  #miss(job, busy) {
    if (this.#queue[0]?.gesture !== job.gesture) this.#queue.unshift(job);
    this.#stalled = !busy;
    this.#pause(busy ? BUSY_RETRY_MS * (1 + Math.random()) : RETRY_MS);
    if (!busy) this.listener.onSilence();
  }
}

/**
 * Whether the second edit only sets again the one value that the first set.
 * @param {Edit} first
 * @param {Edit} second
 */
function sameBox(first, second) {
  const [one, other] = [first, second].map((edit) =>
    edit.action ? [] : Object.keys(edit.values ?? {}),
  );
  return one.length === 1 && String(one) === String(other);
}
