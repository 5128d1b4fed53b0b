// The search box: all terms must match, and `word:`, `id:`, `property:` or `file:` confines one.

import { wordsOfSentence } from "./sentence.js";

/** @import { Analysis, Data, Overview, Tree } from "./types.js" */

/** @typedef {Record<string, string>} Haystacks a tree's text, for each field */

/** @type {WeakMap<Tree, Haystacks>} */
const haystacksOfTree = new WeakMap();

/** @param {string} text */
function foldedCase(text) {
  return text.normalize("NFC").toLowerCase();
}

/**
 * @param {Analysis | undefined} analysis
 * @param {Overview | undefined} overview
 */
function violatedIds(analysis, overview) {
  return (analysis?.violations ?? []).map(({ property }) => overview?.properties[property].id);
}

/**
 * @param {Data} data
 * @param {Tree} tree
 */
function haystacksOf(data, tree) {
  let haystacks = haystacksOfTree.get(tree);
  if (!haystacks) {
    const ids = violatedIds(tree.now, data.overview);
    haystacks = {
      word: foldedCase(` ${wordsOfSentence(data, tree.now).join(" ")} `),
      id: foldedCase(tree.id),
      property: foldedCase(ids.concat(violatedIds(tree.before, data.diff?.before)).join("\n")),
      file: foldedCase(data.files[tree.file]),
    };
    haystacksOfTree.set(tree, haystacks);
  }
  return haystacks;
}

/**
 * @param {Data} data
 * @param {string} query in which quotes keep several words together
 * @returns {(tree: Tree) => boolean}
 */
export function searchFor(data, query) {
  const syntax = /(?:(word|id|property|file):)?(?:"([^"]+)"|(\S+))/g;
  const tests = [...foldedCase(query).matchAll(syntax)].map(([, field, quoted, bare]) => {
    const term = quoted ?? bare;
    const needle = field === "word" ? ` ${term} ` : term;
    return (/** @type {Haystacks} */ haystacks) =>
      (field ? [haystacks[field]] : Object.values(haystacks)).some((text) => text.includes(needle));
  });
  return (tree) => tests.every((test) => test(haystacksOf(data, tree)));
}
