// Which phrases are drawn as triangles.

import { joinIsolated } from "./draw-text.js";
import { leavesOf } from "./nodes.js";

/** @import { ShownTree } from "./draw-scene.js" */
/** @import { TreeNode } from "./nodes.js" */

const MOST_WORDS_UNFOLDED = 20;
const FEWEST_WORDS_FOLDED = 3;
const MOST_WORDS_IN_TRIANGLE = 5;

/**
 * @param {TreeNode[]} nodes
 * @returns {Set<number>} the phrases that have no gap, as a triangle could not show one
 */
export function foldablePhrases(nodes) {
  const last = nodes.map((node) => (node.label.leaf ? node.place : -1));
  const foldable = new Set();
  for (const node of [...nodes].reverse()) {
    if (node.mother) {
      last[node.mother.id] = Math.max(last[node.mother.id], last[node.id]);
    }
    if (!node.label.leaf && last[node.id] - node.place + 1 === node.size) {
      foldable.add(node.id);
    }
  }
  return foldable;
}

/**
 * In a large tree, the largest phrases with nothing marked below them. If nothing is marked at all,
 * only the small ones, so that the tree keeps its outline.
 * @param {ShownTree} view
 * @returns {Set<number>}
 */
export function cleanPhrases({ nodes, numbers, blamed, edited }) {
  const folded = new Set();
  const words = nodes[0]?.size ?? 0;
  if (words <= MOST_WORDS_UNFOLDED) {
    return folded;
  }

  const open = new Set([0, ...numbers.keys(), ...edited]);
  for (const node of [...nodes].reverse()) {
    if (node.mother && (open.has(node.id) || blamed.has(node.id))) {
      open.add(node.mother.id);
    }
  }
  const most = numbers.size + edited.size > 0 ? words : words / 4;
  const foldable = foldablePhrases(nodes);
  for (let id = 0; id < nodes.length; ) {
    const { size, end } = nodes[id];
    const folds = foldable.has(id) && !open.has(id) && size >= FEWEST_WORDS_FOLDED && size <= most;
    if (folds) {
      folded.add(id);
    }
    id = folds ? end : id + 1;
  }
  return folded;
}

/**
 * @param {ShownTree} view
 * @param {TreeNode} node a leaf or a folded phrase
 * @returns {{shown: string, whole: string}} its words, of which a triangle shows the first and last
 */
export function wordsBelow({ nodes, fromRight }, node) {
  if (node.word !== null) {
    return { shown: node.word, whole: node.word };
  }
  const words = leavesOf(nodes, node).map((leaf) => leaf.word ?? "");
  const long = words.length > MOST_WORDS_IN_TRIANGLE;
  const shown = long ? [...words.slice(0, 2), "…", ...words.slice(-2)] : words;
  return { shown: joinIsolated(shown, " ", fromRight), whole: words.join(" ") };
}
