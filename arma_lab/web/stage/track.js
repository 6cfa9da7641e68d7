// A slider's track. It can show any value exactly, while a hand or a key moves it in steps.

import { element } from "../common/dom.js";

/** @type {Record<string, number>} */
export const KEY_STEPS = {
  ArrowLeft: -1,
  ArrowDown: -1,
  ArrowRight: 1,
  ArrowUp: 1,
  PageDown: -10,
  PageUp: 10,
};
const DETENT_PIXELS = 1;

/** @param {number[]} values @param {number} wanted */
export const nearest = (values, wanted) =>
  values.reduce((best, each) => (Math.abs(each - wanted) < Math.abs(best - wanted) ? each : best));

/**
 * @param {SliderWidget} first
 * @param {Stage} stage
 * @param {(text: string, gesture: Gesture) => void} report
 */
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
  /** @type {Gesture | null} */
  let gesture = null;
  let ahead = false;
  let width = Infinity;

  /** @param {number} raw */
  const stepped = (raw) =>
    spec.stops
      ? nearest(spec.stops, raw)
      : Number((Math.round(raw / spec.step) * spec.step).toPrecision(12));

  /** @param {number} steps */
  function after(steps) {
    const { stops } = spec;
    if (!stops) return stepped(value + steps * spec.step);
    return stops[stops.indexOf(stepped(value)) + steps] ?? (steps < 0 ? spec.min : spec.max);
  }

  /** @param {number} next */
  function place(next) {
    value = next;
    node.value = String(toTrack(value));
    node.setAttribute("aria-valuetext", String(value));
  }

  /** @param {number} next */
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
    if (!event.isTrusted && spec.step < 1 && !spec.stops) return moveTo(raw);
    // A pixel spans several steps, so without detents a hand could never land on 0 or ±1.
    const near = (DETENT_PIXELS * (spec.max - spec.min)) / width;
    return moveTo(spec.detents?.find((detent) => Math.abs(raw - detent) <= near) ?? stepped(raw));
  };
  /** @param {KeyboardEvent} event */
  const press = (event) => {
    if (!(event.key in KEY_STEPS)) return;
    event.preventDefault();
    stage.player?.pause();
    moveTo(after(KEY_STEPS[event.key] * (event.shiftKey ? 10 : 1)));
  };
  node.onkeydown = press;
  const length = () => Number(node.max) - Number(node.min);
  node.onchange = node.onblur = () => (gesture = null);

  return {
    node,
    key: first.key,
    label: first.label,
    press,
    /** From 0 at the left end to 1 at the right. */
    get place() {
      return (node.valueAsNumber - Number(node.min)) / length();
    },
    /** @param {number} steps */
    nudge: (steps) => moveTo(after(steps)),
    /** @param {number} fraction */
    glideTo: (fraction) => moveTo(stepped(fromTrack(Number(node.min) + fraction * length()))),
    /**
     * Returns false, and changes nothing, while the user is ahead of `next`.
     * @param {SliderWidget} next
     */
    update(next) {
      if ((gesture || ahead) && stage.ahead) return false;
      [gesture, ahead] = [null, false];
      const unchanged =
        node.min && spec.min === next.min && spec.max === next.max && spec.text === next.text;
      spec = next;
      if (unchanged && value === Number(spec.text)) return true;
      [node.min, node.max] = [toTrack(spec.min), toTrack(spec.max)].map(String);
      place(Number(spec.text));
      return true;
    },
  };
}
