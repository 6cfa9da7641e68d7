// A slider's track. It can show any value exactly, while a hand or a key moves it in steps.

import { element } from "../common/dom.js";

export const KEY_STEPS = {
  ArrowLeft: -1,
  ArrowDown: -1,
  ArrowRight: 1,
  ArrowUp: 1,
  PageDown: -10,
  PageUp: 10,
};
const DETENT_PIXELS = 1;

export function createTrack(first, stage, report) {
  const node = element("input", {
    type: "range",
    step: "any",
    "aria-label": first.label,
    [first.family ? "data-coef" : "data-slider"]: first.key,
  });
  const [toTrack, fromTrack] = first.logarithmic ? [Math.log, Math.exp] : [Number, Number];
  let spec = first;
  let value = Number(first.text);
  let gesture = null;
  let ahead = false;
  let width = Infinity;

  const stepped = (raw) => Number((Math.round(raw / spec.step) * spec.step).toPrecision(12));

  function place(next) {
    value = next;
    node.value = toTrack(value);
    node.setAttribute("aria-valuetext", value);
  }

  function moveTo(next) {
    const before = value;
    place(Math.min(Math.max(next, spec.min), spec.max));
    if (value === before) return;
    ahead = true;
    if (!gesture || !stage.channel.continues(gesture)) gesture = {};
    report(String(value), gesture);
  }

  node.onpointerdown = () => {
    gesture = {};
    width = node.clientWidth;
    // A count, such as n or the number of lags, is often what the x axis shows.
    stage.hold(spec.step >= 1 ? ["yaxis"] : undefined);
  };
  node.oninput = (event) => {
    const raw = fromTrack(node.valueAsNumber);
    if (!event.isTrusted && spec.step < 1) return moveTo(raw);
    // A pixel spans several steps, so without detents a hand could never land on 0 or ±1.
    const near = (DETENT_PIXELS * (spec.max - spec.min)) / width;
    return moveTo(spec.detents?.find((detent) => Math.abs(raw - detent) <= near) ?? stepped(raw));
  };
  node.onkeydown = (event) => {
    if (!(event.key in KEY_STEPS)) return;
    event.preventDefault();
    stage.player?.pause();
    moveTo(stepped(value + KEY_STEPS[event.key] * (event.shiftKey ? 10 : 1) * spec.step));
  };
  node.onchange = node.onblur = () => (gesture = null);

  return {
    node,
    key: first.key,
    label: first.label,
    press: node.onkeydown,
    /** From 0 at the left end to 1 at the right. */
    get place() {
      return (node.valueAsNumber - node.min) / (node.max - node.min);
    },
    nudge: (steps) => moveTo(stepped(value + steps * spec.step)),
    glideTo: (fraction) =>
      moveTo(stepped(fromTrack(Number(node.min) + fraction * (node.max - node.min)))),
    /** Returns false, and changes nothing, while the user is ahead of `next`. */
    update(next) {
      if ((gesture || ahead) && stage.ahead) return false;
      [gesture, ahead] = [null, false];
      const unchanged = node.min && ["min", "max", "text"].every((key) => spec[key] === next[key]);
      spec = next;
      if (unchanged && value === Number(spec.text)) return true;
      [node.min, node.max] = [toTrack(spec.min), toTrack(spec.max)];
      place(Number(spec.text));
      return true;
    },
  };
}
