// The end of a practice set. The browser holds the attempts, and Python words the score.

import { alertOf, rich } from "../common/dom.js";
import * as progress from "../progress/progress.js";
import { here } from "../site/place.js";
import * as python from "../site/python.js";

export async function show(parent, { name }) {
  const answer = await python.ask("practice", {
    ...here(),
    message: { attempts: progress.current().practice[name] },
  });
  parent.replaceChildren(answer.problem ? alertOf(answer.problem) : rich("div", answer.said));
}

export function remove(parent) {
  parent.replaceChildren();
}
