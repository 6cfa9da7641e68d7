// One request for a frame, and what is remembered of its answers and its speed.

const REMEMBERED_CHARACTERS = 20_000_000;

export class Route {
  /** Running means of the time that an answer spends in the server, and on its way. */
  serverMs = 0;
  networkMs = 0;
  /** @type {Map<string, Frame>} */
  #frames = new Map();
  #size = 0;

  /** @param {AskForFrame} ask */
  constructor(ask) {
    this.ask = ask;
  }

  /** A hand goes to and fro, and so asks again for frames that it has had. @param {string} body */
  recall(body) {
    return this.#frames.get(body);
  }

  /**
   * A frame, or a {problem}, or {busy}. With no usable answer, an empty object.
   * @param {string} body
   * @returns {Promise<Frame | Refusal | { busy?: true }>}
   */
  async post(body) {
    const sentAt = performance.now();
    try {
      const { status, text, serverMs } = await this.ask(body);
      const answer = JSON.parse(text);
      if (status === 503) return { busy: true };
      this.serverMs += (serverMs - this.serverMs) / 2;
      this.networkMs += (performance.now() - sentAt - serverMs - this.networkMs) / 2;
      if (answer.settings) this.#remember(body, answer, text.length);
      return answer;
    } catch {
      return {};
    }
  }

  forget() {
    this.#frames.clear();
    this.#size = 0;
  }

  /** @param {string} body @param {Frame} frame @param {number} size */
  #remember(body, frame, size) {
    if (this.#size + size > REMEMBERED_CHARACTERS) this.forget();
    this.#frames.set(body, frame);
    this.#size += size;
  }
}
