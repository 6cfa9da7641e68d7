// Sends edits to the live route. Within a gesture the latest wins, so nothing piles up.

const ROUTE = new URL("../../frame", import.meta.url);
const PATIENCE_MS = 8000;
const RETRY_MS = 1000;
const BUSY_RETRY_MS = 120;
const MAX_EDITS = 16;
// On a slow network the requests of one drag overlap, or it would move once for each round trip.
const SLOW_NETWORK_MS = 45;
const MOST_IN_FLIGHT = 5;
const LEAST_PACE_MS = 25;

export class Channel {
  settings = null;
  /** Names the visitor's own data behind a scene. The route cannot draw such a scene. */
  subject = "";
  /** The keys of the link that give the notation. */
  display = {};
  #queue = [];
  #flying = new Set();
  #handed = [];
  #stalled = false;
  #timer = null;
  #latest;
  #lastSent = null;
  #lastHeard = 0;
  #networkMs = 0;
  #serverMs = 0;

  /** `listener` has onFrame(frame), onRefusal(problem), onSilence() and onIdle(). */
  constructor(scene, listener) {
    this.scene = scene;
    this.listener = listener;
  }

  /** Whether some edit has yet to be applied, by the route or by Streamlit. */
  get behind() {
    return this.#queue.length + this.#flying.size > 0;
  }

  /** Whether the route has done all that it can for now. */
  get idle() {
    return this.#stalled || (!this.#flying.size && (!this.#queue.length || Boolean(this.subject)));
  }

  /**
   * Edits that share a `gesture` object replace each other, and each applies to the settings
   * from before the first. So a root that is dragged onto another can be dragged off again.
   */
  send(edit, gesture = {}) {
    this.#latest = gesture;
    const last = this.#queue.at(-1);
    if (last?.gesture === gesture || (last && sameBox(last.edit, edit))) this.#queue.pop();
    this.#queue.push({ edit, gesture });
    if (this.idle) this.listener.onIdle();
    this.#pump();
  }

  /** Whether nothing else has changed the settings since `gesture` last did. */
  continues(gesture) {
    return gesture === this.#latest;
  }

  /** Take settings that changed elsewhere, and say whether they differ. */
  adopt(settings, subject, display) {
    const held = [this.settings, this.subject, this.display];
    if (JSON.stringify([settings, subject, display]) === JSON.stringify(held)) return false;
    Object.assign(this, { settings, subject, display });
    this.#latest = undefined;
    return true;
  }

  /** What Streamlit needs to catch up: the settings, and any edits that the route has not applied. */
  handOver() {
    this.#handed = this.#queue.slice(0, MAX_EDITS);
    const settings = this.#handed[0]?.gesture.start ?? this.settings;
    return { settings, display: this.display, edits: this.#handed.map((job) => job.edit) };
  }

  /** Streamlit has applied what was handed over. */
  acknowledge() {
    if (!this.#handed.length) return;
    this.close();
    this.#lastHeard = performance.now();
  }

  close() {
    clearTimeout(this.#timer);
    [this.#queue, this.#handed, this.#stalled, this.#timer] = [[], [], false, null];
    this.#flying.clear();
  }

  #pump() {
    const job = this.#queue[0];
    if (!job || this.subject || this.#timer) return;
    if (this.#flying.size) {
      const overlaps = this.#networkMs > SLOW_NETWORK_MS && job.gesture === this.#lastSent.gesture;
      if (!overlaps || this.#stalled || this.#flying.size >= MOST_IN_FLIGHT) return;
      const pace = Math.max(LEAST_PACE_MS, 1.5 * this.#serverMs, this.#networkMs / (MOST_IN_FLIGHT - 1));
      const wait = this.#lastSent.at + pace - performance.now();
      if (wait > 0) return this.#pause(wait);
    }
    this.#fly(job);
  }

  #pause(milliseconds) {
    this.#timer ??= setTimeout(() => {
      this.#timer = null;
      this.#pump();
    }, milliseconds);
  }

  async #fly(job) {
    // After a miss the job keeps its place, so that it can be handed to Streamlit meanwhile.
    if (!this.#stalled) this.#queue.shift();
    job.gesture.start ??= this.settings;
    const flight = { gesture: job.gesture, at: performance.now() };
    this.#flying.add((this.#lastSent = flight));
    const answer = await this.#post(job, flight.at);
    if (!this.#flying.delete(flight)) return;
    if (answer.settings || (answer.problem && !answer.busy)) this.#land(job, flight, answer);
    else if (flight === this.#lastSent) this.#miss(job, answer.busy);
    this.#pump();
    if (this.idle) this.listener.onIdle();
  }

  #land(job, flight, answer) {
    if (flight.at < this.#lastHeard) return; // overtaken
    this.#lastHeard = flight.at;
    if (this.#queue[0] === job) this.#queue.shift();
    this.#stalled = false;
    if (answer.problem) return this.listener.onRefusal(answer.problem);
    this.settings = answer.settings;
    this.listener.onFrame(answer);
  }

  #miss(job, busy) {
    if (this.#queue[0]?.gesture !== job.gesture) this.#queue.unshift(job);
    this.#stalled = !busy;
    this.#pause(busy ? BUSY_RETRY_MS * (1 + Math.random()) : RETRY_MS);
    if (!busy) this.listener.onSilence();
  }

  async #post({ edit, gesture }, sentAt) {
    try {
      const response = await fetch(ROUTE, {
        method: "POST",
        headers: { "Content-Type": "application/json" },
        body: JSON.stringify({ scene: this.scene, display: this.display, settings: gesture.start, edits: [edit] }),
        signal: AbortSignal.timeout(PATIENCE_MS),
      });
      const answer = await response.json();
      const serverMs = Number(response.headers.get("Server-Timing")?.match(/dur=([\d.]+)/)?.[1] ?? 0);
      this.#serverMs += (serverMs - this.#serverMs) / 2;
      this.#networkMs += (performance.now() - sentAt - serverMs - this.#networkMs) / 2;
      return { ...answer, busy: response.status === 503 };
    } catch {
      return {};
    }
  }
}

/** Whether the second edit only sets again the one value that the first set. */
function sameBox(first, second) {
  const [one, other] = [first, second].map((edit) => (edit.action ? [] : Object.keys(edit.values ?? {})));
  return one.length === 1 && String(one) === String(other);
}
