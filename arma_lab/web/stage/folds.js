// Blocks that stay out of sight, under a title, until they are asked for.

import { Parts, element } from "../common/dom.js";
import { createBlock } from "./blocks.js";

/** @typedef {{ kind: "fold", name: string, blocks: Block[] }} Fold */

/** By scene and title, since a fold or its whole stage may go while a fit is awaited. */
const opened = new Set();

/**
 * Each fold stands where its first block did.
 * @param {Block[]} blocks
 */
export function inFolds(blocks) {
  /** @type {(Block | Fold)[]} */
  const items = [];
  for (const block of blocks) {
    const fold = items.find((item) => item.kind === "fold" && item.name === block.fold);
    if (fold?.kind === "fold") fold.blocks.push(block);
    else items.push(block.fold ? { kind: "fold", name: block.fold, blocks: [block] } : block);
  }
  return items;
}

/** @param {HTMLElement} node @param {Stage} stage @returns {Parts<Block | Fold, BlockPart>} */
export function blocksIn(node, stage) {
  return new Parts(
    node,
    (spec) => spec.kind + spec.name,
    (spec) => /** @type {BlockPart} */ (create(spec, stage)),
  );
}

/** @param {Block | Fold} spec @param {Stage} stage @returns {Part<Block> | Part<Fold>} */
function create(spec, stage) {
  if (spec.kind !== "fold") return createBlock(spec, stage);
  const [key, grid] = [`${stage.channel.scene} ${spec.name}`, element("div", { class: "grid" })];
  const node = element("details", { class: "evidence" }, element("summary", {}, spec.name), grid);
  const parts = blocksIn(grid, stage);
  node.open = opened.has(key);
  node.ontoggle = () => {
    opened[node.open ? "add" : "delete"](key);
    stage.paint();
  };
  /** A figure that is out of sight is not drawn. @param {Block} block */
  const shown = (block) =>
    node.open || block.kind !== "panel" ? block : { ...block, figure: null };
  return {
    node,
    /** @param {Fold} next */
    update: (next) => parts.update(next.blocks.map(shown)),
    destroy: () => parts.update([]),
  };
}
