// The key under which a mark is stored, and the way from a key to its violation in this page, which
// may be of a later grammar and an edited treebank. It follows src/analysis/regress/, which does
// the same for baselines. Users keep these keys, so their form must never change. That of a
// suggestion or a repair ends in its change, which src/commands/repair/accepted_changes.cpp reads.

import { instancesOf } from "./faults.js";

/** @import { Data, Markable, Tree, Violation } from "./types.js" */

/**
 * @typedef {object} Fingerprint as in src/analysis/regress/fingerprint.hpp
 * @property {string} sentence
 * @property {string} content
 * @property {string} id
 * @property {string} words
 */

/**
 * @typedef {object} Target
 * @property {Tree} [tree] absent if the page lacks it
 * @property {Violation[]} atPlace the tree's violations at that place, of any property
 * @property {Markable[]} marked those of them that the mark is for, or the repair
 * @property {boolean} isKnown whether the grammar has the property
 */

/** A key of version 1, with its tabs as the storage has them or as CSV spells them. */
const keyOfVersion1 = /(\t|\\t)([0-9a-f]{16})\1([0-9a-f]{16})\1(.*) (\[[\d,]*\] \[[\d,]*\])$/;

/**
 * @param {Tree} tree
 * @returns {Fingerprint} with the id encoded as in a key
 */
export function fingerprintOf(tree) {
  const [, , sentence, content, id, words] = tree.record.split("\t");
  return { sentence, content, id: encodeURIComponent(id), words };
}

/** In a repair's key, this stands where a property would. */
const repairInKey = "repair";

/** @param {Markable} markable */
function siteInKey(markable) {
  return encodeURIComponent(markable.site ?? "");
}

/**
 * @param {string} key
 * @returns {string | undefined}
 */
export function changeInKey(key) {
  return key.startsWith("v2/") ? key.split("/")[7] : undefined;
}

/**
 * A change names nodes by number, so in any other sentence it is another change.
 * @param {string} key
 * @param {Tree} tree
 * @param {Markable} markable
 */
export function hasChangeOfKey(key, tree, { change }) {
  const [, sentence, content, id] = key.split("/");
  const own = fingerprintOf(tree);
  const isSame = content === own.content || (sentence === own.sentence && id === own.id);
  return isSame && change !== undefined && change === changeInKey(key);
}

/**
 * @param {Fingerprint} one
 * @param {Fingerprint} other
 */
function haveNearlyTheSameWords(one, other) {
  const [unmatched, others] = [one, other].map(({ words }) => [...(words.match(/../g) ?? [])]);
  const longer = Math.max(unmatched.length, others.length);
  const shared = others.filter((word) => {
    const at = unmatched.indexOf(word);
    return at >= 0 && unmatched.splice(at, 1);
  }).length;
  return one.id ? 3 * shared >= 2 * longer : 10 * shared >= 9 * longer;
}

export class MarkKeys {
  /** @param {Data} data */
  constructor(data) {
    this.data = data;
    /** @type {Map<string, Tree[]>} */
    this.trees = new Map();
    /** @type {Map<string, number[]>} */
    this.signatures = new Map();
  }

  /**
   * It is ASCII, so it comes back whole from a spreadsheet in any encoding.
   * @param {Tree} tree
   * @param {Markable} markable
   */
  keyOf(tree, markable) {
    const { sentence, content, id, words } = fingerprintOf(tree);
    const { signature, change } = markable;
    const keys = signature === undefined ? repairInKey : this.data.signatures[signature].keys;
    const parts = ["v2", sentence, content, id, words, siteInKey(markable), keys];
    return (change ? [...parts, change] : parts).join("/");
  }

  /**
   * @param {string} key
   * @returns {Target}
   */
  targetOf(key) {
    if (this.signatures.size === 0) {
      this.index();
    }
    const [version, sentence, content, id, words, site, keys, change] = key.split("/");
    if (version === "v2" && keys === repairInKey) {
      // A repair is of the whole tree, so its mark follows no edit.
      const copies = this.trees.get(`content ${content}`);
      const tree = copies?.find(({ repair }) => repair?.change === change);
      return { tree, atPlace: [], marked: tree?.repair ? [tree.repair] : [], isKnown: true };
    }
    if (version === "v2" && keys) {
      const names = keys.split(".").map((hash, rank) => `${rank} ${hash}`);
      const trees = this.treesFor({ sentence, content, id, words }, site);
      // Copies of a tree may have different suggestions.
      const alike = trees.filter(({ now }) => change && now.violations?.[0].change === change);
      return this.targetAmong([...alike, ...trees], names, (one) => siteInKey(one) === site);
    }
    const [, , oldSentence, oldContent, label, address] = key.match(keyOfVersion1) ?? [];
    const trees = this.treesFor({ sentence: oldSentence, content: oldContent, id: "", words: "" });
    const names = [`label ${label}`, `text ${label}`];
    return this.targetAmong(trees, names, (one) => one.address === address);
  }

  /** @private */
  index() {
    /** @type {<Value>(map: Map<string, Value[]>, names: string[], value: Value) => void} */
    const add = (map, names, value) =>
      names.forEach((name) => map.get(name)?.push(value) ?? map.set(name, [value]));
    this.data.signatures.forEach(({ label, text, keys }, index) => {
      const names = keys.split(".").map((hash, rank) => `${rank} ${hash}`);
      add(this.signatures, [...names, `label ${label}`, `text ${text}`], index);
    });
    for (const tree of this.data.trees) {
      const { sentence, content, id } = fingerprintOf(tree);
      const instances = instancesOf(tree.now.violations);
      const sites = new Set(instances.map((one) => `site ${id}/${siteInKey(one)}`));
      const names = [`content ${content}`, `sentence ${sentence}`, `sentence ${sentence}/${id}`];
      add(this.trees, [...names, ...sites], tree);
    }
  }

  /**
   * @private
   * @param {Fingerprint} marked
   * @param {string} [site]
   * @returns {Tree[]} that very tree, or else those that it may have been edited into
   */
  treesFor(marked, site) {
    const { sentence, content, id } = marked;
    return (
      this.trees.get(`content ${content}`) ??
      this.trees.get(`sentence ${sentence}/${id}`) ??
      this.trees.get(`sentence ${sentence}`) ??
      (this.trees.get(`site ${id}/${site}`) ?? []).filter((tree) =>
        haveNearlyTheSameWords(marked, fingerprintOf(tree)),
      )
    );
  }

  /**
   * @private
   * @param {Tree[]} trees of which one at most takes the mark
   * @param {string[]} names of the property, the surest first
   * @param {(violation: Violation) => boolean} isAtPlace
   * @returns {Target}
   */
  targetAmong(trees, names, isAtPlace) {
    const signatures = names.map((name) => this.signatures.get(name)).find(Boolean);
    /** @param {Violation} one */
    const isOfProperty = (one) => signatures?.includes(one.signature ?? -1) ?? false;
    /** @param {Tree | undefined} tree */
    const atPlaceIn = (tree) => instancesOf(tree?.now.violations).filter(isAtPlace);
    const tree = trees.find((one) => atPlaceIn(one).some(isOfProperty)) ?? trees.at(0);
    const atPlace = atPlaceIn(tree);
    return { tree, atPlace, marked: atPlace.filter(isOfProperty), isKnown: Boolean(signatures) };
  }
}
