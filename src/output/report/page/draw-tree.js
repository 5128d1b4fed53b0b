// One tree in the page: what is lit, folded and open in it, and how the reader changes that.

import { drawArcs, fitsArcs } from "./draw-arcs.js";
import { cleanPhrases, foldablePhrases } from "./draw-folds.js";
import { nodeAfterKey } from "./draw-keys.js";
import { drawPhrases } from "./draw-phrases.js";
import { runsFromRight } from "./draw-text.js";
import { TreeViewport } from "./draw-viewport.js";
import { nodesOf } from "./nodes.js";

/** @import { ShownTree } from "./draw-scene.js" */
/** @import { Analysis, Data, Property, Violation } from "./types.js" */

const TREE_KEYS = "Arrows: move. Enter: features. Space: fold.";
const ARC_KEYS = "Arrows: move. Enter: features.";

let drawingsMade = 0;

/** @typedef {"bad" | "good" | "edit"} Tone of a violated instance, a satisfied one, or an edit */

/**
 * @typedef {object} DrawingOptions
 * @property {boolean} [arcs] draw arcs over the sentence, as for CoNLL-U
 * @property {number[]} [edited] the nodes to mark as edited by a repair
 * @property {Property[]} [properties] those that the analysis refers to, if
 *   they are not `data.overview`'s
 * @property {import("./types.js").Entry} [entry] of an audit, which the one violation stands for
 * @property {string} [name] what a screen reader calls the tree
 * @property {(node: number) => void} [onChoose] called when a node is clicked, or Enter is pressed
 */

/**
 * Replaces the content of `container` with a tree that scrolls within the container's width, and
 * its own buttons for zoom. Violations are numbered from 1, in the order of `analysis.violations`.
 * The tree is one tab stop, and keeps the arrows, Home, End, Enter, Space, +, - and 0 to itself.
 */
export class Drawing {
  /**
   * @param {HTMLElement} container
   * @param {Data} data
   * @param {Analysis} analysis
   * @param {DrawingOptions} [options]
   */
  constructor(container, data, analysis, options = {}) {
    const nodes = nodesOf(data, analysis);
    const violations = analysis.violations ?? [];
    const { entry } = options;
    const [own] = violations[0]?.nodes ?? [];
    const mother = entry?.suggestion?.mother;
    this.arcs = Boolean(options.arcs) && fitsArcs(nodes);
    /** @type {ShownTree} */
    this.view = {
      nodes,
      properties: options.properties ?? data.overview.properties,
      fromRight: runsFromRight(nodes.flatMap((node) => node.word ?? [])),
      numbers: violationNumbers(violations, entry?.rank ?? 1),
      blamed: new Set(violations.flatMap((violation) => violation.nodes.slice(1))),
      edited: new Set(mother === undefined || this.arcs ? options.edited : [mother]),
      suggestedArc: mother === undefined ? undefined : [own, mother],
      lit: new Set(),
      folded: new Set(),
      features: false,
      toggled: new Set(entry?.suggestion?.isFeature ? [own, ...entry.related] : []),
    };
    this.onChoose = options.onChoose;
    this.idPrefix = `tree-${++drawingsMade}-node-`;
    /** The node that the keyboard is at. */
    this.current = options.edited?.[0] ?? violations[0]?.nodes[0] ?? 0;
    /** @type {Map<number, SVGElement>} */
    this.items = new Map();
    this.viewport = new TreeViewport(options.name ?? "Tree", Boolean(entry));

    const { svg, sheet, element } = this.viewport;
    sheet.addEventListener("click", (event) => this.clicked(event));
    svg.addEventListener("keydown", (event) => this.pressed(event));
    this.viewport.caption.dataset.keys = this.arcs ? ARC_KEYS : TREE_KEYS;
    container.replaceChildren(element);
    if (nodes.length === 0) {
      element.replaceChildren("This tree has no words.");
    }
    this.unfoldAll(false);
  }

  /**
   * Lights these nodes and no others, unfolds what hides them, and scrolls to them.
   * @param {number[]} ids an instance's node and then its daughters, or an edit's nodes; or none
   * @param {Tone} [tone]
   */
  light(ids, tone = "bad") {
    if (ids.length === 0 && this.view.lit.size === 0) {
      return;
    }
    this.view.lit = new Set(ids);
    this.viewport.sheet.dataset.tone = tone;
    this.current = ids[0] ?? this.current;
    this.unfoldLit();
    this.draw();
    this.revealSoon();
  }

  /** @param {number} id of a node to scroll to, if nothing is lit */
  scrollToNode(id) {
    this.moveTo(id);
    this.revealSoon();
  }

  /** @param {boolean} shown whether every node shows its features */
  showFeatures(shown) {
    if (shown === this.view.features) {
      return;
    }
    this.view.features = shown;
    this.view.toggled.clear();
    this.draw();
    this.revealSoon();
  }

  /** @param {boolean} unfolded false folds the clean subtrees of a large tree, as at the start */
  unfoldAll(unfolded) {
    const before = this.view.folded;
    this.view.folded = unfolded || this.arcs ? new Set() : cleanPhrases(this.view);
    this.unfoldLit();
    const { folded } = this.view;
    const same = folded.size === before.size && [...folded].every((id) => before.has(id));
    if (!same || this.items.size === 0) {
      this.draw();
      this.revealSoon();
    }
  }

