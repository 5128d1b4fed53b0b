// Where the arrows, Home and End lead in a drawing.

/** @import { TreeNode } from "./nodes.js" */

/**
 * Up and down go to the mother and the first daughter, which among arcs are the head and the first
 * dependent. Left and right go to the next word among arcs; in a constituent tree they go to the
 * next sister, or else to that of the nearest ancestor who has one.
 * @param {string} key
 * @param {TreeNode} node the current one
 * @param {TreeNode[]} shown the nodes that can be reached, as they were drawn
 * @param {{arcs: boolean, fromRight: boolean}} drawing
 * @returns {TreeNode | undefined} undefined for any other key
 */
export function nodeAfterKey(key, node, shown, { arcs, fromRight }) {
  switch (key) {
    case "Home":
      return shown[0];
    case "End":
      return shown[shown.length - 1];
    case "ArrowUp":
      return node.mother ?? node;
    case "ArrowDown":
      return shown.find((other) => other.mother === node) ?? node;
    case "ArrowLeft":
    case "ArrowRight": {
      const step = (key === "ArrowRight") === fromRight ? -1 : 1;
      return (arcs ? shown[shown.indexOf(node) + step] : nodeBeside(node, step)) ?? node;
    }
    default:
      return undefined;
  }
}

/**
 * @param {TreeNode} start
 * @param {number} step
 * @returns {TreeNode | undefined}
 */
function nodeBeside(start, step) {
  for (let node = start; node.mother; node = node.mother) {
    const sisters = node.mother.daughters;
    const sister = sisters[sisters.indexOf(node) + step];
    if (sister) {
      return sister;
    }
  }
  return undefined;
}
