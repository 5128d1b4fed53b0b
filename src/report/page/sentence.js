// A tree's words as a line of text, with the offending ones marked.

import { html } from "./dom.js";
import { runsFromRight } from "./draw-text.js";
import { leavesOf } from "./nodes.js";
import { isolated } from "./wording.js";

/** @import { TreeNode } from "./nodes.js" */
/** @import { Analysis, Data, Violation } from "./types.js" */

/**
 * Much quicker than decoding the nodes, which a search of every tree cannot afford.
 * @param {Data} data
 * @param {Analysis} analysis
 * @returns {string[]} in the order of the sentence
 */
export function wordsOfSentence(data, { nodes, order }) {
  /** @type {string[]} */
  const words = [];
  let leaves = 0;
  for (let at = 0; at < nodes.length; at += 2) {
    if (data.labels[nodes[at]].leaf) {
      words[order?.[leaves] ?? leaves] = data.words[nodes[at + 1]];
      leaves++;
    }
  }
  return words;
}

/**
 * The words of each instance's daughters, or of its node if it has none. In a dependency tree, a
 * phrase's head word stands for it.
 * @param {TreeNode[]} nodes
 * @param {Violation[]} violations
 * @param {boolean} arcs
 * @returns {Set<TreeNode>} leaves
 */
export function offendingLeaves(nodes, violations, arcs) {
  const ids = violations.flatMap((one) => (one.nodes.length > 1 ? one.nodes.slice(1) : one.nodes));
  const offenders = [...new Set(ids)].map((id) => nodes[id]);
  return new Set(
    offenders.flatMap((node) => (arcs && node.head ? [node.head] : leavesOf(nodes, node))),
  );
}

/**
 * @param {TreeNode[]} leaves
 * @param {Set<TreeNode>} offending
 * @param {number} [most] words to show, from a little before the first offending one
 */
export function sentenceLine(leaves, offending, most = Infinity) {
  const first = leaves.findIndex((leaf) => offending.has(leaf));
  const start = Math.max(0, Math.min(first - 10, leaves.length - most));
  const dir = runsFromRight(leaves.map((leaf) => leaf.word ?? "")) ? "rtl" : "ltr";
  const line = html("span", { class: "sentence", dir, lang: "" }, start > 0 && "… ");
  /** @type {HTMLElement} */
  let run = line;
  for (const leaf of leaves.slice(start, start + most)) {
    if (!offending.has(leaf)) {
      run = line;
    }
    run.append(line.hasChildNodes() ? " " : "");
    if (offending.has(leaf) && run === line) {
      run = line.appendChild(html("mark"));
    }
    run.append(isolated(leaf.word ?? ""));
  }
  line.append(start + most < leaves.length ? " …" : "");
  return line;
}
