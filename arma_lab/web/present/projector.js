// Laying out the chosen blocks so that they fill the window and never scroll.

const COLUMNS = 12;
const LEAST_ZOOM = 0.45;
const READABLE_PIXELS = 18;
const ALWAYS_ON_A_LINE = 4;
const TALLEST_LINES_EM = 6;

/** @param {Element} node */
const overflows = (node) =>
  node.scrollHeight > node.clientHeight + 1 || node.scrollWidth > node.clientWidth + 1;

/**
 * Controls go on lines under the figure. Many get a column, if the figure cannot spare the height.
 * @param {Stage} stage
 */
function placeControls({ node, side, parts }) {
  node.classList.add("has-few-controls");
  if (parts.open.all.length <= ALWAYS_ON_A_LINE) return;
  for (const each of [side, parts.grid.container]) each.style.removeProperty("--zoom");
  const tallest = TALLEST_LINES_EM * Number.parseFloat(getComputedStyle(side).fontSize);
  if (side.offsetHeight > tallest || overflows(side) || overflows(parts.grid.container))
    node.classList.remove("has-few-controls");
}

/** @param {Block[]} blocks */
function rowsOf(blocks) {
  /** @type {Block[][]} */
  const rows = [];
  let room = 0;
  for (const block of blocks) {
    if (block.span > room) {
      rows.push([]);
      room = COLUMNS;
    }
    rows.at(-1)?.push(block);
    room -= block.span;
  }
  return rows;
}

/**
 * The blocks, widened so that every row is full. Four panels go two by two, and in a narrow place
 * so do three, under the first, while two are stacked.
 * @param {Block[]} blocks
 * @param {boolean} isNarrow
 */
export function stretched(blocks, isNarrow) {
  const panels = blocks.filter((block) => block.kind === "panel");
  /** @param {Block} block */
  const halved = (block) => {
    if (block.kind !== "panel") return isNarrow ? { ...block, span: COLUMNS } : block;
    if (panels.length > 4 || (panels.length < 4 && !isNarrow)) return block;
    const isWhole = panels.length < 3 || (panels.length === 3 && block === panels[0]);
    return { ...block, span: isWhole ? COLUMNS : COLUMNS / 2 };
  };
  return rowsOf(blocks.map(halved)).flatMap((row) => {
    const total = row.reduce((sum, block) => sum + block.span, 0);
    const spans = row.map((block) => Math.floor((block.span * COLUMNS) / total));
    spans[0] += COLUMNS - spans.reduce((sum, span) => sum + span);
    return row.map((block, index) => ({ ...block, span: spans[index] }));
  });
}

/**
 * Rows with a panel share what the text leaves. If that is too little, the type shrinks, and
 * `data-cramped` says when it has become too small for the back row.
 * @param {Stage} stage
 * @param {Block[]} blocks
 * @param {{ shrinkOnly: boolean }} options
 */
export function fitToWindow(stage, blocks, { shrinkOnly }) {
  const grid = stage.parts.grid.container;
  /** @param {Block[]} row */
  const height = (row) =>
    row.some((block) => block.kind === "panel") ? "minmax(min-content, 1fr)" : "min-content";
  grid.style.gridTemplateRows = rowsOf(blocks).map(height).join(" ");
  if (!stage.inMotion) placeControls(stage);
  const isOnALine = stage.node.classList.contains("has-few-controls");
  if (isOnALine) {
    stage.side.style.removeProperty("--zoom");
    stage.side.removeAttribute("data-cramped");
  }
  for (const node of isOnALine ? [grid] : [stage.side, grid]) {
    let zoom = shrinkOnly ? Number(node.style.getPropertyValue("--zoom") || 1) : 1;
    node.style.setProperty("--zoom", String(zoom));
    while (zoom > LEAST_ZOOM && overflows(node))
      node.style.setProperty("--zoom", String((zoom *= 0.95)));
    const pixels = Number.parseFloat(getComputedStyle(node).fontSize);
    node.toggleAttribute("data-cramped", zoom < 1 && pixels < READABLE_PIXELS);
  }
}
