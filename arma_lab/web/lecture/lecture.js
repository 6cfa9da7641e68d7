// The lecture page: it asks the server to read a lecture, and opens the editor or the show.

import * as draft from "./draft.js";
import { Editor } from "./editor.js";
import { Given } from "./given.js";
import * as pictures from "./pictures.js";
import { Show } from "./show.js";
import { Studio } from "./studio.js";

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
  /** @type {Editor | Given | undefined} */
  #listing;
  /** What had the focus before the show. @type {Element | null} */
  #opener = null;

  /** @param {HTMLElement} parent @param {LecturePageData} data @param {LectureHost} host */
  constructor(parent, data, host) {
    this.parent = parent;
    this.data = data;
    this.host = host;
    this.studio = new Studio(this);
    parent.append(this.studio.node);
    draft.watch(
      () => this.#listing instanceof Editor && this.#listing.load(),
      this.#listening.signal,
    );
  }

  /** @param {LecturePageData} data @param {LectureHost} host */
  receive(data, host) {
    Object.assign(this, { data, host });
    const source = JSON.stringify([data.given?.text, data.display]);
    if (source === this.#source) return;
    const isFirst = this.#source === undefined;
    this.#source = source;
    if (!data.given) {
      const kept = this.#listing;
      return (kept instanceof Editor ? kept : this.#list(new Editor(this))).load();
    }
    const { lecture } = this.#list(new Given(this, pictures.filled(data.given)));
    const hasFaults =
      lecture.problems.length > 0 || lecture.slides.some((each) => each.faults.length);
    // Its faults are for the lecturer, so they come before the room sees anything.
    if (isFirst && !hasFaults)
      this.present(lecture, (Number.parseInt(location.hash.slice(1)) || 1) - 1);
  }

  /**
   * With the pictures that this browser keeps.
   * @param {"text" | "file"} kind
   * @param {string} text
   * @returns {Promise<OrRefusal<Lecture>>}
   */
  async read(kind, text) {
    await pictures.load();
    const reply = await this.ask({ kind, text, pictures: pictures.all().map(({ name }) => name) });
    return reply.problem === undefined ? pictures.filled(reply) : reply;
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

  /** @param {Lecture} lecture It must have a slide that can be shown. */
  present(lecture, first = 0) {
    this.#opener = document.activeElement;
    this.#show?.destroy();
    this.#show = new Show(this, lecture, first);
    if (this.#listing) this.#listing.node.hidden = true;
  }

  /** @param {string[]} problems Those that the room was not told of. */
  leaveShow(problems) {
    this.#show?.destroy();
    this.#show = null;
    history.replaceState(history.state, "", location.pathname + location.search);
    if (!this.#listing) return;
    const { node } = this.#listing;
    node.hidden = false;
    this.#listing.showProblems(problems);
    const isBack = node.contains(this.#opener) && !problems.length;
    /** @type {HTMLElement} */ (isBack ? this.#opener : node.querySelector(".primary")).focus();
  }

  destroy() {
    this.#listening.abort();
    this.#show?.destroy();
    this.#listing?.destroy();
    this.studio.node.remove();
  }

  /** @template {Editor | Given} Kind @param {Kind} listing */
  #list(listing) {
    this.#show?.destroy();
    this.#show = null;
    this.#listing?.destroy();
    this.#listing = listing;
    this.parent.prepend(listing.node);
    return listing;
  }
}
