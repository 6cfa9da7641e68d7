// A frame for where no Python answers: on paper, or in a deck.

import { Lineup } from "../present/lineup.js";

const MOST_READINGS = 4;
const LONGEST_NUMBER = 8;

/** @param {string} text */
const escaped = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");

/** @param {string | EditButton} cell */
function written(cell) {
  if (typeof cell === "string") return cell;
  return cell.pressed ? `<strong>${escaped(cell.label)}</strong>` : escaped(cell.label);
}

/** @param {Block} block @returns {Block} */
function plain(block) {
  if (block.kind === "table") return { ...block, rows: block.rows.map((row) => row.map(written)) };
  if (block.kind === "panel") return { ...block, buttons: [], handles: [] };
  return { ...block, buttons: [], lines: block.lines.map(({ html }) => ({ html })) };
}

/** With nothing to press or drag. @param {Frame} frame @returns {Frame} */
export const inert = (frame) => ({
  ...frame,
  blocks: frame.blocks.map(plain),
  widgets: [],
  aside: [],
  heavy: false,
});

/** @param {Widget} widget */
function reading(widget) {
  const { label, text } = widget;
  if (widget.kind === "presets" || !text) return "";
  if (widget.kind === "switch") return `${label}: ${text === "1" ? "on" : "off"}`;
  if (widget.kind === "choice") return `${label}: ${new Map(widget.options).get(text) ?? text}`;
  const isLong = widget.kind === "slider" && text.length > LONGEST_NUMBER;
  const number = isLong ? `${Number(text).toPrecision(4)}…` : text;
  return `${label} = ${number.replace(/(?<!e)-/g, "−")}`;
}

/**
 * The blocks on show. A line of controls becomes a line of their values, which may be all that
 * tells one step from the next.
 * @param {Frame} frame
 * @param {Link} present
 */
export function onPaper(frame, present) {
  const { blocks, widgets } = new Lineup(present).select(frame);
  const readings = widgets.map(reading).filter(Boolean);
  if (readings.length && readings.length <= MOST_READINGS) {
    const lines = [{ html: escaped(readings.join("\u2002·\u2002")) }];
    const look = { title: "", span: 12, tone: "readings", buttons: [] };
    blocks.push({ kind: "text", name: "readings", lines, ...look });
  }
  return inert({ ...frame, blocks });
}
