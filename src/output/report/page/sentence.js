// A tree's words as a line of text, with the offending ones marked.

import { html } from "./dom.js";
import { runsFromRight } from "./draw-text.js";
import { leavesOf } from "./nodes.js";
import { isolated } from "./wording.js";

/** @import { TreeNode } from "./nodes.js" */
/** @import { Analysis, Data, Label, Violation } from "./types.js" */
/** @import { Token } from "./written-text.js" */

/**
 * Much quicker than decoding the nodes, which a search of every tree cannot afford.
 * @param {Data} data
 * @param {Analysis} analysis
 * @param {(place: number, label: Label) => void} [visit] is called for each word
 * @returns {string[]} in the order of the sentence
 */
export function wordsOfSentence(data, { nodes, order }, visit) {
  /** @type {string[]} */
  const words = [];
  let leaves = 0;
  for (let at = 0; at < nodes.length; at += 2) {
    if (data.labels[nodes[at]].leaf) {
      const place = order?.[leaves] ?? leaves;
      words[place] = data.words[nodes[at + 1]];
      visit?.(place, data.labels[nodes[at]]);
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
 * @param {number} count of words
 * @param {number} most
 * @param {number[]} places of the first offending word and the first found one, or -1
 * @returns {(index: number) => boolean} whether a word is shown: from a little before each place
 */
function wordsShown(count, most, places) {
  /** @type {(place: number, size: number) => number} */
  const startFor = (place, size) => Math.max(0, Math.min(place - 10, count - size));
  const wanted = places.filter((place) => place >= 0);
  const [first = 0, last = first] = wanted.sort((a, b) => a - b);
  const size = last + 10 <= startFor(first, most) + most || count <= most ? most : most / 2;
  const starts = (size < most ? [first, last] : [first]).map((place) => startFor(place, size));
  return (index) => starts.some((start) => index >= start && index < start + size);
}

/**
 * @param {TreeNode[]} leaves
 * @param {Set<TreeNode>} offending
 * @param {number} [most] words to show
 * @param {Token[]} [found] by the search
 */
export function sentenceLine(leaves, offending, most = Infinity, found = []) {
  const tokens = leaves.map(({ place }) =>
    found.find(([first, last]) => first <= place && place <= last),
  );
  const firstOffending = leaves.findIndex((leaf) => offending.has(leaf));
  const isShown = wordsShown(leaves.length, most, [firstOffending, tokens.findIndex(Boolean)]);
  const dir = runsFromRight(leaves.map((leaf) => leaf.word ?? "")) ? "rtl" : "ltr";
  const line = html("span", { class: "sentence", dir, lang: "" });
  /** @type {HTMLElement} */
  let run = line;
  leaves.forEach((leaf, index) => {
    if (!offending.has(leaf) || !isShown(index)) {
      run = line;
    }
    if (!isShown(index)) {
      line.append(index === 0 ? "…" : isShown(index - 1) ? " …" : "");
      return;
    }
    run.append(index > 0 ? " " : "");
    if (offending.has(leaf) && run === line) {
      run = line.appendChild(html("mark"));
    }
    const token = tokens[index];
    run.appendChild(isolated(leaf.word ?? "")).classList.toggle("found", Boolean(token));
    if (token && token[0] < token[1] && token[1] === leaf.place) {
      const written = ["(", isolated(token[2]), ")"];
      run.append(" ", html("span", { class: "quiet", title: "as written" }, written));
    }
  });
  return line;
}
