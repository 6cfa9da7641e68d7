// Stands in for Python: it answers a stage from the frames in the file.

import { inert } from "../lecture/inert.js";
import { nearest } from "../stage/track.js";

/** @type {PackedDeck} */
export const deck = JSON.parse(document.querySelector("#frames")?.textContent ?? "");

/** @type {Map<number, Promise<PackedView>>} */
const unpacked = new Map();

/** @param {Link | undefined} display @returns {Promise<PackedView>} */
function viewOf(display) {
  const place = Number(display?.view);
  let view = unpacked.get(place);
  if (view) return view;
  const bytes = Uint8Array.from(atob(deck.views[place]), (letter) => letter.charCodeAt(0));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  unpacked.set(place, (view = new Response(stream).json()));
  return view;
}

/** @param {FrameRequest} request @returns {Promise<Frame | Refusal>} */
async function withItsSlider({ display, edits }) {
  const { key, frames } = await viewOf(display);
  if (!key) return inert(frames[0]);
  const sliders = frames.map(
    ({ widgets }) => /** @type {SliderWidget} */ (widgets.find((each) => each.key === key)),
  );
  const values = sliders.map(({ text }) => Number(text));
  const typed = edits?.at(-1)?.values?.[key] ?? sliders[0].text;
  const wanted = Number.parseFloat(typed.replace("−", "-").replace(",", "."));
  if (!Number.isFinite(wanted)) return { problem: `${sliders[0].label} must be a number.` };
  const place = values.indexOf(nearest(values, wanted));
  const stops = values.toSorted((one, other) => one - other);
  const ends = { min: stops[0], max: stops[stops.length - 1] };
  const slider = { ...sliders[place], ...ends, stops, detents: [], folded: false };
  return { ...inert(frames[place]), widgets: [slider] };
}

/** @param {(request: FrameRequest) => Promise<Frame | Refusal>} answer */
function pageWith(answer) {
  /** @type {AskForFrame} */
  const askForFrame = async (body) => {
    const frame = await answer(JSON.parse(body));
    return { status: "problem" in frame ? 400 : 200, text: JSON.stringify(frame), serverMs: 0 };
  };
  const page = {
    parent: document.querySelector("main > div"),
    data: { dark: deck.dark },
    host: { askForFrame },
    leaveShow() {},
    ask: async () => ({ problem: "This browser is too old for this deck." }),
  };
  return /** @type {LecturePage} */ (/** @type {unknown} */ (page));
}

export const livePage = pageWith(withItsSlider);
export const stillPage = pageWith(async ({ display }) => (await viewOf(display)).frames[0]);
