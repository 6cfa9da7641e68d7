// The answer to a practice question: its boxes, its marks, the hint and the solution.

import { button, element, rich } from "../common/dom.js";
import * as progress from "../progress/progress.js";
import { settled } from "../site/mounts.js";
import { here } from "../site/place.js";
import * as python from "../site/python.js";

function field(spec, index) {
  const name = `part-${index}`;
  if (!spec) return "";
  if (!spec.options)
    return element(
      "label",
      {},
      `${spec.label} `,
      element("input", { type: "text", name, autocomplete: "off" }),
    );
  const options = spec.options.map((value) =>
    element("label", {}, element("input", { type: "radio", name, value }), value),
  );
  return element("fieldset", {}, element("legend", {}, spec.label), ...options);
}

export function show(parent, { name, fields, precision, moves }) {
  const [said, score] = [element("div", { class: "prose", role: "status" }), element("p")];
  const form = element(
    "form",
    { class: "onward" },
    ...fields.map(field),
    element("button", { class: "next" }, "Check"),
  );
  let [isHinted, lastChecked] = [false, null];

  async function ask(action) {
    await settled();
    const replies = fields.map((_, index) => new FormData(form).get(`part-${index}`));
    const checked = JSON.stringify([replies, here().query]);
    isHinted ||= action === "hint";
    const message = {
      action,
      replies,
      isHinted,
      isRepeat: checked === lastChecked,
      attempts: progress.current().practice[name],
    };
    const answer = await python.ask("practice", { ...here(), message });
    if (answer.problem) return said.replaceChildren(answer.problem);
    if (action === "check") lastChecked = checked;
    [said.innerHTML, score.textContent] = [answer.said, answer.score];
    said.querySelector(".worked")?.setAttribute("data-clicker", "worked");
    if (Object.keys(answer.attempts).length)
      progress.update((state) => (state.practice[name] = answer.attempts));
  }

  form.onsubmit = (event) => {
    event.preventDefault();
    ask("check");
  };
  const onward = rich("p", moves, { class: "onward" });
  const solution = button("Show the solution", () => ask("solution"), {
    "data-clicker": "solution",
  });
  const note = precision
    ? element("p", { class: "goals" }, `${precision} You can type “0.4”, “0,4” or “2/5”.`)
    : "";
  onward.prepend(
    button("Hint", () => ask("hint")),
    solution,
  );
  parent.append(form, note, onward, said, score);
  ask("");
}

export function remove(parent) {
  parent.replaceChildren();
}
