// The button that appends the view on show to the lecture being prepared.

import { alertOf, button } from "../common/dom.js";
import * as draft from "../lecture/draft.js";

const LABEL = "Add to lecture";
const ADDED_MS = 2000;

/** @param {Stage} stage */
export function addingButton(stage) {
  const node = button(
    LABEL,
    async () => {
      stage.pause();
      const { slide = "", problem } = /** @type {{ slide?: string, problem?: string }} */ (
        await stage.sync
          .ask({ kind: "lecture" })
          .catch((/** @type {Error} */ error) => ({ problem: error.message }))
      );
      if (problem || !draft.append(slide))
        return stage.alerts.replaceChildren(alertOf(problem ?? draft.NOT_SAVED));
      node.textContent = `Added as slide ${draft.countSlides()}`;
      setTimeout(() => (node.textContent = LABEL), ADDED_MS);
    },
    { "aria-live": "polite" },
  );
  return node;
}
