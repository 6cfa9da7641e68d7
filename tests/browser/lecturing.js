// What is wrong with the slide on show, for lecturing.py.

const LEAST_PIXELS = 18;

const frame = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));

/** Resolves once the slide at `place` has drawn its figure. @param {string} place */
export async function settled(place) {
  const isDrawn = () => {
    const show = /** @type {HTMLElement | null} */ (document.querySelector(".arma-lecture"));
    const slide = /** @type {HTMLElement | null} */ (document.querySelector(".arma-slide"));
    if (!show || !slide || `${show.dataset.slide} ${show.dataset.stepsLeft}` !== place)
      return false;
    if (["title", "words"].includes(slide.dataset.layout ?? "")) return true;
    const panels = [...slide.querySelectorAll(".panel:not(.missing)")];
    return (
      slide.querySelector(".block, [role=alert]") &&
      panels.every((each) => each.querySelector(".main-svg"))
    );
  };
  await until(isDrawn, `Slide ${place}`);
}

/** The same for present mode. @param {string} scene */
export function presented(scene) {
  const isDrawn = () => {
    const stage = document.querySelector(`.presenting[data-scene="${scene}"]`);
    const panels = [...(stage?.querySelectorAll(".panel:not(.missing)") ?? [])];
    return panels.length && panels.every((each) => each.querySelector(".main-svg"));
  };
  return until(isDrawn, scene);
}

/** @param {() => unknown} isDrawn @param {string} name */
async function until(isDrawn, name) {
  const deadline = performance.now() + 60_000;
  while (!isDrawn()) {
    if (performance.now() > deadline) throw new Error(`${name} was never drawn.`);
    await frame();
  }
  await document.fonts.ready;
  await frame();
  await frame();
}

/** A script's letters are smaller than their formula, which is what counts. @param {Element} root */
function smallTexts(root) {
  const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
  const found = [];
  while (walker.nextNode()) {
    const text = walker.currentNode.textContent?.trim();
    const parent = /** @type {Element} */ (walker.currentNode.parentElement);
    const node = parent.closest("math, text") ?? parent;
    const isSeen = node.checkVisibility({ visibilityProperty: true, opacityProperty: true });
    if (!text || !isSeen || node.closest(".arma-unseen, option")) continue;
    const pixels = Number.parseFloat(getComputedStyle(node).fontSize);
    if (pixels < LEAST_PIXELS) found.push(`${pixels.toFixed(1)} pixels: ${text}`);
  }
  return found.slice(0, 2);
}

/** @param {Element} root */
function spilt(root) {
  const parts = root.querySelectorAll(".block, .widget, .bar > *, math, header > *");
  return [...parts]
    .filter((node) => {
      const box = node.getBoundingClientRect();
      const limit = (node.closest(".grid, .slide-words") ?? root).getBoundingClientRect();
      return box.height && (box.bottom > limit.bottom + 4 || box.right > limit.right + 4);
    })
    .map((node) => `out of its place: ${node.textContent?.slice(0, 40)}`);
}

export function faults() {
  const root = /** @type {Element} */ (document.querySelector(".arma-lecture, .presenting"));
  const alerts = [...root.querySelectorAll(".arma-alert")].map((each) => each.textContent);
  const cramped = [...root.querySelectorAll("[data-cramped]")].map(
    (each) => `too much for its ${each.className}`,
  );
  return [...alerts, ...(cramped.length ? cramped : smallTexts(root)), ...spilt(root)];
}
