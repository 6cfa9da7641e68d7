// One request for a frame, and what is remembered of its answers and its speed.

const REMEMBERED_CHARACTERS = 20_000_000;

export class Route {
  /** Running means of the time that an answer spends in the server, and on its way. */
  serverMs = 0;
  networkMs = 0;
  #frames = new Map();
  #size = 0;

  /** `ask` takes a request's JSON, and promises a Response. */
  constructor(ask) {
    this.ask = ask;
  }

  /** A hand goes to and fro, and so asks again for frames that it has had. */
  recall(body) {
    return this.#frames.get(body);
  }

  /** A frame, or a {problem}, or {busy}. With no usable answer, an empty object. */
  async post(body) {
    const sentAt = performance.now();
    try {
      const response = await this.ask(body);
      const text = await response.text();
      const answer = JSON.parse(text);
      if (response.status === 503) return { busy: true };
      const serverMs = Number(
        response.headers.get("Server-Timing")?.match(/dur=([\d.]+)/)?.[1] ?? 0,
      );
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

  #remember(body, frame, size) {
    if (this.#size + size > REMEMBERED_CHARACTERS) this.forget();
    this.#frames.set(body, frame);
    this.#size += size;
  }
}
