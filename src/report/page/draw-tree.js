// One tree in the page.

import { nodesOf } from "./nodes.js";

/** @typedef {"bad" | "good" | "edit"} Tone of a violated instance, a satisfied one, or an edit */

/**
 * @typedef {object} DrawingOptions
 * @property {boolean} [arcs] draw arcs over the sentence, as for CoNLL-U
 * @property {number[]} [edited] the nodes to mark as edited by a repair
 * @property {import("./types.js").Property[]} [properties] those that the analysis refers to, if
 *   they are not `data.overview`'s
 * @property {string} [name] what a screen reader calls the tree
 * @property {(node: number) => void} [onChoose] called when a node is clicked, or Enter is pressed
 */

/**
 * Replaces the content of `container` with a tree that scrolls within the container's width, and
 * its own buttons for zoom. Violations are numbered from 1, in the order of `analysis.violations`.
 * The tree is one tab stop, and keeps the arrows, Home, End, Enter, Space, + and - to itself.
 */
export class Drawing {
  /**
   * @param {HTMLElement} container
   * @param {import("./types.js").Data} data
   * @param {import("./types.js").Analysis} analysis
   * @param {DrawingOptions} [options]
   */
  constructor(container, data, analysis, options = {}) {
    this.container = container;
    this.options = options;
    this.nodes = nodesOf(data, analysis);
  }

  /**
   * Lights these nodes and no others, unfolds what hides them, and scrolls to them.
   * @param {number[]} ids an instance's node and then its daughters, or an edit's nodes; or none
   * @param {Tone} [tone]
   */
  light(ids, tone = "bad") {
    this.lit = { ids, tone };
  }

  /** @param {boolean} shown whether every node shows its features */
  showFeatures(shown) {
    this.features = shown;
  }

  /** @param {boolean} unfolded false folds the clean subtrees of a large tree, as at the start */
  unfoldAll(unfolded) {
    this.unfolded = unfolded;
  }
}
