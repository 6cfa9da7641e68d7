// The controls. Each reports text, and the server decides what it means.

import { element } from "../common/dom.js";
import { createTrack } from "./track.js";
import { createTransport } from "./transport.js";

const LONGEST_SHOWN = 8;

/** @typedef {(text: string, gesture?: Gesture) => void} Report */
/**
 * @template Spec
 * @typedef {Omit<Part<Spec>, "node"> & { children: Node[], track?: Track }} Inside
 */
/**
 * @template Spec
 * @typedef {(spec: Spec, set: Report, stage: Stage) => Inside<Spec>} Maker
 */

/** @param {Widget} spec @param {Stage} stage @returns {WidgetPart} */
export function createWidget(spec, stage) {
  /** @type {Report} */
  const set = (text, gesture) => stage.send({ values: { [spec.key]: text } }, gesture);
  const { children, ...rest } = /** @type {Maker<Widget>} */ (KINDS[spec.kind])(spec, set, stage);
  const label = element("span", { class: "label" }, spec.label);
  const played = "seconds" in spec && spec.seconds ? " played" : "";
  const attributes = { class: `widget ${spec.kind}${played}`, "data-family": spec.family };
  const tag = children.length > 1 ? "div" : "label";
  return { node: element(tag, attributes, label, ...children), ...rest };
}

/**
 * A box shows a long number rounded, and in full while it has the focus.
 * @param {Widget} spec
 * @param {Report} set
 */
function createBox(spec, set) {
  const node = element("input", {
    type: "text",
    autocomplete: "off",
    spellcheck: "false",
    "data-box": spec.key,
    "aria-label": spec.kind === "slider" ? `${spec.label} exact value` : spec.label,
  });
  let text = spec.text;
  let typing = false;
  const show = () => {
    const full =
      text.length <= LONGEST_SHOWN || spec.kind !== "slider" || node === document.activeElement;
    const shown = full ? text : `${Number(text).toPrecision(4)}…`;
    if (!typing && node.value !== shown) node.value = shown;
  };
  node.oninput = () => (typing = true);
  node.onchange = () => {
    typing = false;
    text = node.value;
    set(text);
  };
  node.onfocus = () => {
    show();
    node.select();
  };
  node.onblur = () => {
    typing = false;
    if (Number.isFinite(Number(text))) show();
  };
  return {
    node,
    /** @param {string} next */
    show(next) {
      text = next;
      show();
    },
  };
}

/** @type {Maker<PlainWidget>} */
function box(spec, set) {
  const field = createBox(spec, set);
  return { children: [field.node], update: (next) => field.show(next.text) };
}

/** @type {Maker<SliderWidget>} */
function slider(spec, set, stage) {
  const field = createBox(spec, set);
  const track = createTrack(spec, stage, (text, gesture) => {
    field.show(text);
    set(text, gesture);
  });
  const transport = spec.seconds ? createTransport(spec, track, stage) : null;
  return {
    children: [track.node, field.node, ...(transport ? [transport.node] : [])],
    track,
    destroy: transport?.pause,
    update(next) {
      if (track.update(next)) field.show(next.text);
      transport?.label();
    },
  };
}

/** @type {Maker<StepperWidget>} */
function stepper(spec, set, stage) {
  const field = createBox(spec, set);
  const [least, most] = spec.limits;
  /** @type {number} */
  let order;
  /** @param {number} next */
  const show = (next) => {
    order = next;
    field.show(String(order));
    [fewer.disabled, more.disabled] = [order <= least, order >= most];
  };
  const [fewer, more] = [-1, 1].map((step) => {
    const [sign, verb] = step < 0 ? ["−", "Lower"] : ["+", "Raise"];
    const button = element(
      "button",
      { type: "button", "aria-label": `${verb} the ${spec.label}` },
      sign,
    );
    button.onclick = () => {
      show(order + step);
      set(String(order));
    };
    return button;
  });
  return {
    children: [fewer, field.node, more],
    update(next) {
      if (order === undefined || !stage.ahead) show(Number(next.text));
    },
  };
}

/** @type {Maker<PlainWidget>} */
function toggle(spec, set) {
  const node = element("input", { type: "checkbox", "data-switch": spec.key });
  node.onchange = () => set(node.checked ? "1" : "0");
  return { children: [node], update: (next) => (node.checked = next.text === "1") };
}

/**
 * @param {Widget} spec
 * @param {Node[]} options
 * @param {(value: string) => void} onPick
 * @returns {Inside<Widget>}
 */
function select(spec, options, onPick) {
  const node = element("select", { "data-choice": spec.key, "aria-label": spec.label }, ...options);
  node.onchange = () => onPick(node.value);
  return { children: [node], update: (next) => (node.value = next.text) };
}

/** @type {Maker<ChoiceWidget>} */
function choice(spec, set) {
  return select(
    spec,
    spec.options.map(([word, label]) => new Option(label, word)),
    set,
  );
}

/** @type {Maker<PresetsWidget>} */
function presets(spec, _set, stage) {
  const values = new Map(spec.options);
  const prompt = Object.assign(new Option("Choose a model…", ""), { disabled: true });
  const options = [prompt, ...spec.options.map(([name]) => new Option(name, name))];
  return select(spec, options, (name) => stage.send({ values: values.get(name) }));
}

const KINDS = { box, list: box, slider, stepper, switch: toggle, choice, presets };
