// The nodes of an analysis, decoded from the page's packed data. Trees may be thousands of levels
// deep, so nothing here recurses: a loop over the nodes goes down, and a loop backwards goes up.

/** @import { Analysis, Data, Label, LocalTree } from "./types.js" */

/**
 * @typedef {object} TreeNode
 * @property {number} id its number in preorder, and its index among the nodes
 * @property {Label} label
 * @property {string | null} word null for a phrase
 * @property {number} place of a leaf in the sentence, from 0; of a phrase, that of its first word
 * @property {number} end the id after those of all the nodes below it
 * @property {number} size the words that it covers
 * @property {boolean} ignored the grammar does not see it
 * @property {TreeNode | null} mother
 * @property {TreeNode[]} daughters
 * @property {TreeNode[]} kept the daughters that are not ignored: daughter i is `kept[i - 1]`
 * @property {TreeNode | null} head in a dependency tree, its head word; a leaf heads itself
 * @property {LocalTree | null} local null for a leaf
 */

/**
 * @param {Data} data
 * @param {Analysis} analysis
 * @returns {TreeNode[]} in preorder
 */
export function nodesOf(data, analysis) {
  /** @type {TreeNode[]} */
  const nodes = [];
  /** @type {TreeNode | null} */
  let mother = null;
  let leaves = 0;
  for (let id = 0; 2 * id < analysis.nodes.length; id++) {
    const label = data.labels[analysis.nodes[2 * id]];
    const content = analysis.nodes[2 * id + 1];
    /** @type {TreeNode} */
    const node = {
      id,
      label,
      word: label.leaf ? data.words[content] : null,
      place: Infinity,
      end: id + 1,
      size: 0,
      ignored: label.judged === null || (mother?.ignored ?? false),
      mother,
      daughters: [],
      kept: [],
      head: null,
      local: label.leaf ? null : data.locals[content],
    };
    if (label.leaf) {
      node.place = analysis.order?.[leaves] ?? leaves;
      node.size = 1;
      node.head = node;
      leaves++;
    }
    nodes.push(node);
    mother?.daughters.push(node);
    mother = node;
    while (mother && mother.daughters.length === (mother.local?.[0] ?? 0)) {
      mother = mother.mother;
    }
  }
  for (let id = nodes.length - 1; id >= 0; id--) {
    inheritFromDaughters(nodes[id]);
  }
  return nodes;
}

/** @param {TreeNode} node */
function inheritFromDaughters(node) {
  if (node.label.leaf) {
    return;
  }
  for (const daughter of node.daughters) {
    node.place = Math.min(node.place, daughter.place);
    node.end = daughter.end;
    node.size += daughter.size;
  }
  node.kept = node.daughters.filter((daughter) => !daughter.ignored);
  node.ignored ||= node.kept.length === 0;
  node.head = node.daughters.find((daughter) => daughter.label.leaf) ?? null;
}

/**
 * @param {TreeNode[]} nodes of a whole tree
 * @param {TreeNode} [top] one of them, if only the words below it are wanted
 * @returns {TreeNode[]} the leaves, in the order of the sentence
 */
export function leavesOf(nodes, top) {
  const below = top ? nodes.slice(top.id, top.end) : nodes;
  return below.filter((node) => node.label.leaf).sort((a, b) => a.place - b.place);
}

/**
 * @param {TreeNode} node
 * @returns {string} its category as the file has it, or "" if it has none
 */
export function categoryOf(node) {
  return (node.label.file.cat ?? []).join("|");
}

/**
 * @param {TreeNode} node
 * @returns {string} its category, function tags and indices, as in NP-SBJ-1
 */
export function nameOfNode(node) {
  // Alpino writes "--" for a node without a function.
  const tags = (node.label.file.func ?? []).filter((tag) => tag !== "--");
  return [categoryOf(node), ...tags].join("-") + (node.label.indices ?? "");
}

/**
 * @param {TreeNode} leaf of a dependency tree
 * @returns {string} its ID, tag and relation
 */
export function nameOfWord(leaf) {
  return `${leaf.place + 1} ${categoryOf(leaf)} ${leaf.mother ? relationOf(leaf.mother) : ""}`;
}

/**
 * @param {TreeNode} node
 * @returns {number[][]} the instances that it satisfies, as in a LocalTree
 */
export function satisfiedAt(node) {
  return node.local?.[1] ?? node.label.satisfied ?? [];
}

/**
 * @param {TreeNode} phrase of a dependency tree
 * @returns {string} its relation in full: nsubj:pass, where the tags are that and nsubj
 */
export function relationOf(phrase) {
  const tags = phrase.label.file.func ?? [];
  return tags.reduce((longest, tag) => (tag.length > longest.length ? tag : longest), "");
}
