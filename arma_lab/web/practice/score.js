// The end of a practice set. The browser holds the attempts, and Python words the score.

import { alertOf, rich } from "../common/dom.js";
import * as progress from "../progress/progress.js";
import { showSteps } from "./steps.js";

/** @import { MountHost } from "../page/messages.js" */

/** @param {HTMLElement} parent @param {{ name: string }} data @param {MountHost} host */
export function show(parent, { name }, host) {
  const attempts = progress.current().practice[name];
  // Not awaited: the request takes its turn after the one that is putting up this page.
  host
    .ask("practice", { action: "", replies: [], isRepeat: false, isHinted: false, attempts })
    .then((answer) => {
      if (answer.problem !== undefined) return parent.replaceChildren(alertOf(answer.problem));
      if (parent.isConnected) showSteps(answer.steps);
      parent.replaceChildren(rich("div", answer.help, { class: "prose" }));
    });
}

export function remove() {}
