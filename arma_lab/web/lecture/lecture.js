// The lecture page: it asks the server to read a lecture, and opens the editor or the show.

import * as draft from "./draft.js";
import { Editor } from "./editor.js";
import { Show } from "./show.js";

/** @typedef {LecturePage} AnyLecturePage */
/** @typedef {import("../page/messages.js").MountHost} LectureHost */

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
  /** @type {string | undefined} */
  #source;
  /** @type {Show | null} */
  #show = null;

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
    const source = JSON.stringify([data.given?.text, data.display]);
    if (source === this.#source) return;
    const isFirst = this.#source === undefined;
    this.#source = source;
    if (!data.given) return this.editor.load();
    this.editor.showOnly(data.given);
    const { problems, slides } = data.given;
    const hasFaults = problems.length > 0 || slides.some((slide) => slide.faults.length);
    // Its faults are for the lecturer, so they come before the room sees anything.
    if (isFirst && !hasFaults)
      this.present(data.given, (Number.parseInt(location.hash.slice(1)) || 1) - 1);
  }

  /**
   * @template {keyof LectureReplies} Kind
   * @param {LectureRequest<Kind>} request
   * @returns {Promise<OrRefusal<LectureReplies[Kind]>>}
   */
  ask(request) {
    return /** @type {Promise<OrRefusal<LectureReplies[Kind]>>} */ (
      this.host.ask("lecture", request)
    );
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
    this.#show?.destroy();
    this.editor.node.remove();
  }
}
