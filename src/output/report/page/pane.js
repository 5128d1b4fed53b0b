// One version of a tree: its drawing, with what the grammar says of it.

import { html } from "./dom.js";
import { Drawing } from "./draw-tree.js";
import { EntryCard } from "./entry-card.js";
import { nodesOf } from "./nodes.js";
import { SatisfiedList } from "./satisfied.js";
import { ViolationList } from "./violation-list.js";
import { fitnessText } from "./wording.js";

/** @import { Analysis, Data } from "./types.js" */

/**
 * @typedef {object} PaneOptions
 * @property {string} name
 * @property {boolean} arcs
 * @property {number[]} [edited]
 * @property {import("./types.js").Entry} [entry] of an audit, which is shown for the violations
 * @property {HTMLElement} [preface] comes before the violations
 */

/** @param {Analysis} analysis */
function verdictOn(analysis) {
  if (!analysis.violations) {
    return "strong model";
  }
  return `fitness ${fitnessText(analysis)}${analysis.violated ? "" : ", but not admissible"}`;
}

export class Pane {
  /**
   * @param {Data} data
   * @param {Analysis} analysis
   * @param {PaneOptions & import("./violation-list.js").ViolationListOptions} options
   */
  constructor(data, analysis, options) {
    this.data = data;
    this.analysis = analysis;
    this.options = options;
    this.nodes = nodesOf(data, analysis);
    /** @type {Drawing | undefined} */
    this.drawing = undefined;
    this.canvas = html("div", { class: "pane-canvas" });
    const { entry, review } = options;
    this.violations =
      entry && review ? new EntryCard(review, entry) : new ViolationList(analysis, options);
    this.satisfied = new SatisfiedList(this.nodes, options.properties, options.arcs, (ids) => {
      this.drawing?.light(ids, "good");
    });
    this.findings = html(
      "div",
      { class: "pane-findings" },
      options.preface,
      this.violations.element,
      !entry && this.satisfied.element,
    );
    const verdict = !entry && html("span", { class: "quiet" }, ` · ${verdictOn(analysis)}`);
    this.element = html(
      "section",
      { class: "card pane", "aria-label": options.name },
      html("h2", {}, options.name, verdict),
      this.canvas,
      this.findings,
    );
  }

  /** The pane must be in the document by now, since the drawing measures it. */
  draw() {
    const { arcs, edited, properties, name, entry } = this.options;
    const onChoose = (/** @type {number} */ id) => this.satisfied.showNode(id);
    const options = { arcs, edited, properties, name, entry, onChoose };
    this.drawing ??= new Drawing(this.canvas, this.data, this.analysis, options);
    return this.drawing;
  }

  /** Ends the findings at the window's foot, so that the chosen one and the drawing both show. */
  fitFindings() {
    const top = this.findings.getBoundingClientRect().top + scrollY;
    this.findings.style.setProperty("--top", `${top}px`);
  }

  /** @param {number} index of a violation, or -1 */
  choose(index) {
    this.violations.update(index);
    const nodes = this.analysis.violations?.[index]?.nodes ?? [];
    // The second node is the one that the drawing brings into view first.
    const related = this.options.entry?.related.filter((id) => !nodes.includes(id)) ?? [];
    this.draw().light([...related.slice(0, 1), ...nodes, ...related.slice(1)]);
  }
}
