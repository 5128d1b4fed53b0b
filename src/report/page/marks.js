// A reviewer's marks. They are known by a tree's content, so they outlive the report.

import { readStored, writeStored } from "./storage.js";

/** @import { Data, Tree, Violation } from "./types.js" */

/** @typedef {"error" | "acceptable"} Mark */

/**
 * @param {string | undefined} text
 * @returns {Mark | undefined}
 */
export function asMark(text) {
  return text === "error" || text === "acceptable" ? text : undefined;
}

/**
 * @param {Tree} tree
 * @param {Violation} violation
 */
export function markKey(tree, violation) {
  return `${tree.record}\t${violation.cell}`;
}

/**
 * @param {Tree} tree
 * @returns {Violation[]} those that a baseline can record
 */
export function markable(tree) {
  return tree.record ? (tree.now.violations ?? []).filter((violation) => violation.cell) : [];
}

export class Marks {
  /** @param {Data} data */
  constructor(data) {
    this.data = data;
    const stored = readStored("mark");
    this.byKey = stored ?? new Map();
    /** Whether a reload would lose marks. */
    this.refused = stored === null;
  }

  /** Takes in what another tab has marked. */
  reload() {
    if (!this.refused) {
      this.byKey = readStored("mark") ?? this.byKey;
    }
  }

  /**
   * @param {Tree} tree
   * @param {Violation} violation
   */
  of(tree, violation) {
    return asMark(this.byKey.get(markKey(tree, violation)));
  }

  /**
   * @param {Tree} tree
   * @param {Violation} violation
   * @param {Mark | undefined} mark
   */
  set(tree, violation, mark) {
    const key = markKey(tree, violation);
    if (mark) {
      this.byKey.set(key, mark);
    } else {
      this.byKey.delete(key);
    }
    if (!writeStored("mark", key, mark)) {
      this.refused = true;
    }
  }

  /** Counts the page's violations. In a diff, an old one counts only if it has a mark. */
  tally() {
    const tally = { error: 0, acceptable: 0, unmarked: 0 };
    for (const tree of this.data.trees) {
      for (const violation of markable(tree)) {
        const mark = this.of(tree, violation);
        if (mark || !this.data.diff || violation.changed) {
          tally[mark ?? "unmarked"]++;
        }
      }
    }
    return tally;
  }
}
