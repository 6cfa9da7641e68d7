// A figure in the viewer's theme, and at the size that a projector needs.

const SIZES = ["size", "width", "standoff", "l", "r", "t", "b"];
const THICKEST_LINE = 4; // anything wider is a bar, which would run into its neighbours

/** A copy, which Plotly is free to write into. @param {Figure} figure @param {Look} look */
export const dressed = (figure, look) => /** @type {Figure} */ (dress(figure, look));

/** @param {unknown} value @param {Look} look @returns {unknown} */
function dress(value, look, key = "") {
  if (key === "width" && typeof value === "number" && value > THICKEST_LINE)
    return Math.max(value, THICKEST_LINE * look.scale);
  if (typeof value === "number") return SIZES.includes(key) ? value * look.scale : value;
  if (typeof value === "string") return key.endsWith("color") ? colourIn(look, value) : value;
  if (Array.isArray(value))
    return key === "data" ? value.map((trace) => dress(trace, look)) : [...value];
  if (!value || typeof value !== "object") return value;
  return Object.fromEntries(
    Object.entries(value).map(([name, part]) => [name, dress(part, look, name)]),
  );
}

/** @param {Look} look @param {string} colour */
export const colourIn = (look, colour) => look.colours?.[colour] ?? colour;

/**
 * The scheme is "light dark" where the system chooses, as it does with forced colours.
 * @param {Element} node
 */
export function isDark(node) {
  const schemes = getComputedStyle(node).colorScheme;
  if (schemes === "light dark") return matchMedia("(prefers-color-scheme: dark)").matches;
  return schemes === "dark";
}
