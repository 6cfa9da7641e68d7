// The lecture page: it asks the server to read a lecture, and opens the editor or the show.

import * as draft from "./draft.js";
import { Editor } from "./editor.js";
import { Show } from "./show.js";

const REMIND_MS = 2500;
const pages = new WeakMap();

export function show(parent, data, host) {
  if (!pages.has(parent)) pages.set(parent, new Page(parent));
  pages.get(parent).receive(data, host);
}

export function remove(parent) {
  pages.get(parent)?.destroy();
  pages.delete(parent);
}

class Page {
  #listening = new AbortController();
  #waiting = null;
  #reminder = null;
  #source;
  #show = null;
  #asked = Promise.resolve();

  constructor(parent) {
    this.parent = parent;
    this.editor = new Editor(this);
    parent.append(this.editor.node);
    draft.watch(() => this.data.given || this.editor.load(), this.#listening.signal);
  }

  receive(data, host) {
    Object.assign(this, { data, host });
    if (data.reply && data.reply.token === this.#waiting?.token) {
      clearInterval(this.#reminder);
      this.#waiting.resolve(data.reply);
      this.#waiting = null;
    }
    const source = JSON.stringify([data.given?.text, data.display]);
    if (source === this.#source) return;
    const isFirst = this.#source === undefined;
    this.#source = source;
    if (!data.given) return this.editor.load();
    this.editor.showOnly(data.given);
    if (isFirst) this.present(data.given, (Number.parseInt(location.hash.slice(1)) || 1) - 1);
  }

  /** One request at a time, since Streamlit keeps only the latest. */
  ask(request) {
    const send = (resolve) => {
      const message = { ...request, token: Math.random().toString(36).slice(2) };
      this.#waiting = { token: message.token, resolve };
      this.host.commit(message);
      // Streamlit drops what is sent while its connection is down.
      this.#reminder = setInterval(
        () => this.host.isBusy() || this.host.commit(message),
        REMIND_MS,
      );
    };
    return (this.#asked = this.#asked.then(() => new Promise(send)));
  }

  present(lecture, first = 0) {
    this.#show?.destroy();
    if (lecture.slides.some((slide) => slide.shown)) this.#show = new Show(this, lecture, first);
    this.editor.node.hidden = Boolean(this.#show);
  }

  leaveShow() {
    this.#show?.destroy();
    this.#show = null;
    this.editor.node.hidden = false;
    history.replaceState(history.state, "", location.pathname + location.search);
    this.editor.node.querySelector("button")?.focus();
  }

  destroy() {
    this.#listening.abort();
    clearInterval(this.#reminder);
    this.#show?.destroy();
    this.editor.node.remove();
  }
}
