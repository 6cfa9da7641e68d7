// One slide of a lecture. It keeps its step, its settings and its covers while others are on show.

import { alertOf, button, element } from "../common/dom.js";
import * as stages from "../stage/stage.js";

const SETTLING_MS = 1500;

export class LiveSlide {
  #place = 0;
  /** @type {Promise<string | undefined> | null} */
  #loading = null;
  /** @type {HTMLElement | null} */
  #holder = null;

  /** @param {ShownSlide} shown @param {LecturePage} page */
  constructor(shown, page) {
    this.shown = shown;
    this.page = page;
    this.view = shown.view && structuredClone(shown.view);
  }

  get step() {
    return this.shown.steps[this.#place];
  }

  get stepsLeft() {
    return this.shown.steps.length - 1 - this.#place;
  }

  get #stage() {
    return this.#holder && stages.stageIn(this.#holder);
  }

  /** Says whether there was such a step. @param {number} direction */
  stepBy(direction) {
    if (!this.shown.steps[this.#place + direction]) return false;
    this.#place += direction;
    if (!this.view) return true;
    this.view.present.covered = this.step.covered.join();
    this.#showLines();
    this.#stage?.paint();
    return true;
  }

  /** Get the first frame, by the live route if it answers. Resolves to any problem. */
  prepare() {
    const { view } = this;
    if (!view || view.frame) return Promise.resolve(undefined);
    const { scene, display, settings } = view;
    const fetched = async () => {
      const answer = await this.page.host
        .askForFrame(JSON.stringify({ scene, display, settings }))
        .catch(() => null);
      if (answer?.status === 200) view.frame = answer.text;
      const problem = view.frame ? undefined : await this.#redraw({ settings, edits: [] });
      this.#loading = null;
      return problem;
    };
    return (this.#loading ??= fetched());
  }

  /** @param {HTMLElement} parent @returns {Promise<void>} */
  async enter(parent) {
    parent.replaceChildren();
    if (!this.view) return;
    const holder = (this.#holder = parent.appendChild(element("div")));
    const problem = await this.prepare();
    if (holder !== this.#holder) return;
    if (problem)
      return holder.append(
        alertOf(problem),
        button("Try again", () => this.enter(parent)),
      );
    this.#showLines();
    await this.#mount({});
  }

  /** A last movement of the hand is waited for, so that it is kept too. */
  async leave() {
    const stage = this.#stage;
    stage?.pause();
    const deadline = performance.now() + SETTLING_MS;
    while (stage && !stage.channel.idle && performance.now() < deadline)
      await new Promise((done) => setTimeout(done, 15));
    if (stage?.frame && this.view)
      Object.assign(this.view, {
        settings: stage.channel.settings,
        frame: JSON.stringify(stage.frame),
      });
    this.close();
  }

  close() {
    if (this.#holder) stages.remove(this.#holder);
    this.#holder = null;
  }

  #showLines() {
    if (!this.#holder) return;
    const style =
      this.#holder.querySelector(":scope > style") ?? this.#holder.appendChild(element("style"));
    const later = `.arma-lecture [data-text="steps"] p:nth-of-type(n + ${(this.step.lines ?? 0) + 1})`;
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
    const stage = this.#stage;
    if (!message.edits.length)
      return setTimeout(() => stage?.sync.accepts({ receipt: message.token }));
    const problem = await this.#redraw(message);
    if (stage === this.#stage && stage)
      this.#mount({ receipt: message.token, problems: problem ? [problem] : [] });
  }

  /** @param {{ settings: Link, edits: Edit[] }} change */
  async #redraw({ settings, edits }) {
    if (!this.view) return;
    const reply = await this.page.ask({ kind: "redraw", text: this.view.link, settings, edits });
    if (!reply.problem) Object.assign(this.view, reply, { present: this.view.present });
    return reply.problem;
  }
}
