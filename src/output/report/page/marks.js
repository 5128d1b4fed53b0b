// A reviewer's marks. They outlive the report, since each is known by its property and its words.

import { instancesOf, unorderedNodes } from "./faults.js";
import { fingerprintOf, MarkKeys } from "./mark-keys.js";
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
 * Copies of a tree share their marks.
 * @param {Tree} tree
 * @param {Violation} violation
 */
function markSlot(tree, violation) {
  return `${fingerprintOf(tree).content} ${violation.signature} ${violation.site}`;
}

export class Marks {
  /** @param {Data} data */
  constructor(data) {
    this.data = data;
    this.keys = new MarkKeys(data);
    /** @type {Map<string, {mark: Mark, keys: string[]}>} with each stored key that leads to it */
    this.bySlot = new Map();
    /** The stored marks on this page's trees whose property the grammar lacks. */
    this.orphans = 0;
    /** Whether a reload would lose marks. */
    this.refused = false;
    // Under today's key too, a mark can follow one more edit.
    for (const [key, slot] of this.reload()) {
      const entry = this.bySlot.get(slot);
      if (entry && !entry.keys.includes(key) && writeStored("mark", key, entry.mark)) {
        entry.keys.push(key);
      }
    }
  }

  /**
   * Takes in what is stored, which another tab may have changed.
   * @returns {Map<string, string>} the slots of the marks, by their keys in this page
   */
  reload() {
    const stored = this.refused ? null : readStored("mark");
    const slots = new Map();
    if (!stored) {
      this.refused = true;
      return slots;
    }
    this.bySlot.clear();
    /** @type {{tree: Tree, atPlace: Violation[]}[]} */
    const unknown = [];
    for (const [key, value] of stored) {
      const mark = asMark(value);
      const { tree, atPlace, violations, isKnown } = this.keys.targetOf(key);
      if (!mark || !tree) {
        continue;
      }
      if (!isKnown) {
        unknown.push({ tree, atPlace });
      }
      for (const violation of violations) {
        const [slot, ownKey] = [markSlot(tree, violation), this.keys.keyOf(tree, violation)];
        const entry = this.bySlot.get(slot) ?? { mark, keys: [] };
        // Of marks that disagree, this page's own decides; else no error is passed as acceptable.
        if (key === ownKey || (mark === "error" && !stored.has(ownKey))) {
          entry.mark = mark;
        }
        entry.keys.push(key);
        this.bySlot.set(slot, entry);
        slots.set(ownKey, slot);
      }
    }
    this.orphans = unknown.filter(
      ({ tree, atPlace }) => !atPlace.some((one) => this.ofInstance(tree, one)),
    ).length;
    return slots;
  }

  /**
   * @param {Tree} tree
   * @param {Violation} violation
   */
  ofInstance(tree, violation) {
    return this.bySlot.size > 0 ? this.bySlot.get(markSlot(tree, violation))?.mark : undefined;
  }

  /**
   * A fault is an error if any instance is, and acceptable if each is, in one order or the other.
   * @param {Tree} tree
   * @param {Violation} fault
   * @returns {Mark | undefined}
   */
  of(tree, fault) {
    const instances = instancesOf([fault]);
    const marked = instances.filter((one) => this.ofInstance(tree, one));
    if (marked.some((one) => this.ofInstance(tree, one) === "error")) {
      return "error";
    }
    const accepted = new Set(marked.map(unorderedNodes));
    return instances.every((one) => accepted.has(unorderedNodes(one))) ? "acceptable" : undefined;
  }

  /**
   * @param {Tree} tree
   * @param {Violation} fault
   * @param {Mark | undefined} mark
   */
  set(tree, fault, mark) {
    instancesOf([fault]).forEach((one) => this.setInstance(tree, one, mark));
  }

  /**
   * @param {Tree} tree
   * @param {Violation} violation
   * @param {Mark | undefined} mark
   */
  setInstance(tree, violation, mark) {
    const slot = markSlot(tree, violation);
    // The keys of earlier reports change too, or they would bring the old mark back.
    const keys = new Set(this.bySlot.get(slot)?.keys).add(this.keys.keyOf(tree, violation));
    if (mark) {
      this.bySlot.set(slot, { mark, keys: [...keys] });
    } else {
      this.bySlot.delete(slot);
    }
    for (const key of keys) {
      this.refused = !writeStored("mark", key, mark) || this.refused;
    }
  }

  /** Counts the page's violations. In a diff, an old one counts only if it has a mark. */
  tally() {
    const tally = { error: 0, acceptable: 0, unmarked: 0 };
    for (const tree of this.data.trees) {
      for (const violation of tree.now.violations ?? []) {
        const mark = this.of(tree, violation);
        if (mark || !this.data.diff || violation.changed) {
          tally[mark ?? "unmarked"]++;
        }
      }
    }
    return tally;
  }
}
