// A panel's numbers as a table, in place of its picture. Python is asked only while it is open.

import { alertOf, button, element, refill, rich } from "../common/dom.js";

/** @import { Tabled } from "../page/messages.js" */

const LABEL = "Show the numbers as a table";
/** A heading of more letters may take two lines. */
const LONG_HEAD = 16;

export class Numbers {
  button = button("", () => this.#open(!this.#node), {
    class: "tabling",
    title: LABEL,
    "aria-label": LABEL,
    "aria-pressed": "false",
  });
  /** @type {HTMLElement | null} */
  #node = null;
  /** Stands for the settings whose numbers were last asked for. */
  #asked = "";

  /** @param {string} name @param {HTMLElement} body @param {Stage} stage */
  constructor(name, body, stage) {
    this.name = name;
    this.body = body;
    this.stage = stage;
  }

  /** Call when the hand is at rest. @param {PanelBlock} spec */
  update(spec) {
    const { stage } = this;
    // A veil makes the button inert, and never comes down again.
    const isCovered = stage.presenter && stage.hides(this.name);
    const isBarred = Boolean(spec.isForReading || isCovered) || !stage.hasTables;
    this.button.hidden = isBarred || !(spec.figure || this.#node);
    if (isBarred) this.#open(false);
    else if (!stage.ahead) this.#fill();
  }

  /** @param {boolean} isOpen */
  #open(isOpen) {
    if (isOpen === Boolean(this.#node)) return;
    this.button.ariaPressed = String(isOpen);
    this.body.parentElement?.classList.toggle("tabled", isOpen);
    this.#node?.remove();
    this.#node = null;
    this.#asked = "";
    if (!isOpen) return;
    const attributes = { class: "numbers", tabindex: 0, role: "group", "aria-label": "Numbers" };
    this.#node = element("div", attributes, element("p", {}, element("progress"), " Working…"));
    this.body.append(this.#node);
    this.#fill();
  }

  async #fill() {
    const node = this.#node;
    if (!node) return;
    const { channel, frame, sync, question } = this.stage;
    const { scene, display, dataset } = channel;
    const message = { scene, display, dataset, settings: frame.settings, panel: this.name };
    const asked = JSON.stringify(message);
    if (asked === this.#asked) return;
    this.#asked = asked;
    node.ariaBusy = "true";
    // The commit goes first, so that the address does not wait for a table.
    await new Promise((next) => setTimeout(next, 50));
    if (asked !== this.#asked) return;
    const answer = await sync.host?.ask?.("table", { ...message, question });
    if (!answer || asked !== this.#asked) return;
    node.ariaBusy = null;
    const title = this.body.parentElement?.querySelector(".title")?.textContent ?? "";
    refill(node, answer, () => [
      answer.problem === undefined ? table(answer, title) : alertOf(answer.problem),
    ]);
  }
}

/** @param {Tabled} answer @param {string} title The panel's, which is on show already. */
function table({ caption, rows: [header, ...rows] }, title) {
  if (!header) return rich("p", caption);
  /** @param {string[]} cells */
  const row = ([place, ...values]) =>
    element(
      "tr",
      {},
      element("th", { scope: "row" }, place),
      ...values.map((value) => element("td", {}, value)),
    );
  const heads = header.map((name) =>
    element("th", { scope: "col", class: name.length > LONG_HEAD ? "long" : "" }, name),
  );
  const named = rich("caption", caption);
  named.classList.toggle("arma-unseen", title.startsWith(named.textContent));
  return element(
    "table",
    {},
    named,
    element("thead", {}, element("tr", {}, ...heads)),
    element("tbody", {}, ...rows.map(row)),
  );
}
