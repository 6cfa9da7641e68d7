// Which blocks and controls are on show in present mode, and the dialog that chooses them.

import { Dialog } from "../common/dialog.js";
import { checkbox, element, rich } from "../common/dom.js";
import { shortcutSwitch } from "./shortcuts.js";

const USUAL_PANELS = 5;
const PROSE = ["lead", "good", "bad", "notice"];
const DETAILS = ["lags", "seed", "band", "inverse"];

export class Lineup {
  /** `keys` are the link's: panels, covered, controls and coef. @param {Link} keys */
  constructor(keys) {
    this.keys = keys;
  }

  /** @param {string} key @returns {string[] | undefined} */
  list(key) {
    return this.keys[key]?.split(",").filter(Boolean);
  }

  /** @param {Frame} frame */
  select({ blocks, widgets, aside }) {
    const controls = this.list("controls");
    /** @param {Widget} widget */
    const shown = (widget) =>
      widget.key === this.keys.coef ||
      (controls?.some((name) => [widget.key, widget.control].includes(name)) ??
        (!widget.folded && !DETAILS.includes(widget.key)));
    return {
      blocks: this.#blocks(blocks),
      widgets: widgets.filter(shown).map((widget) => ({ ...widget, folded: false })),
      aside: aside.filter(({ name }) => name === "tools" && (controls?.includes(name) ?? true)),
    };
  }

  /** @param {Block[]} blocks */
  #blocks(blocks) {
    /** @type {Block[]} */
    const panels = blocks.filter((block) => block.kind === "panel");
    const names = this.list("panels");
    const chosen = blocks.filter((block) => names?.includes(block.name));
    // A model without moments has other blocks, which then explain why.
    if (chosen.length) return chosen;
    // A view with folds has already said what matters.
    if (blocks.some((block) => block.fold))
      return blocks.filter((block) => !block.fold || this.list("covered")?.includes(block.name));
    return blocks.filter(
      (block) =>
        panels.indexOf(block) < USUAL_PANELS &&
        !(block.kind === "text" && PROSE.includes(block.tone)),
    );
  }
}

/** @param {Stage} stage */
export function openLineup(stage) {
  const { presenter, frame } = stage;
  if (!presenter) return;
  const shown = presenter.lineup.select(frame);
  const dialog = new Dialog(stage, "Choose what to show");
  /**
   * @param {string} title
   * @param {string} key
   * @param {{ name: string, label: Node | string, on: boolean }[]} entries
   */
  const offer = (title, key, entries) => {
    const chosen = new Set(entries.filter((entry) => entry.on).map((entry) => entry.name));
    const boxes = entries.map(({ name, label, on }) =>
      checkbox(label, on, (now) => {
        chosen[now ? "add" : "delete"](name);
        presenter.choose({ [key]: [...chosen].join() });
      }),
    );
    dialog.section(title, element("div", { class: "options" }, ...boxes));
  };
  /** @param {Block} spec */
  const block = (spec) => ({
    name: spec.name,
    label: spec.title ? rich("span", spec.title) : spec.name.replaceAll("-", " "),
    on: shown.blocks.includes(spec),
  });
  /** @param {Widget} widget */
  const control = ({ key, label }) => ({
    name: key,
    label,
    on: shown.widgets.some((each) => each.key === key),
  });
  const tools = frame.aside.filter(({ name }) => name === "tools");
  offer("Panels and text", "panels", frame.blocks.map(block));
  offer("Controls", "controls", [
    ...frame.widgets.map(control),
    ...tools.map(({ name }) => ({ name, label: "buttons", on: shown.aside.length > 0 })),
  ]);
  dialog.section(
    "Keys",
    "Arrows move the chosen slider, and with Shift ten times as far. P plays. Page Down and Space reveal, and then go to the next scene. B blanks the screen. 1 to 9 hide or reveal a panel.",
    element("div", { class: "options" }, shortcutSwitch()),
  );
}
