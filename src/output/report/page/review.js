// Working through the violations that the filters leave: where a key leads, and marking.

import { markButtons } from "./mark-buttons.js";
import { marksFor } from "./marks.js";
import { noChoice } from "./route.js";

/** @import { App } from "./app.js" */
/** @import { Mark } from "./marks.js" */
/** @import { Repair, Tree, Violation } from "./types.js" */

/** @typedef {{tree: Tree, marked: Violation | Repair, was: Mark | undefined}} MarkChange */

export class Review {
  /**
   * @param {App} app
   * @param {Tree} tree the open one
   */
  constructor(app, tree) {
    this.app = app;
    this.tree = tree;
    this.violations = tree.now.violations ?? [];
    this.noun = tree.entry ? "entry" : "violation";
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

  /** @param {Violation} violation the chosen one */
  buttonsFor(violation) {
    return markButtons(this, marksFor(violation), this.markOf(violation), (one) => this.mark(one));
  }

  /** @param {Repair} repair the tree's */
  buttonsForRepair(repair) {
    const now = this.app.marks.ofRepair(this.tree);
    return markButtons(this, marksFor(repair), now, (one) => this.markRepair(one));
  }

  /**
   * @param {Tree} tree
   * @param {Violation | Repair} [chosen]
   */
  open(tree, chosen) {
    const index = (tree.now.violations ?? []).findIndex((one) => one === chosen);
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
      const noun = this.tree.entry ? "entry" : "tree";
      this.app.say(`This is the ${step > 0 ? "last" : "first"} ${noun} of the list.`);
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
      this.app.say(`This is the ${step > 0 ? "last" : "first"} ${this.noun} of the list.`);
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
    if (mark && !marksFor(violation).includes(mark)) {
      app.say(
        violation.change
          ? "Press y to accept this suggestion, or r to reject it."
          : "Nothing is suggested here. Press e for an error, or a if it is acceptable.",
      );
      return;
    }
    app.changes.push({ tree, marked: violation, was: this.markOf(violation) });
    app.marks.set(tree, violation, mark);
    app.marksChanged();
    const done = mark ? `Marked as ${markInWords(mark)}.` : "Mark removed.";
    const sought = ["", "unmarked"].includes(app.route.mark) ? `unmarked ${this.noun}` : "other";
    app.say(!mark || this.advance() ? done : `${done} No ${sought} follows.`);
    app.justMarked = true;
  }

  /** @param {Mark | undefined} mark for the tree's repair */
  markRepair(mark) {
    const { app, tree } = this;
    if (!tree.repair?.change) {
      app.say("This tree has no repair.");
      return;
    }
    app.changes.push({ tree, marked: tree.repair, was: app.marks.ofRepair(tree) });
    app.marks.set(tree, tree.repair, mark);
    app.marksChanged();
    const selection = app.selection();
    const due = app.route.repair || "unmarked";
    const next = mark && selection.neighbour(tree, 1, (one) => selection.hasRepair(one, due));
    if (next) {
      this.open(next);
    }
    const done = mark ? `Repair ${mark}.` : "Mark removed.";
    app.say(!mark || next ? done : `${done} No other ${due} repair follows.`);
    app.justMarked = true;
  }

  /** @param {"accepted" | "rejected"} mark for the entry's suggestion, or else for the repair */
  decide(mark) {
    if (this.tree.entry) {
      this.mark(mark);
    } else {
      this.markRepair(mark);
    }
  }

  /** Takes back the last mark, and returns to its violation. */
  undo() {
    const { app } = this;
    const change = app.changes.pop();
    if (!change) {
      app.say("There is no mark to undo.");
      return;
    }
    const { tree, marked, was } = change;
    app.marks.set(tree, marked, was);
    app.marksChanged();
    this.open(tree, marked);
    app.say(was ? `Marked as ${markInWords(was)} again.` : "Mark removed.");
    app.justMarked = true;
  }

  /** A reviewer who has gone to a marked violation or repair means that one, and not the last. */
  undoOrRemove() {
    const { app, tree } = this;
    const violation = this.violations[this.chosen()];
    const repair = app.marks.ofRepair(tree) && tree.repair;
    const marked = violation && this.markOf(violation) ? violation : repair;
    if (app.justMarked || !marked) {
      this.undo();
      return;
    }
    app.changes = app.changes.filter((change) => change.marked !== marked);
    app.marks.set(tree, marked, undefined);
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
