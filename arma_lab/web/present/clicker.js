// A clicker's keys. They work wherever the focus is, and never reach a slider. In a text box, those
// that could be typed are left to it until Enter is pressed.

import { isSwitchedOff } from "./shortcuts.js";

/** @type {Record<string, number>} */
const DIRECTIONS = { PageDown: 1, PageUp: -1, " ": 1 };
const BLANKING = ["b", "B", "."];
const TEXT_BOXES = "textarea, input:not([type=range], [type=checkbox], [type=radio])";
const NUMBER_BOXES = ".widget:is(.slider, .stepper)";

/**
 * `step` gets 1 or −1. The result listens to one more window, such as that of the notes.
 * @param {(direction: number) => unknown} step
 * @param {AbortSignal} [signal]
 */
export function obeyClicker(step, signal) {
  const blank = document.createElement("div");
  blank.className = "arma-blank";
  blank.style.cssText =
    "position: fixed; inset: 0; z-index: 2147483647; background: #000; cursor: none";
  blank.onclick = () => blank.remove();
  signal?.addEventListener("abort", () => blank.remove());

  /** @param {KeyboardEvent} event */
  function press(event) {
    // This listener comes first, so it speaks for the shortcuts of present mode and lectures too.
    if (isSwitchedOff(event)) return event.stopImmediatePropagation();
    const target = /** @type {HTMLElement} */ (event.target);
    if (event.ctrlKey || event.metaKey || event.altKey || target.closest?.("dialog")) return;
    const isTyping = target.matches?.(TEXT_BOXES);
    if (isTyping && event.key === "Enter" && event.type === "keyup" && target.closest(".widget"))
      target.blur();
    const couldBeTyped =
      event.key.length === 1 && !(event.key === " " && target.closest?.(NUMBER_BOXES));
    if (!(event.key in DIRECTIONS || BLANKING.includes(event.key)) || (isTyping && couldBeTyped))
      return;
    if (isTyping) target.blur();
    event.preventDefault();
    event.stopImmediatePropagation();
    if (event.type === "keyup") return; // on which Space would press a button
    if (blank.isConnected) blank.remove();
    else if (event.key in DIRECTIONS)
      step(event.key === " " && event.shiftKey ? -1 : DIRECTIONS[event.key]);
    else document.body.append(blank);
  }

  /** @param {Window} view */
  const listenTo = (view) =>
    /** @type {const} */ (["keydown", "keyup"]).forEach((type) =>
      view.addEventListener(type, press, { capture: true, signal }),
    );
  listenTo(window);
  return listenTo;
}
