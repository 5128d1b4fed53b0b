// A reviewer's marks. They outlive the report, since each is known by its property and its words.

import { instancesOf, unorderedNodes } from "./faults.js";
import { changeInKey, fingerprintOf, hasChangeOfKey, MarkKeys } from "./mark-keys.js";
import { readStored, writeStored } from "./storage.js";

/** @import { Data, Markable, Tree, Violation } from "./types.js" */

/**
 * The first two are for what has a change.
 * @typedef {"accepted" | "rejected" | "error" | "acceptable"} Mark
 */

/** @type {Mark[]} */
export const allMarks = ["accepted", "rejected", "error", "acceptable"];

/** @param {string | undefined} text */
export function asMark(text) {
  return allMarks.find((mark) => mark === text);
}

/**
 * @param {Markable} markable
 * @returns {Mark[]} those that it can have
 */
export function marksFor({ signature, change }) {
  if (!change) {
    return ["error", "acceptable"];
  }
  return signature === undefined ? ["accepted", "rejected"] : ["accepted", "rejected", "error"];
}

/**
 * @param {string} key
 * @param {Mark} mark stored under that key
 * @param {Tree} tree
 * @param {Markable} markable which the key leads to
 * @returns {Mark | undefined} no change is accepted that the reviewer has not seen
 */
export function markCarriedOver(key, mark, tree, markable) {
  if (mark === "accepted") {
    return hasChangeOfKey(key, tree, markable) ? mark : undefined;
  }
  if (mark === "error") {
    return marksFor(markable).includes(mark) ? mark : "rejected";
  }
  if (markable.change) {
    return "rejected";
  }
  // A suggestion may have been rejected though its violation is an error.
  return changeInKey(key) ? undefined : "acceptable";
}

/**
 * Copies of a tree share their marks, and so do two entries that suggest the same change.
 * @param {Tree} tree
 * @param {Markable} markable
 */
function markSlot(tree, { signature, site, change }) {
  return `${fingerprintOf(tree).content} ${change ?? `${signature} ${site}`}`;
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
      const given = asMark(value);
      const { tree, atPlace, marked, isKnown } = this.keys.targetOf(key);
      if (!given || !tree) {
        continue;
      }
      // Neither an audit's marks nor a page without a grammar tell of a lost property.
      if (!isKnown && !changeInKey(key) && this.data.overview.grammar) {
        unknown.push({ tree, atPlace });
      }
      for (const markable of marked) {
        const mark = markCarriedOver(key, given, tree, markable);
        if (!mark) {
          continue;
        }
        const [slot, ownKey] = [markSlot(tree, markable), this.keys.keyOf(tree, markable)];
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
   * @param {Markable} markable
   */
  ofInstance(tree, markable) {
    return this.bySlot.size > 0 ? this.bySlot.get(markSlot(tree, markable))?.mark : undefined;
  }

  /** @param {Tree} tree */
  ofRepair(tree) {
    return tree.repair && this.ofInstance(tree, tree.repair);
  }

  /**
   * A fault is an error if any instance is, and acceptable if each is, in one order or the other.
   * @param {Tree} tree
   * @param {Violation} fault
   * @returns {Mark | undefined}
   */
  of(tree, fault) {
    if (fault.change) {
      return this.ofInstance(tree, fault);
    }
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
   * @param {Markable & {folded?: Violation[]}} fault or a repair
   * @param {Mark | undefined} mark
   */
  set(tree, fault, mark) {
    [fault, ...(fault.folded ?? [])].forEach((one) => this.setInstance(tree, one, mark));
  }

  /**
   * @param {Tree} tree
   * @param {Markable} markable
   * @param {Mark | undefined} mark
   */
  setInstance(tree, markable, mark) {
    const slot = markSlot(tree, markable);
    // The keys of earlier reports change too, or they would bring the old mark back.
    const keys = new Set(this.bySlot.get(slot)?.keys).add(this.keys.keyOf(tree, markable));
    if (mark) {
      this.bySlot.set(slot, { mark, keys: [...keys] });
    } else {
      this.bySlot.delete(slot);
    }
    for (const key of keys) {
      const value = mark && markCarriedOver(key, mark, tree, markable) && mark;
      this.refused = !writeStored("mark", key, value) || this.refused;
    }
  }

  /**
   * Counts violations, or an audit's entries. In a diff, an old one counts only if it has a mark.
   * @param {Tree[]} [trees]
   */
  tally(trees = this.data.trees) {
    const tally = { accepted: 0, rejected: 0, error: 0, acceptable: 0, unmarked: 0 };
    for (const tree of trees) {
      for (const violation of tree.now.violations ?? []) {
        const mark = this.of(tree, violation);
        if (mark || !this.data.diff || violation.changed) {
          tally[mark ?? "unmarked"]++;
        }
      }
    }
    return tally;
  }

  tallyOfRepairs() {
    const repaired = this.data.trees.filter((one) => one.repair?.change);
    const marks = repaired.map((one) => this.ofRepair(one));
    const count = (/** @type {Mark} */ mark) => marks.filter((one) => one === mark).length;
    return { accepted: count("accepted"), rejected: count("rejected"), all: marks.length };
  }
}
