// Sends edits to the live route: one request in flight, and within a gesture the latest wins.

const ROUTE = new URL("../../frame", import.meta.url);
const PATIENCE_MS = 8000;
const MAX_EDITS = 16;

export class Channel {
  settings = null;
  /** Names the visitor's own data behind a scene. The route cannot draw such a scene. */
  subject = "";
  /** The keys of the link that say how to show the scene. */
  display = {};
  #queue = [];
  #unsent = [];
  #busy = false;
  #latest;

  /** `listener` has onFrame(frame), onRefusal(problem) and onIdle(). */
  constructor(scene, listener) {
    this.scene = scene;
    this.listener = listener;
  }

  get idle() {
    return !this.#busy;
  }

  /**
   * Edits that share a `gesture` object replace each other, and each applies to the settings
   * from before the first. So a root that is dragged onto another can be dragged off again.
   */
  send(edit, gesture = {}) {
    this.#latest = gesture;
    enqueue(this.#queue, { edit, gesture });
    if (!this.#busy) this.#drain();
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

  /** What Streamlit needs to catch up: the settings, and any edits that the route missed. */
  handOver() {
    const jobs = this.#unsent.splice(0).slice(0, MAX_EDITS);
    const settings = jobs[0]?.gesture.start ?? this.settings;
    return { settings, display: this.display, edits: jobs.map((job) => job.edit) };
  }

  async #drain() {
    this.#busy = true;
    while (this.#queue.length) {
      const job = this.#queue.shift();
      job.gesture.start ??= this.settings;
      // After one miss the rest wait too, to keep their order.
      const answer = this.#unsent.length || this.subject ? null : await this.#post(job);
      if (answer?.settings) {
        this.settings = answer.settings;
        this.listener.onFrame(answer);
      } else if (answer?.problem) {
        this.listener.onRefusal(answer.problem);
      } else {
        enqueue(this.#unsent, job);
      }
    }
    this.#busy = false;
    this.listener.onIdle();
  }

  async #post({ edit, gesture }) {
    try {
      const response = await fetch(ROUTE, {
        method: "POST",
        headers: { "Content-Type": "application/json" },
        body: JSON.stringify({ scene: this.scene, display: this.display, settings: gesture.start, edits: [edit] }),
        signal: AbortSignal.timeout(PATIENCE_MS),
      });
      return await response.json();
    } catch {
      return null;
    }
  }
}

function enqueue(jobs, job) {
  if (jobs.at(-1)?.gesture === job.gesture) jobs.pop();
  jobs.push(job);
}
