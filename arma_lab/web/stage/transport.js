// Play, pause and step, for a slider that says how far a process has got.

import { button, element } from "../common/dom.js";

const stillness = matchMedia("(prefers-reduced-motion: reduce)");

/** @param {SliderWidget} first @param {Track} track @param {Stage} stage */
export function createTransport(first, track, stage) {
  /** @type {number | null} */
  let animation = null;
  const player = { pause };

  function pause() {
    if (animation === null) return;
    cancelAnimationFrame(animation);
    animation = stage.player = null;
    label();
    stage.paint();
  }

  function start() {
    stage.pause();
    const [from, began] = [track.place < 1 ? track.place : 0, performance.now()];
    if (stillness.matches) return track.glideTo(track.place < 1 ? 1 : 0);
    /** @param {number} now */
    const advance = (now) => {
      const place = from + Math.max(now - began, 0) / (1000 * Number(first.seconds));
      track.glideTo(place);
      if (place >= 1) pause();
      else animation = requestAnimationFrame(advance);
    };
    stage.player = player;
    animation = requestAnimationFrame(advance);
    label();
  }

  function label() {
    const jump = track.place < 1 ? "To the end" : "To the start";
    const text = stillness.matches ? jump : animation === null ? "Play" : "Pause";
    if (play.textContent !== text) play.textContent = text;
  }

  /** @param {string} text @param {number} steps */
  const stepper = (text, steps) =>
    button(text, () => {
      stage.pause();
      track.nudge(steps);
    });
  const play = button("", () => (animation === null ? start() : pause()));
  const node = element(
    "div",
    { class: "buttons transport" },
    play,
    stepper("Back", -1),
    stepper("Step", 1),
  );
  return { node, label, pause };
}
