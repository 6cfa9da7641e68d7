// Keeps the host page, and so the address bar, in step with one stage. Every commit gets a receipt.

const REQUEST_PATIENCE_MS = 90_000;
const REMIND_MS = 2500;

// Streamlit applies a commit to the address that the browser had when it was sent. One that did
// not wait for another stage's receipt would undo that stage's change, so they take turns.
let hasTheTurn = null;
const waiting = new Set();

export class Sync {
  #owed = false;
  #extras = {};
  #awaited = null;
  #request = null;
  #session = null;
  #reminder = null;

  constructor(stage) {
    this.stage = stage;
  }

  /** Whether a commit has yet to get its receipt. */
  get awaiting() {
    return this.#awaited !== null;
  }

  /** Streamlit must hear of a change. `extras` go with the next commit. */
  owe(extras = {}) {
    this.#owed = true;
    Object.assign(this.#extras, extras);
  }

  /** Commit what is owed. Call when the hand is at rest. */
  settle() {
    if (!this.#owed || !this.#takeTurn()) return;
    this.#owed = false;
    this.#awaited = Math.random().toString(36).slice(2);
    const { channel } = this.stage;
    const message = {
      scene: channel.scene,
      ...channel.handOver(),
      ...this.#extras,
      token: this.#awaited,
    };
    this.host.commit(message);
    // Streamlit drops what is sent while its connection is down.
    clearInterval(this.#reminder);
    this.#reminder = setInterval(
      () => this.#owed || this.host.isBusy() || this.host.commit(message),
      REMIND_MS,
    );
  }

  /** Have the server do something with the settings on show. A later request replaces this one. */
  ask(request) {
    return new Promise((resolve, reject) => {
      this.#request = resolve;
      setTimeout(
        () => reject(new Error("The server did not answer. Try again.")),
        REQUEST_PATIENCE_MS,
      );
      this.owe({ request });
      this.stage.onIdle();
    });
  }

  /** Whether a rerun's data is current. It is stale if it has not heard of all that the user did. */
  accepts({ session, receipt, reply }) {
    const restarted = this.#session && session !== this.#session;
    this.#session = session;
    if (restarted && this.#awaited) this.#owed = true;
    if (receipt === this.#awaited) this.#endTurn();
    if (this.stage.changing || this.#owed || (this.#awaited && receipt !== this.#awaited))
      return false;
    // A rerun that was cut short can lose its reply. The reminder then asks again.
    if (this.#extras.request && !reply) return false;
    if (this.#awaited) this.stage.channel.acknowledge();
    if (reply) this.#request?.(reply);
    this.forget();
    return true;
  }

  forget() {
    clearInterval(this.#reminder);
    this.#owed = false;
    this.#extras = {};
    this.#awaited = null;
    waiting.delete(this);
    this.#endTurn();
  }

  #takeTurn() {
    if (this.host.takesTurns) hasTheTurn ??= this;
    if (!hasTheTurn || hasTheTurn === this) return true;
    waiting.add(this);
    return false;
  }

  #endTurn() {
    if (hasTheTurn !== this) return;
    hasTheTurn = null;
    // Later, since a page that is being left has yet to take its other stages away.
    setTimeout(() => {
      for (const each of [...waiting]) if (waiting.delete(each)) each.stage.onIdle();
    });
  }
}
