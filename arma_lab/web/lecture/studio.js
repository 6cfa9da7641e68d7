// Lays slides out of sight, one at a time, to copy them or to learn whether they fit.

import { element } from "../common/dom.js";
import { plotlyLoaded } from "../plots/plot.js";
import { PROJECTORS, Mockup } from "./mockup.js";
import { LiveSlide } from "./slide.js";

/** By the class of the part that had to shrink. */
const REMEDIES = {
  "slide-words": [
    "the words",
    "Shorten them, break a wide formula or table, or move some to the notes or a new slide.",
  ],
  grid: ["the figure's labels", "Name fewer panels with panels= in the link, or use fewer words."],
  side: ["the controls", "Name only those that you need with controls= in the link."],
};

const frame = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));

export class Studio {
  /** @type {Promise<unknown>} */
  #queue = plotlyLoaded;
  /** @type {Mockup | undefined} */
  #mockup;

  /** @param {LecturePage} page */
  constructor(page) {
    this.page = page;
    this.node = element("div", { class: "arma-studio", "aria-hidden": "true" });
  }

  /** A copy that no script looks after. @param {ShownSlide} shown @param {SlideStep} step */
  picture(shown, step) {
    return this.#inTurn(async (mockup) => {
      const slide = new LiveSlide({ ...shown, steps: [step] }, this.page);
      mockup.resize(PROJECTORS[0]);
      await this.#lay(slide, mockup, { hasPlots: true });
      const copy = slide.face.node.cloneNode(true);
      slide.close();
      return copy;
    });
  }

  /** A sentence for each part that the back row could not read. @param {ShownSlide} shown */
  misfits(shown) {
    return this.#inTurn(async (mockup) => {
      /** @type {Map<string, string>} */
      const found = new Map();
      const whole = new LiveSlide(shown, this.page);
      whole.prepare();
      for (const [index, step] of shown.steps.entries()) {
        if (step.view === shown.steps[index - 1]?.view) continue;
        await whole.prepareView(whole.views[step.view]);
        for (const size of PROJECTORS) {
          const slide = new LiveSlide({ ...shown, views: whole.views }, this.page, index);
          mockup.resize(size);
          await this.#lay(slide, mockup, { hasPlots: false });
          for (const [name, [part, remedy]] of Object.entries(REMEDIES)) {
            if (found.has(name) || !mockup.show.querySelector(`.${name}[data-cramped]`)) continue;
            const where = `${size.width}×${size.height}${index ? `, at step ${index + 1}` : ""}`;
            found.set(name, `At ${where}, ${part} would be too small for the back row. ${remedy}`);
          }
          slide.close();
        }
      }
      return [...found.values()];
    });
  }

  /** @template T @param {(mockup: Mockup) => Promise<T>} work */
  #inTurn(work) {
    const done = this.#queue.then(() => work((this.#mockup ??= new Mockup(this.node))));
    this.#queue = done.catch(() => {}).then(() => this.#mockup?.show.replaceChildren());
    return done;
  }

  /** @param {LiveSlide} slide @param {Mockup} mockup @param {{ hasPlots: boolean }} options */
  async #lay(slide, mockup, { hasPlots }) {
    const images = [...slide.face.node.querySelectorAll("img")];
    await Promise.allSettled(images.map((image) => image.decode()));
    await slide.enter(mockup.show);
    const { stage } = slide;
    if (stage) stage.isWaiting = !hasPlots;
    await frame();
    if (document.fonts.status === "loading") {
      await document.fonts.ready;
      slide.face.fit();
      stage?.paint();
      await frame();
    }
    if (stage && hasPlots) await frame();
  }
}
