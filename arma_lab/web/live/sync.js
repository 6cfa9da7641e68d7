// Keeps the page, and so the address bar, in step with one stage. Every commit gets a receipt.

const REQUEST_PATIENCE_MS = 90_000;

/** @typedef {Pick<Commit, "present" | "isAsked" | "request">} Extras */

export class Sync {
  /** @type {Host<Commit> | undefined} */
  host;
  #owed = false;
  /** @type {Extras} */
  #extras = {};
  /** @type {string | null} */
  #awaited = null;
  /** @type {((reply: any) => void) | null} */
  #request = null;

  /** @param {Stage} stage */
  constructor(stage) {
    this.stage = stage;
  }

  /** Whether a commit has yet to get its receipt. */
  get awaiting() {
    return this.#awaited !== null;
  }

  /** The page must hear of a change. @param {Extras} extras They go with the next commit. */
  owe(extras = {}) {
    this.#owed = true;
    Object.assign(this.#extras, extras);
  }

  /** Commit what is owed. Call when the hand is at rest. */
  settle() {
    if (!this.#owed) return;
    this.#owed = false;
    const token = (this.#awaited = Math.random().toString(36).slice(2));
    const { channel } = this.stage;
    this.host?.commit({ scene: channel.scene, ...channel.handOver(), ...this.#extras, token });
  }

  /**
   * Have Python do something with the settings on show. A later request replaces this one.
   * @template {keyof DialogReplies} Kind
   * @param {DialogRequest<Kind>} request
   * @returns {Promise<OrRefusal<DialogReplies[Kind]>>}
   */
  ask(request) {
    return new Promise((resolve, reject) => {
      this.#request = resolve;
      setTimeout(() => reject(new Error("No answer came. Try again.")), REQUEST_PATIENCE_MS);
      this.owe({ request });
      this.stage.onIdle();
    });
  }

  /**
   * Whether the page's data is current. It is stale if it has not heard of all that the user did.
   * @param {Partial<StageData>} data
   */
  accepts({ receipt, reply }) {
    // A receipt comes only once, so one that comes at a bad moment must be asked for again.
    if (this.stage.changing && receipt === this.#awaited) this.#owed = true;
    if (this.stage.changing || this.#owed || (this.#awaited && receipt !== this.#awaited))
      return false;
    if (this.#extras.request && !reply) return false;
    if (this.#awaited) this.stage.channel.acknowledge();
    if (reply) this.#request?.(reply);
    this.forget();
    return true;
  }

  forget() {
    this.#owed = false;
    this.#extras = {};
    this.#awaited = null;
  }
}
