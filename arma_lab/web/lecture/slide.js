// One slide of a lecture. It keeps its step, its settings and its covers while others are on show.

import { alertOf, button, element } from "../common/dom.js";
import * as stages from "../stage/stage.js";

const SETTLING_MS = 1500;

export class LiveSlide {
  #place = 0;
  #loading = null;
  #holder = null;

  constructor(shown, page) {
    Object.assign(this, { shown, page });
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

  /** Says whether there was such a step. */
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
    if (!this.view || this.view.frame) return Promise.resolve();
    const { scene, display, settings } = this.view;
    const fetched = async () => {
      const answer = await this.page.host
        .askForFrame(JSON.stringify({ scene, display, settings }))
        .catch(() => null);
      if (answer?.ok) this.view.frame = await answer.text();
      const problem = answer?.ok ? undefined : await this.#redraw({ settings, edits: [] });
      this.#loading = null;
      return problem;
    };
    return (this.#loading ??= fetched());
  }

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
    if (stage?.frame)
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
    const later = `.arma-lecture [data-text="steps"] p:nth-of-type(n + ${this.step.lines + 1})`;
    style.textContent = this.step.lines ? `${later} { visibility: hidden; }` : "";
  }

  #mount(extra) {
    const host = { ...this.page.host, commit: (message) => this.#commit(message) };
    const data = {
      ...this.view,
      tools: [],
      isInLecture: true,
      dark: this.page.data.dark,
      problems: [],
      session: "lecture",
      ...extra,
    };
    return stages.show(this.#holder, data, host);
  }

  /** No address has to follow, so the server hears only of edits that the live route did not apply. */
  async #commit(message) {
    const stage = this.#stage;
    if (!message.edits.length)
      return setTimeout(() => stage?.sync.accepts({ session: "lecture", receipt: message.token }));
    const problem = await this.#redraw(message);
    if (stage === this.#stage && stage)
      this.#mount({ receipt: message.token, problems: problem ? [problem] : [] });
  }

  async #redraw({ settings, edits }) {
    const reply = await this.page.ask({ kind: "redraw", text: this.view.link, settings, edits });
    if (!reply.problem) Object.assign(this.view, reply, { present: this.view.present });
    return reply.problem;
  }
}
