// The entries of an audit. Each is a Tree of the page's data, whose one violation is the entry.

import { html } from "./dom.js";
import { isolated, spelledOut } from "./wording.js";

/** @import { Data, Suggestion, Tree } from "./types.js" */

/**
 * @param {Tree} tree
 * @returns {string} what its entry has in common with others: "deprel: nsubj → obj", or "head"
 */
export function kindOfSuggestion({ entry }) {
  if (!entry?.suggestion) {
    return "no suggestion";
  }
  const { layer, annotated, suggested, mother } = entry.suggestion;
  return mother === undefined ? `${layer}: ${annotated || "∅"} → ${suggested || "∅"}` : layer;
}

/**
 * @param {Data} data
 * @param {(tree: Tree) => string} nameOf
 * @returns {[string, Tree[]][]} the entries by that name, the commonest first
 */
export function entriesBy({ trees }, nameOf) {
  /** @type {Map<string, Tree[]>} */
  const groups = new Map();
  for (const tree of trees.filter(({ entry }) => entry)) {
    const name = nameOf(tree);
    groups.set(name, groups.get(name) ?? []).get(name)?.push(tree);
  }
  return [...groups].sort(([, a], [, b]) => b.length - a.length);
}

/** @param {Tree} tree */
export function layerOfEntry({ entry }) {
  return entry?.suggestion?.layer ?? "no suggestion";
}

/** @param {Suggestion} suggestion */
export function suggestionTag({ layer, annotated, suggested }) {
  const values = [isolated(annotated || "∅"), " → ", html("b", {}, isolated(suggested || "∅"))];
  return html("span", { class: "tag suggested" }, `${spelledOut(layer)}: `, values);
}

/** @param {Suggestion} suggestion */
export function confidenceNote({ confidence }) {
  return html("span", { class: "quiet" }, `confidence ${confidence.toFixed(2)}`);
}
