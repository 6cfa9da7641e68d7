// The served app as the host of a page. arma_lab/server/visit.py is the other end.

import { element } from "../common/dom.js";
import { offerSkip } from "../page/focus.js";
import { followLinks } from "../page/links.js";
import { showSection } from "../page/sections.js";
import { View } from "../page/view.js";
import { box, offerSearch, setNotation } from "../search/box.js";
import { nameLandmarks } from "./landmarks.js";
import { askForFrame, insist } from "./streamlit.js";

/** @import { PageHost, Written } from "../page/messages.js" */
/** @typedef {{ page?: Written, token?: string, reply?: unknown }} Rerun */
/** @typedef {(message: object) => void} Send */

/** @type {WeakMap<HTMLElement, Visit>} */
const visits = new WeakMap();
/** The section of the page that is on its way. Streamlit drops it from the address. */
let wanted = location.hash;
/** @type {import("../search/types.js").SearchHost} */
const SEARCH = {
  indexAddress: () => new URL("../search.json", import.meta.url),
  addressOf: (path, query) => `./${path}?${new URLSearchParams(query)}`.replace(/\?$/, ""),
};

/** @param {HTMLElement} parent @param {Rerun} data @param {Send} send */
export function show(parent, data, send) {
  const visit = visits.get(parent) ?? new Visit(parent, send);
  visits.set(parent, visit);
  visit.receive(data, send);
  const frame = parent.closest(".stApp");
  nameLandmarks();
  if (!frame || new URLSearchParams(location.search).has("embed")) return;
  offerSearch(frame, SEARCH);
  offerSkip(frame);
}

/** @param {HTMLElement} parent */
export function remove(parent) {
  visits.get(parent)?.destroy();
  visits.delete(parent);
}

/** @type {(query: Link) => string} */
const spelled = (query) => JSON.stringify(Object.entries(query).sort());

/** @implements {PageHost} */
class Visit {
  /** @type {{ kind: string, token: string, resolve: (answer: any) => void, reminder: Timer } | null} */
  #waiting = null;
  #hasMoved = false;
  #listening = new AbortController();
  askForFrame = askForFrame;

  /** @param {HTMLElement} parent @param {Send} send */
  constructor(parent, send) {
    this.send = send;
    this.view = new View(parent.appendChild(element("div")), this);
    const { signal } = this.#listening;
    addEventListener("popstate", () => this.#leave(), { signal });
    followLinks(box, (url) => this.pathOf(url) !== undefined, this.go, signal);
  }

  /** @param {Rerun} data @param {Send} send */
  receive({ page, token, reply }, send) {
    this.send = send;
    const { place } = this.view;
    if (page) setNotation(page.notation);
    if (page && (!place || this.#hasMoved || spelled(place.query) !== spelled(page.query))) {
      this.#hasMoved = false;
      this.view.put(page);
      showSection(wanted);
      wanted = "";
    }
    if (token && token === this.#waiting?.token) this.#end(reply);
  }

  /** @type {PageHost["ask"]} */
  ask(kind, place, message) {
    return new Promise((resolve) => {
      const token = Math.random().toString(36).slice(2);
      const reminder = insist(() => this.send({ kind, ...place, message, token }));
      this.#waiting = { kind, token, resolve, reminder };
    });
  }

  /** The server has written it, since Streamlit must know the address too. */
  address() {}

  /** @param {URL} url */
  pathOf(url) {
    const root = new URL(".", document.baseURI).href;
    const page = url.origin + url.pathname;
    return page.startsWith(root) ? page.slice(root.length) : undefined;
  }

  /** Streamlit follows the browser's history, to any page and any query. @param {URL} url */
  go = async (url) => {
    await this.view.settled();
    wanted = url.hash;
    for (const [key, text] of new URLSearchParams(location.search))
      if (key === "embed" || key === "embed_options") url.searchParams.append(key, text);
    if (url.pathname !== location.pathname)
      document.querySelector('[data-testid="stMain"]')?.scrollTo(0, 0);
    if (url.href !== location.href) history.pushState({}, "", url);
    dispatchEvent(new PopStateEvent("popstate"));
  };

  destroy() {
    this.#listening.abort();
    clearInterval(this.#waiting?.reminder);
    this.view.destroy();
  }

  /** The address is in charge again. A commit that was sent once more would undo that. */
  #leave() {
    this.#hasMoved = true;
    if (this.#waiting?.kind === "commit") this.#end({ problem: "The page was left." });
  }

  /** @param {unknown} answer */
  #end(answer) {
    clearInterval(this.#waiting?.reminder);
    this.#waiting?.resolve(answer);
    this.#waiting = null;
  }
}
