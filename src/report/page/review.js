// Working through the violations that the filters leave: where a key leads, and marking.

import { markable } from "./marks.js";
import { noChoice } from "./route.js";

/** @import { App } from "./app.js" */
/** @import { Mark } from "./marks.js" */
/** @import { Tree, Violation } from "./types.js" */

export class Review {
  /**
   * @param {App} app
   * @param {Tree} tree the open one
   */
  constructor(app, tree) {
    this.app = app;
    this.tree = tree;
    this.violations = tree.now.violations ?? [];
  }

  /** @returns {number} the index of the chosen violation, or -1 */
  chosen() {
    const index = Number(this.app.route.violation) - 1;
    return this.violations[index] ? index : -1;
  }

  /**
   * @param {Tree} tree
   * @param {Violation} [violation]
   */
  open(tree, violation) {
    const index = violation ? (tree.now.violations ?? []).indexOf(violation) : -1;
    const choice = { ...noChoice, violation: index < 0 ? "" : String(index + 1) };
    if (tree === this.tree) {
      this.app.replace(choice);
    } else {
      this.app.go({ ...choice, id: this.app.names.get(tree) });
    }
  }

  /** @param {1 | -1} step */
  stepTree(step) {
    const next = this.app.selection().neighbour(this.tree, step);
    if (next) {
      this.open(next);
    } else {
      this.app.say(`This is the ${step > 0 ? "last" : "first"} tree of the list.`);
    }
  }

  /** @param {1 | -1} step */
  stepViolation(step) {
    const selection = this.app.selection();
    const chosen = this.chosen();
    const beyond = selection
      .violations(this.tree)
      .filter((one) => (this.violations.indexOf(one) - chosen) * step > 0);
    // In a diff, a tree that has only lost violations is worth a stop too.
    const hasSome = (/** @type {Tree} */ tree) => Boolean(tree.now.violations ?? tree.change);
    const next = beyond.length > 0 ? this.tree : selection.neighbour(this.tree, step, hasSome);
    if (next) {
      const candidates = next === this.tree ? beyond : selection.violations(next);
      this.open(next, candidates.at(step > 0 ? 0 : -1));
    } else {
      this.app.say(`This is the ${step > 0 ? "last" : "first"} violation of the list.`);
    }
  }

  /** @param {Mark | undefined} mark for the chosen violation */
  mark(mark) {
    const { app, tree } = this;
    const chosen = this.chosen();
    if (!markable(tree).includes(this.violations[chosen])) {
      app.say(app.data.diff ? "Choose a violation of the new grammar." : "Choose a violation.");
      return;
    }
    app.marks.set(tree, this.violations[chosen], mark);
    app.marksChanged();
    const done = mark ? `Marked as ${mark === "error" ? "an error" : mark}.` : "Mark removed.";
    app.say(!mark || this.advance() ? done : `${done} No unmarked violation follows.`);
  }

  /** @returns {boolean} whether there was an unmarked violation to go on to */
  advance() {
    const selection = this.app.selection();
    /** @param {Tree} tree */
    const unmarked = (tree) =>
      selection.violations(tree).filter((one) => one.cell && !this.app.marks.of(tree, one));
    const later = unmarked(this.tree).find((one) => this.violations.indexOf(one) > this.chosen());
    const next = later
      ? this.tree
      : selection.neighbour(this.tree, 1, (tree) => unmarked(tree).length > 0);
    if (next) {
      this.open(next, later ?? unmarked(next)[0]);
    }
    return next !== undefined;
  }
}
