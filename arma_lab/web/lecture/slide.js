// One slide of a lecture. It keeps its step, its settings and its covers while others are on show.

import { button, element } from "../common/dom.js";
import { Face } from "./face.js";
import * as stages from "../stage/stage.js";

const SETTLING_MS = 1500;

export class LiveSlide {
  #place;
  /** Told what is wrong, or "". The room never is. @type {(problem: string) => void} */
  onTrouble = () => {};
  /** @type {Map<SlideStage, Promise<string | undefined>>} */
  #loading = new Map();
  /** @type {HTMLElement | null} */
  #holder = null;

  /** @param {ShownSlide} shown @param {LecturePage} page */
  constructor(shown, page, place = 0) {
    this.#place = place;
    this.shown = shown;
    this.page = page;
    this.face = new Face(shown);
    this.views = structuredClone(shown.views);
    if (this.view) this.view.present.covered = this.step.covered.join();
  }

  /** @returns {SlideStage | undefined} */
  get view() {
    return this.views[this.step.view];
  }

  get step() {
    return this.shown.steps[this.#place];
  }

  get stepsLeft() {
    return this.shown.steps.length - 1 - this.#place;
  }

  get stage() {
    return this.#holder && stages.stageIn(this.#holder);
  }

  /** Says whether there was such a step. @param {number} direction */
  async stepBy(direction) {
    const next = this.shown.steps[this.#place + direction];
    if (!next) return false;
    const setsValues = next.view !== this.step.view;
    if (setsValues) await this.#keep();
    this.#place += direction;
    this.face.show(next);
    if (!this.view) return true;
    this.view.present.covered = next.covered.join();
    this.#showLines();
    if (setsValues) await this.#change();
    this.stage?.paint();
    return true;
  }

  /** Get the first frame of each view. Resolves to any problem with the one on show. */
  prepare() {
    return this.views.map((view) => this.prepareView(view))[this.step.view];
  }

  /** By the live route if it answers. @param {SlideStage | undefined} view */
  prepareView(view) {
    if (!view || view.frame) return Promise.resolve(undefined);
    const { scene, display, settings } = view;
    const fetched = async () => {
      const answer = await this.page.host
        .askForFrame(JSON.stringify({ scene, display, settings }))
        .catch(() => null);
      if (answer?.status === 200) view.frame = answer.text;
      const problem = view.frame ? undefined : await this.#redraw(view, { settings, edits: [] });
      this.#loading.delete(view);
      return problem;
    };
    if (!this.#loading.has(view)) this.#loading.set(view, fetched());
    return this.#loading.get(view);
  }

  /** The stage stays, so that only the marks move. */
  async #change() {
    const { stage } = this;
    // A stage that is still held would refuse the values, and the clicker waits for no server.
    if (!stage || stage.ahead || !this.view?.frame) return void this.#draw();
    stage.sync.forget();
    await this.#mount({});
  }

  /** @param {HTMLElement} parent */
  async enter(parent) {
    parent.querySelector(":scope > .arma-slide")?.remove();
    parent.prepend(this.face.node);
    this.face.show(this.step);
    this.face.fit();
    document.fonts.ready.then(() => this.face.fit());
    await this.#draw();
  }

  /** @returns {Promise<void>} */
  async #draw() {
    const parent = this.face.holder;
    this.close();
    parent.replaceChildren();
    if (!this.view) return;
    const holder = (this.#holder = parent.appendChild(element("div")));
    const problem = await this.prepare();
    if (holder !== this.#holder) return;
    this.onTrouble(problem ?? "");
    if (problem) return holder.append(button("Draw the figure", () => this.#draw()));
    this.#showLines();
    await this.#mount({});
    const alerts = this.stage?.alerts;
    const changes = { childList: true, characterData: true, subtree: true };
    if (alerts)
      new MutationObserver(() => this.onTrouble(alerts.textContent)).observe(alerts, changes);
  }

  async leave() {
    await this.#keep();
    this.close();
  }

  /** A last movement of the hand is waited for, so that it is kept too. */
  async #keep() {
    const { stage } = this;
    stage?.pause();
    const deadline = performance.now() + SETTLING_MS;
    while (stage && !stage.channel.idle && performance.now() < deadline)
      await new Promise((done) => setTimeout(done, 15));
    if (stage?.frame && this.view)
      Object.assign(this.view, {
        settings: stage.channel.settings,
        frame: JSON.stringify(stage.frame),
      });
  }

  close() {
    if (this.#holder) stages.remove(this.#holder);
    this.#holder = null;
  }

  #showLines() {
    if (!this.#holder) return;
    const style =
      this.#holder.querySelector(":scope > style") ?? this.#holder.appendChild(element("style"));
    const later = `.arma-slide [data-text="steps"] p:nth-of-type(n + ${(this.step.lines ?? 0) + 1})`;
    style.textContent = this.step.lines ? `${later} { visibility: hidden; }` : "";
  }

  /** Call once the view has its frame. @param {Partial<StageData>} extra */
  #mount(extra) {
    if (!this.#holder) return;
    /** @type {Host<Commit>} */
    const host = { ...this.page.host, commit: (message) => this.#commit(message) };
    const data = {
      .../** @type {SlideStage & { frame: string }} */ (this.view),
      tools: [],
      isInLecture: true,
      dark: this.page.data.dark,
      problems: [],
      ...extra,
    };
    return stages.show(this.#holder, data, host);
  }

  /**
   * No address has to follow, so Python hears only of edits that the live route did not apply.
   * @param {Commit} message
   */
  async #commit(message) {
    const { stage } = this;
    if (!message.edits.length)
      return setTimeout(() => stage?.sync.accepts({ receipt: message.token }));
    const { view } = this;
    const problem = view && (await this.#redraw(view, message));
    if (stage === this.stage && stage && view === this.view)
      this.#mount({ receipt: message.token, problems: problem ? [problem] : [] });
  }

  /** @param {SlideStage} view @param {{ settings: Link, edits: Edit[] }} change */
  async #redraw(view, { settings, edits }) {
    const reply = await this.page.ask({ kind: "redraw", text: view.link, settings, edits });
    if (!reply.problem) Object.assign(view, reply, { present: view.present });
    return reply.problem;
  }
}
