// Puts a page's HTML and mounts into an element, and keeps them in step with its address.

import { alertOf } from "../common/dom.js";
import { enter, holdFocus } from "./focus.js";
import { followLinks } from "./links.js";
import { morph } from "./morph.js";

/** @import { Answer, Kinds, Module, Mount, MountHost, PageHost, Place, Written } from "./messages.js" */
/** @typedef {{ module: Module, data: any, latest?: object }} Mounted */

export class View {
  /** @type {Place | null} */
  place = null;
  /** @type {Map<HTMLElement, Mounted>} */
  #mounted = new Map();
  /** Each request starts from the address that the last one left, so they take turns. */
  #queue = /** @type {Promise<unknown>} */ (Promise.resolve());
  /** Counts the times that the address was changed from outside. */
  #moves = 0;
  #listening = new AbortController();

  /** @param {HTMLElement} node @param {PageHost} host */
  constructor(node, host) {
    this.node = node;
    this.host = host;
    node.classList.add("arma-page");
    node.id = "content";
    const { signal } = this.#listening;
    addEventListener("popstate", () => this.#moves++, { signal });
    followLinks(node, (url) => host.pathOf(url) !== undefined, host.go, signal);
  }

  /** Resolves once the address has caught up with every gesture that has ended. */
  settled() {
    return this.#queue;
  }

  /** Its words. The same page with other settings is changed in place. @param {Written} page */
  write({ path, query, html }) {
    if (html !== null && path !== this.place?.path) this.node.innerHTML = html;
    else if (html !== null) morph(this.node, html);
    this.place = { path, query };
    this.#sweep();
    enter(this.node, path);
  }

  /** Those that are there already get the new data. @param {Record<string, Mount>} mounts */
  async mount(mounts) {
    const nodes = /** @type {NodeListOf<HTMLElement>} */ (
      this.node.querySelectorAll("[data-mount]")
    );
    await Promise.all(
      [...nodes].map((node) => this.#mount(node, mounts[node.dataset.mount ?? ""])),
    );
  }

  /** @param {Written} page */
  async put(page) {
    // The old height is held while the mounts draw, so that the reader keeps their place.
    if (page.path === this.place?.path) this.node.style.minHeight = `${this.node.offsetHeight}px`;
    const restoreFocus = holdFocus(this.node);
    this.write(page);
    await this.mount(page.mounts);
    restoreFocus();
    requestAnimationFrame(() => (this.node.style.minHeight = ""));
  }

  /**
   * @template {keyof Kinds} Kind
   * @param {Kind} kind
   * @param {Kinds[Kind][0]} message
   * @returns {Answer<Kind>}
   */
  ask(kind, message) {
    return this.inTurn((place) => this.host.ask(kind, place, message));
  }

  /** @template T @param {(place: Place) => Promise<T>} work */
  inTurn(work) {
    const done = this.#queue.then(() => work(/** @type {Place} */ (this.place)));
    this.#queue = done.catch(reportError);
    return done;
  }

  destroy() {
    this.#listening.abort();
    this.node.remove();
    this.#sweep();
  }

  #sweep() {
    for (const [node, { module }] of this.#mounted) {
      if (node.isConnected) continue;
      this.#mounted.delete(node);
      module.remove(node);
    }
  }

  /** @param {HTMLElement} node @param {Mount | undefined} mount */
  async #mount(node, mount) {
    if (!mount) return;
    try {
      const module = this.#mounted.get(node)?.module ?? (await import(`../${mount.module}`));
      if (!node.isConnected) return;
      const entry = this.#mounted.get(node) ?? { module, data: null };
      this.#mounted.set(node, entry);
      await this.#tell(node, entry, mount.data);
    } catch (error) {
      node.prepend(alertOf("This part of the page could not be loaded. Reload the page."));
      return reportError(error);
    }
    // A stage draws in the next frame.
    requestAnimationFrame(() => node.querySelector(".still")?.remove());
    node.classList.remove("outdated");
  }

  /** @param {HTMLElement} node @param {Mounted} entry @param {any} data */
  #tell(node, entry, data) {
    entry.data = data;
    /** @type {MountHost} */
    const host = {
      ask: (kind, message) => this.ask(kind, message),
      askForFrame: this.host.askForFrame,
      settled: () => this.settled(),
      change: (message) => this.#change(message),
      work: this.host.work,
      commit: (message) => this.#commit(node, entry, message),
    };
    return entry.module.show(node, data, host);
  }

  /** @param {Kinds["fit"][0]} message @returns {Answer<"fit">} */
  #change(message) {
    const [moves, path] = [this.#moves, this.place?.path];
    const stands = () => moves === this.#moves && path === this.place?.path;
    return this.inTurn(async (place) => {
      if (!stands()) return { problem: "The page was left." };
      const answer = await this.host.ask("fit", place, message);
      if (answer.problem !== undefined || !stands()) return answer;
      this.place = { path: place.path, query: answer.query };
      this.host.address(answer.query);
      await (answer.page ? this.put(answer.page) : this.mount(answer.mounts));
      return answer;
    });
  }

  /** A hand has let go. @param {HTMLElement} node @param {Mounted} entry @param {Commit} message */
  #commit(node, entry, message) {
    const [moves, stage] = [this.#moves, entry.module.stageIn?.(node)];
    entry.latest = message;
    // A stage's later commit holds all that its earlier one did.
    const stands = () => entry.latest === message && moves === this.#moves && node.isConnected;
    this.inTurn(async (place) => {
      if (!stage || !stands()) return;
      const lacksFrame = Boolean(stage.frame?.failed);
      const answer = await this.host.ask("commit", place, { ...message, lacksFrame });
      if (!stands()) return;
      /** @param {object} data @param {unknown} reply */
      const receipt = (data, reply) => ({
        frame: JSON.stringify(stage.frame),
        ...data,
        receipt: message.token,
        reply,
      });
      const present = stage.presenter?.lineup.keys;
      if (answer.problem !== undefined) {
        const { settings } = stage.channel;
        const kept = { ...entry.data, settings, present, problems: [answer.problem] };
        return this.#tell(
          node,
          entry,
          receipt({ ...kept, frame: JSON.stringify(stage.frame) }, answer),
        );
      }
      const { query, page, reply } = answer;
      const mounts = page?.mounts ?? answer.mounts;
      const own = mounts[message.scene];
      if (own) own.data = receipt(page ? own.data : { ...own.data, present }, reply);
      this.place = { path: place.path, query };
      this.host.address(query);
      await (page ? this.put(page) : this.mount(mounts));
    });
  }
}
