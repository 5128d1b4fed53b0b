// The trees and violations that a route's filters leave, and the way from one to the next.

import { kindOfSuggestion, layerOfEntry } from "./entries.js";
import { Search } from "./search.js";

/** @import { Marks } from "./marks.js" */
/** @import { Route } from "./route.js" */
/** @import { Data, Tree, Violation } from "./types.js" */

/**
 * @param {Data} data
 * @param {string} order
 */
function treesInOrder({ trees }, order) {
  if (order === "file") {
    return [...trees].sort((a, b) => a.at - b.at);
  }
  const count = (/** @type {Tree} */ tree) => tree.now.violations?.length ?? 0;
  return order === "violations" ? [...trees].sort((a, b) => count(b) - count(a)) : trees;
}

export class TreeSelection {
  /**
   * @param {Data} data
   * @param {Marks} marks
   * @param {Route} route
   */
  constructor(data, marks, route) {
    this.data = data;
    this.marks = marks;
    this.route = route;
    this.search = new Search(data, route.q);
    /** Every tree, since one that was just marked may have left the selection. */
    this.ordered = treesInOrder(data, route.order);
  }

  trees() {
    return this.ordered.filter((tree) => this.holds(tree));
  }

  /** @param {Tree} tree */
  holds(tree) {
    const { property, bar, file, change, layer, suggestion, mark, repair } = this.route;
    return (
      (!bar || String(tree.now.bar) === bar) &&
      (!file || this.data.files[tree.file] === file) &&
      (!change || tree.change === change) &&
      (!layer || layerOfEntry(tree) === layer) &&
      (!suggestion || kindOfSuggestion(tree) === suggestion) &&
      (!repair || this.hasRepair(tree, repair)) &&
      (!(property || mark) || this.wanted(tree).length + this.goneViolations(tree).length > 0) &&
      this.search.matches(tree)
    );
  }

  /**
   * @param {Tree} tree
   * @param {string} mark or "unmarked"
   */
  hasRepair(tree, mark) {
    return Boolean(tree.repair?.change) && (this.marks.ofRepair(tree) ?? "unmarked") === mark;
  }

  /** @param {Tree} tree its violations of the chosen property, and in a diff the new ones alone */
  violations(tree) {
    const ofProperty = this.ofProperty(tree.now.violations, this.data.overview);
    return ofProperty.filter((one) => !this.data.diff || one.changed);
  }

  /**
   * Those that Marks.tally counts: in a diff, an old violation only once it has a mark.
   * @param {Tree} tree
   * @param {string} mark or "unmarked"
   */
  withMark(tree, mark) {
    if (mark === "unmarked") {
      return this.violations(tree).filter((one) => !this.marks.of(tree, one));
    }
    const ofProperty = this.ofProperty(tree.now.violations, this.data.overview);
    return ofProperty.filter((one) => this.marks.of(tree, one) === mark);
  }

  /** @param {Tree} tree its violations that all the filters leave */
  wanted(tree) {
    return this.route.mark ? this.withMark(tree, this.route.mark) : this.violations(tree);
  }

  /** @param {Tree} tree in a diff, likewise those that only the old grammar finds */
  goneViolations(tree) {
    const { diff } = this.data;
    // They cannot be marked, so they answer to no filter of marks.
    return diff && !this.route.mark
      ? this.ofProperty(tree.before?.violations, diff.before).filter((one) => one.changed)
      : [];
  }

  /**
   * @param {Violation[] | undefined} violations
   * @param {import("./types.js").Overview} overview
   */
  ofProperty(violations, overview) {
    const { property } = this.route;
    return (violations ?? []).filter(
      (one) => !property || overview.properties[one.property].id === property,
    );
  }

  /**
   * @param {Tree} tree
   * @param {1 | -1} step
   * @param {(other: Tree) => boolean} [wanted]
   * @returns {Tree | undefined} the nearest selected tree in that direction
   */
  neighbour(tree, step, wanted = () => true) {
    for (let at = this.ordered.indexOf(tree) + step; this.ordered[at]; at += step) {
      if (this.holds(this.ordered[at]) && wanted(this.ordered[at])) {
        return this.ordered[at];
      }
    }
    return undefined;
  }

  /**
   * @param {Tree} tree
   * @returns {number} how many selected trees come before it
   */
  rankOf(tree) {
    const earlier = this.ordered.slice(0, this.ordered.indexOf(tree));
    return earlier.filter((one) => this.holds(one)).length;
  }
}

/**
 * Names the trees for URLs by their ids, so that a link outlives the report that it came from.
 * @param {Data} data
 * @returns {Map<Tree, string>} a repeated id gains ~2, ~3 and so on, in the order of the files
 */
export function namesOfTrees(data) {
  const names = new Map();
  const taken = new Set();
  const copies = new Map();
  for (const tree of treesInOrder(data, "file")) {
    let name = tree.id;
    while (taken.has(name)) {
      copies.set(tree.id, (copies.get(tree.id) ?? 1) + 1);
      name = `${tree.id}~${copies.get(tree.id)}`;
    }
    taken.add(name);
    names.set(tree, name);
  }
  return names;
}
