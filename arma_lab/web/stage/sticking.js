// Controls and panels that stay in view must not lie over whatever has the keyboard's focus.

const MAY_STICK = ".alerts, .side, .widget, .panel";
const CLEARANCE_PIXELS = 12;

/** @param {HTMLElement} stage @param {HTMLElement} target */
export function keepUncovered(stage, target) {
  if (!target.matches(":focus-visible") || target.closest("dialog")) return;
  // The browser does its own scrolling first.
  requestAnimationFrame(() => {
    const stuck = [...stage.querySelectorAll(MAY_STICK)].filter(
      (node) => getComputedStyle(node).position === "sticky" && !node.contains(target),
    );
    const own = target.getBoundingClientRect();
    const boxes = stuck.map((node) => node.getBoundingClientRect());
    if (!boxes.some((box) => box.height && box.top < own.bottom && own.top < box.bottom)) return;
    const ends = stuck.map(
      (node, index) => parseFloat(getComputedStyle(node).top) + boxes[index].height || 0,
    );
    target.style.scrollMarginTop = `${Math.max(...ends) + CLEARANCE_PIXELS}px`;
    target.scrollIntoView({ block: "start" });
    target.style.scrollMarginTop = "";
  });
}
