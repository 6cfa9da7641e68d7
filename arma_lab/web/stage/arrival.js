// A link that sets up a scene far down a lesson opens on that scene.

const SETTLING_MS = 4000;
const TAKING_OVER = ["wheel", "pointerdown", "keydown"];

/** @param {{ pathname: string }} place */
export const pageAt = ({ pathname }) => pathname.replace(/\/(index\.html)?$/, "");
let hasArrived = false;

/** Whether this page is the one that a link has just opened. True only once. */
export function justArrived() {
  const [visit] = /** @type {PerformanceNavigationTiming[]} */ (
    performance.getEntriesByType("navigation")
  );
  const isFirst =
    !hasArrived && visit?.type === "navigate" && pageAt(new URL(visit.name)) === pageAt(location);
  hasArrived = true;
  return isFirst;
}

/**
 * What stands above the node is still loading, so hold it in place until that ends or the reader moves.
 * @param {Element} node
 */
export function keepInView(node) {
  const stop = new AbortController();
  for (const type of TAKING_OVER)
    addEventListener(type, () => stop.abort(), { signal: stop.signal, passive: true });
  const observer = new ResizeObserver(() => node.scrollIntoView({ block: "start" }));
  for (let each = /** @type {Element | null} */ (node); each; each = each.parentElement)
    observer.observe(each);
  stop.signal.onabort = () => observer.disconnect();
  setTimeout(() => stop.abort(), SETTLING_MS);
}

/** @param {Element} node */
export function isInView(node) {
  const { top, bottom } = node.getBoundingClientRect();
  return top < innerHeight && bottom >= 0;
}

let turn = Promise.resolve();

/** One piece of work to a frame, so that the page answers the hand in between. @param {() => void} work */
export function inTurn(work) {
  turn = turn
    .then(() => new Promise((next) => requestAnimationFrame(() => setTimeout(next))))
    .then(work);
}
