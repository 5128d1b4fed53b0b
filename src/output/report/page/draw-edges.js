// The edges of `dependency` properties. They hang below a row of nodes, each a level under the
// shorter ones that it or its label overlaps, and point to the head.

import { textCard } from "./draw-cards.js";

/** @import { Card } from "./draw-cards.js" */
/** @import { ShownTree } from "./draw-scene.js" */
/** @import { TreeNode } from "./nodes.js" */

/**
 * @typedef {object} HungEdge
 * @property {number} from the dependent's x
 * @property {number} to the head's
 * @property {string} title
 * @property {Card} card its label
 * @property {number} x of its label
 * @property {number} depth from the row down to its lowest stretch
 * @property {number} drop from there to the middle of its label, which must not hide a short edge
 */

const FIRST_EDGE_DEPTH = 15;
const ROOM_FOR_TURNS = 24;

/**
 * @param {ShownTree} view
 * @param {TreeNode} mother
 * @param {(daughter: TreeNode) => number} xOf
 * @returns {HungEdge[]} those between her daughters, not yet hung
 */
export function edgesUnder(view, { local, kept }, xOf) {
  return (local?.[2] ?? []).map(([property, i, j]) => {
    const { id, construction } = view.properties[property];
    // The drawing shows the construction already.
    const name = id.startsWith(`${construction}: `) ? id.slice(construction.length + 2) : id;
    return edgeBetween(xOf(kept[i - 1]), xOf(kept[j - 1]), name.replace(" -> ", " → "), id);
  });
}

/**
 * @param {number} from
 * @param {number} to
 * @param {string} label
 * @param {string} title
 * @returns {HungEdge}
 */
export function edgeBetween(from, to, label, title = label) {
  const card = textCard(label, "feature");
  const drop = card.width + ROOM_FOR_TURNS > Math.abs(to - from) ? card.height / 2 + 1 : 0;
  return { from, to, title, card, x: (from + to) / 2, depth: FIRST_EDGE_DEPTH, drop };
}

/**
 * @param {HungEdge[]} edges
 * @param {number} width of the tree
 * @returns {number} a width that also holds each label
 */
export function widthWithEdges(edges, width) {
  return edges.reduce((most, edge) => Math.max(most, edge.card.width), width);
}

/**
 * Gives each edge its depth, and keeps its label within the width.
 * @param {HungEdge[]} edges of one row
 * @param {number} width
 * @returns {number} the height that they take
 */
export function hangEdges(edges, width) {
  const span = (/** @type {HungEdge} */ edge) => Math.abs(edge.to - edge.from);
  /** @type {{left: number, right: number, bottom: number}[]} */
  const hung = [];
  for (const edge of [...edges].sort((a, b) => span(a) - span(b))) {
    const [half, halfHeight] = [edge.card.width / 2, edge.card.height / 2];
    edge.x = Math.min(Math.max(edge.x, half), width - half);
    const left = Math.min(edge.from, edge.to, edge.x - half);
    const right = Math.max(edge.from, edge.to, edge.x + half);
    for (const other of hung) {
      if (other.left < right && left < other.right) {
        edge.depth = Math.max(edge.depth, other.bottom + halfHeight);
      }
    }
    hung.push({ left, right, bottom: edge.depth + edge.drop + halfHeight });
  }
  return hung.reduce((most, { bottom }) => Math.max(most, bottom), 0);
}
