// What a layout is given, and what it draws on. Layouts work from left to right, and the scene
// mirrors their places for a sentence that is written from the right.

import { movedCard } from "./draw-cards.js";
import { svgShape } from "./draw-text.js";

/** @import { Card } from "./draw-cards.js" */
/** @import { HungEdge } from "./draw-edges.js" */
/** @import { TreeNode } from "./nodes.js" */
/** @import { Property } from "./types.js" */

/**
 * What is to be shown of a tree. The sets and maps are of nodes' ids.
 * @typedef {object} ShownTree
 * @property {TreeNode[]} nodes
 * @property {Property[]} properties
 * @property {boolean} fromRight
 * @property {Map<number, number[]>} numbers of the violations at a node
 * @property {Set<number>} blamed the daughters in violated instances
 * @property {Set<number>} edited
 * @property {[dependent: number, head: number]} [suggestedArc]
 * @property {Set<number>} lit
 * @property {Set<number>} folded
 * @property {boolean} features whether nodes show their features
 * @property {Set<number>} toggled the nodes that do the opposite
 */

const SCENE_MARGIN = 10;

export class TreeScene {
  /**
   * @param {ShownTree} view
   * @param {number} width
   * @param {number} height
   */
  constructor(view, width, height) {
    this.view = view;
    this.width = width + 2 * SCENE_MARGIN;
    this.height = height + 2 * SCENE_MARGIN;
    this.mirror = view.fromRight ? width : null;
    this.lines = svgShape("g", { "aria-hidden": "true" });
    this.cards = svgShape("g");
    /** The cards at the bottom that stay in sight while the rest scrolls, and their height. */
    this.foot = svgShape("g");
    this.footHeight = 0;
    if (view.fromRight) {
      this.lines.setAttribute("transform", `translate(${width}) scale(-1 1)`);
    }
    /** @type {Map<number, SVGElement>} the card of each node that the keyboard can reach */
    this.items = new Map();
  }

  /** @returns {{body: string, foot: string}} the `viewBox` of each part */
  viewBoxes() {
    const foot = this.footHeight + SCENE_MARGIN;
    const body = this.height - foot;
    return {
      body: [-SCENE_MARGIN, -SCENE_MARGIN, this.width, body].join(" "),
      foot: [-SCENE_MARGIN, body - SCENE_MARGIN, this.width, foot].join(" "),
    };
  }

  /**
   * @param {string} path
   * @param {string} classes
   */
  line(path, classes) {
    this.lines.append(svgShape("path", { class: classes, d: path }));
  }

  /** @param {TreeNode} node at the lower end of the branch, or the dependent of the arc */
  branchStates({ id, ignored, mother }) {
    const { blamed, lit } = this.view;
    return { ignored, blamed: blamed.has(id), lit: lit.has(id) && lit.has(mother?.id ?? -1) };
  }

  /**
   * Places a card that stands for a node, so that a click on it is a click on the node.
   * @param {Card} card
   * @param {{x: number, top: number, node: number, classes: string, title: string}} where
   * @returns {SVGElement}
   */
  place(card, { x, top, node, classes, title }) {
    const shape = movedCard(card, this.mirrored(x), top);
    shape.setAttribute("class", classes);
    shape.setAttribute("aria-hidden", "true");
    shape.dataset.node = String(node);
    shape.append(svgShape("title", {}, [title]));
    return this.cards.appendChild(shape);
  }

  /**
   * Places the card that the keyboard and a screen reader know a node by. Levels count from 1.
   * @param {Card} card
   * @param {TreeNode[]} nodes that node, and among arcs its head word
   * @param {{x: number, top: number, level: number, kind: string, name: string}} where
   */
  placeNode(card, nodes, { x, top, level, kind, name }) {
    const marks = marksOfNodes(this.view, nodes);
    const { numbers, ...states } = marks;
    const classes = stateClasses(`tree-node ${kind}`, { ...states, violated: numbers.length > 0 });
    const node = nodes[0].id;
    const shape = this.place(card, { x, top, node, classes, title: spokenNode(name, marks) });
    shape.removeAttribute("aria-hidden");
    shape.setAttribute("role", "treeitem");
    shape.setAttribute("aria-level", String(level));
    this.items.set(node, shape);
    return shape;
  }

  /**
   * @param {HungEdge} edge
   * @param {number} top where its ends are
   */
  dependency({ from, to, depth, drop, title, card, x }, top) {
    const side = Math.sign(to - from);
    const [start, end] = [from + 5 * side, to - 6 * side];
    const turn = side * Math.min(8, Math.abs(end - start) / 2);
    const [knee, bottom] = [top + depth - 8, top + depth];
    const curve =
      `M${start} ${top}V${knee}Q${start} ${bottom} ${start + turn} ${bottom}` +
      `H${end - turn}Q${end} ${bottom} ${end} ${knee}V${top + 5}`;
    const shapes = [
      svgShape("title", {}, [title]),
      svgShape("path", { class: "tree-reach", d: curve }),
      svgShape("path", { d: curve }),
      svgShape("path", { class: "tree-arrow", d: `M${end} ${top}l3 6.5h-6z` }),
    ];
    this.lines.append(svgShape("g", { class: "tree-dependency" }, shapes));
    const label = movedCard(card, this.mirrored(x), bottom + drop - card.height / 2);
    label.setAttribute("class", "tree-edge-label");
    label.setAttribute("aria-hidden", "true");
    this.cards.append(label);
  }

  /** @param {number} x */
  mirrored(x) {
    return this.mirror === null ? x : this.mirror - x;
  }
}

/**
 * @param {string} base
 * @param {Record<string, boolean>} states
 * @returns {string} the base class, and `is-NAME` for each state that holds
 */
export function stateClasses(base, states) {
  const held = Object.keys(states).filter((name) => states[name]);
  return [base, ...held.map((name) => `is-${name}`)].join(" ");
}

/**
 * @param {ShownTree} view
 * @param {TreeNode[]} nodes that one card stands for
 */
export function marksOfNodes(view, nodes) {
  return {
    numbers: nodes.flatMap((node) => view.numbers.get(node.id) ?? []).sort((a, b) => a - b),
    edited: nodes.some((node) => view.edited.has(node.id)),
    ignored: nodes.some((node) => node.ignored),
    lit: nodes.some((node) => view.lit.has(node.id)),
  };
}

/**
 * @param {string} name
 * @param {{numbers: number[], edited: boolean, ignored: boolean}} marks
 * @returns {string} what the marks of a node say, in words
 */
function spokenNode(name, { numbers, edited, ignored }) {
  const parts = [name];
  if (numbers.length > 0) {
    parts.push(`violation ${numbers.join(", ")}`);
  }
  if (edited) {
    parts.push("edited");
  }
  if (ignored) {
    parts.push("ignored by the grammar");
  }
  return parts.join("; ");
}