  /** @private */
  unfoldLit() {
    const { nodes, lit, folded } = this.view;
    for (const id of lit) {
      for (let node = nodes[id].mother; node; node = node.mother) {
        folded.delete(node.id);
      }
    }
  }

  /** @private */
  draw() {
    if (this.view.nodes.length === 0) {
      return;
    }
    const scene = this.arcs ? drawArcs(this.view) : drawPhrases(this.view);
    this.items = scene.items;
    for (const [id, item] of this.items) {
      item.id = this.idPrefix + id;
    }
    this.viewport.show(scene);
    this.moveTo(this.current);
  }

  /**
   * @private
   * @param {number} id
   * @returns {number} the node that stands for it: itself, its triangle, or the phrase of its word
   */
  shownFor(id) {
    let node = this.view.nodes[id];
    while (!this.items.has(node.id) && node.mother) {
      node = node.mother;
    }
    return node.id;
  }

  /**
   * @private
   * @param {number} id
   */
  moveTo(id) {
    this.items.get(this.current)?.classList.remove("is-current");
    this.current = this.shownFor(id);
    this.items.get(this.current)?.classList.add("is-current");
    this.viewport.svg.setAttribute("aria-activedescendant", this.idPrefix + this.current);
  }

  /**
   * Scrolls to what is lit, or else to the current node and the edits; a drawing that is not yet in
   * the page has no size, and waits for the next frame.
   * @private
   */
  revealSoon() {
    if (this.items.size === 0) {
      return;
    }
    const reveal = () => {
      // The daughters matter more than their mother, who may be far from both.
      const [mother = this.current, ...daughters] = this.view.lit;
      const ids = [...daughters, mother];
      const shapes = ids.flatMap((id) => this.items.get(this.shownFor(id)) ?? []);
      const marked = this.view.lit.size > 0 ? ".is-lit[data-node]" : ".tree-pencil";
      const more = this.viewport.sheet.querySelectorAll(marked);
      this.viewport.reveal([...shapes, ...more]);
    };
    if (this.viewport.scroller.clientWidth > 0) {
      reveal();
    } else {
      requestAnimationFrame(reveal);
    }
  }

  /**
   * Puts the current node into a set or takes it out, and keeps it where it was on the screen.
   * @private
   * @param {Set<number>} set
   */
  toggleCurrentIn(set) {
    if (!set.delete(this.current)) {
      set.add(this.current);
    }
    const frame = () =>
      this.items.get(this.current)?.querySelector("rect")?.getBoundingClientRect();
    const before = frame();
    this.draw();
    const after = frame();
    if (before && after) {
      this.viewport.scroller.scrollBy(after.x - before.x, after.y - before.y);
    }
  }

  /** @private */
  chooseCurrent() {
    const { nodes, folded, toggled, numbers } = this.view;
    const id = this.current;
    this.toggleCurrentIn(folded.has(id) ? folded : toggled);
    // Among arcs a word is its phrase, unless only its leaf is at fault.
    const leaf = this.arcs ? nodes[id].head : null;
    this.onChoose?.(leaf && numbers.has(leaf.id) && !numbers.has(id) ? leaf.id : id);
  }

  /** @private */
  foldCurrent() {
    if (!this.arcs && foldablePhrases(this.view.nodes).has(this.current)) {
      this.toggleCurrentIn(this.view.folded);
    }
  }

  /**
   * @private
   * @param {MouseEvent} event
   */
  clicked(event) {
    const shape = event.target instanceof Element ? event.target.closest("[data-node]") : null;
    if (!shape) {
      return;
    }
    this.viewport.svg.focus({ preventScroll: true });
    this.moveTo(Number(shape.getAttribute("data-node")));
    if (event.shiftKey) {
      this.foldCurrent();
    } else {
      this.chooseCurrent();
    }
  }

  /**
   * @private
   * @param {KeyboardEvent} event
   */
  pressed(event) {
    if (event.ctrlKey || event.metaKey || event.altKey) {
      return;
    }
    const { key } = event;
    const { nodes, fromRight } = this.view;
    const shown = [...this.items.keys()].map((id) => nodes[id]);
    const next = nodeAfterKey(key, nodes[this.current], shown, { arcs: this.arcs, fromRight });
    if (next) {
      this.moveTo(next.id);
      this.items.get(next.id)?.scrollIntoView({ block: "nearest", inline: "nearest" });
    } else if (key === "Enter") {
      this.chooseCurrent();
    } else if (key === " ") {
      this.foldCurrent();
    } else if (key === "+" || key === "=") {
      this.viewport.zoomBy(1);
    } else if (key === "-") {
      this.viewport.zoomBy(-1);
    } else if (key === "0") {
      this.viewport.toggleFit();
    } else {
      return;
    }
    event.preventDefault();
    event.stopPropagation();
  }
}

/**
 * @param {Violation[]} violations
 * @param {number} first the number of the first
 * @returns {Map<number, number[]>} the numbers of those at each node
 */
function violationNumbers(violations, first) {
  /** @type {Map<number, number[]>} */
  const numbers = new Map();
  violations.forEach(({ nodes: [node] }, index) => {
    if (!numbers.has(node)) {
      numbers.set(node, []);
    }
    numbers.get(node)?.push(index + first);
  });
  return numbers;
}
