// Working through the violations that the filters leave: where a key leads, and marking.

import { noChoice } from "./route.js";

/** @import { App } from "./app.js" */
/** @import { Mark } from "./marks.js" */
/** @import { Tree, Violation } from "./types.js" */

/** @typedef {{tree: Tree, violation: Violation, was: Mark | undefined}} MarkChange */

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

  /** @param {Violation} violation */
  markOf(violation) {
    return this.app.marks.of(this.tree, violation);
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
      .wanted(this.tree)
      .filter((one) => (this.violations.indexOf(one) - chosen) * step > 0);
    // In a diff, a tree that has only lost violations is worth a stop too.
    const hasSome = (/** @type {Tree} */ tree) => Boolean(tree.now.violations ?? tree.change);
    const next = beyond.length > 0 ? this.tree : selection.neighbour(this.tree, step, hasSome);
    if (next) {
      const candidates = next === this.tree ? beyond : selection.wanted(next);
      this.open(next, candidates.at(step > 0 ? 0 : -1));
    } else {
      this.app.say(`This is the ${step > 0 ? "last" : "first"} violation of the list.`);
    }
  }

  /** @param {Mark | undefined} mark for the chosen violation */
  mark(mark) {
    const { app, tree } = this;
    const violation = this.violations[this.chosen()];
    if (!violation) {
      app.say(app.data.diff ? "Choose a violation of the new grammar." : "Choose a violation.");
      return;
    }
    app.changes.push({ tree, violation, was: this.markOf(violation) });
    app.marks.set(tree, violation, mark);
    app.marksChanged();
    const done = mark ? `Marked as ${markInWords(mark)}.` : "Mark removed.";
    const sought = ["", "unmarked"].includes(app.route.mark) ? "unmarked violation" : "other";
    app.say(!mark || this.advance() ? done : `${done} No ${sought} follows.`);
    app.justMarked = true;
  }

  /** Takes back the last mark, and returns to its violation. */
  undo() {
    const { app } = this;
    const change = app.changes.pop();
    if (!change) {
      app.say("There is no mark to undo.");
      return;
    }
    const { tree, violation, was } = change;
    app.marks.set(tree, violation, was);
    app.marksChanged();
    this.open(tree, violation);
    app.say(was ? `Marked as ${markInWords(was)} again.` : "Mark removed.");
    app.justMarked = true;
  }

  /** A reviewer who has gone to a marked violation means that one, and not the last. */
  undoOrRemove() {
    const { app, tree } = this;
    const violation = this.violations[this.chosen()];
    if (app.justMarked || !violation || !this.markOf(violation)) {
      this.undo();
      return;
    }
    app.changes = app.changes.filter((change) => change.violation !== violation);
    app.marks.set(tree, violation, undefined);
    app.marksChanged();
    app.say("Mark removed.");
  }

  /** @returns {boolean} whether one follows with the filter's mark, or else with none */
  advance() {
    const selection = this.app.selection();
    /** @param {Tree} tree */
    const due = (tree) => selection.withMark(tree, this.app.route.mark || "unmarked");
    const later = due(this.tree).find((one) => this.violations.indexOf(one) > this.chosen());
    const next = later
      ? this.tree
      : selection.neighbour(this.tree, 1, (tree) => due(tree).length > 0);
    if (next) {
      this.open(next, later ?? due(next)[0]);
    }
    return next !== undefined;
  }
}

/** @param {Mark} mark */
function markInWords(mark) {
  return mark === "error" ? "an error" : mark;
}
