// The lecture page: it asks the server to read a lecture, and opens the editor or the show.

import * as draft from "./draft.js";
import { Editor } from "./editor.js";
import { Show } from "./show.js";

/** @typedef {LecturePage} AnyLecturePage */
/** @typedef {Host<LectureRequest & { token: string }>} LectureHost */

const REMIND_MS = 2500;
/** @type {WeakMap<HTMLElement, LecturePage>} */
const pages = new WeakMap();

/** @param {HTMLElement} parent @param {LecturePageData} data @param {LectureHost} host */
export function show(parent, data, host) {
  if (!pages.has(parent)) pages.set(parent, new LecturePage(parent, data, host));
  pages.get(parent)?.receive(data, host);
}

/** @param {HTMLElement} parent */
export function remove(parent) {
  pages.get(parent)?.destroy();
  pages.delete(parent);
}

class LecturePage {
  #listening = new AbortController();
  /** @type {{ token: string, resolve(reply: unknown): void } | null} */
  #waiting = null;
  /** @type {Timer} */
  #reminder;
  /** @type {string | undefined} */
  #source;
  /** @type {Show | null} */
  #show = null;
  /** @type {Promise<unknown>} */
  #asked = Promise.resolve();

  /** @param {HTMLElement} parent @param {LecturePageData} data @param {LectureHost} host */
  constructor(parent, data, host) {
    this.parent = parent;
    this.data = data;
    this.host = host;
    this.editor = new Editor(this);
    parent.append(this.editor.node);
    draft.watch(() => this.data.given || this.editor.load(), this.#listening.signal);
  }

  /** @param {LecturePageData} data @param {LectureHost} host */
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

  /**
   * One request at a time, since Streamlit keeps only the latest.
   * @template {keyof LectureReplies} Kind
   * @param {LectureRequest<Kind>} request
   * @returns {Promise<OrRefusal<LectureReplies[Kind]>>}
   */
  ask(request) {
    /** @param {(reply: OrRefusal<LectureReplies[Kind]>) => void} resolve */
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
    const answered = this.#asked.then(() => new Promise(send));
    this.#asked = answered;
    return answered;
  }

  /** @param {Lecture} lecture */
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
