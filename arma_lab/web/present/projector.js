// Laying out the chosen blocks so that they fill the window and never scroll.

const COLUMNS = 12;
const LEAST_ZOOM = 0.45;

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
 * The blocks, widened so that every row is full. Four panels go two by two.
 * @param {Block[]} blocks
 */
export function stretched(blocks) {
  const square = blocks.filter((block) => block.kind === "panel").length === 4;
  /** @param {Block} block */
  const halved = (block) =>
    square && block.kind === "panel" ? { ...block, span: COLUMNS / 2 } : block;
  return rowsOf(blocks.map(halved)).flatMap((row) => {
    const total = row.reduce((sum, block) => sum + block.span, 0);
    const spans = row.map((block) => Math.floor((block.span * COLUMNS) / total));
    spans[0] += COLUMNS - spans.reduce((sum, span) => sum + span);
    return row.map((block, index) => ({ ...block, span: spans[index] }));
  });
}

/**
 * Rows with a panel share what the text leaves. If that is too little, the type shrinks.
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
  for (const node of [grid, stage.side]) {
    let zoom = shrinkOnly ? Number(node.style.getPropertyValue("--zoom") || 1) : 1;
    node.style.setProperty("--zoom", String(zoom));
    const overflows = () =>
      node.scrollHeight > node.clientHeight + 1 || node.scrollWidth > node.clientWidth + 1;
    while (zoom > LEAST_ZOOM && overflows())
      node.style.setProperty("--zoom", String((zoom *= 0.94)));
  }
}
