// The search box: all terms must match, and `word:`, `id:`, `property:` or `file:` confines one.

import { foldedText, hardBreak, linesOfTree, softBreak } from "./written-text.js";

/** @import { Analysis, Data, Overview, Tree } from "./types.js" */
/** @import { Line, Token } from "./written-text.js" */

/**
 * A tree's text, for each field.
 * @typedef {{lines: Line[], id: string, property: string, file: string, path: string}} Haystacks
 */

/** @type {WeakMap<Tree, Haystacks>} */
const haystacksOfTree = new WeakMap();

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
    const path = foldedText(data.files[tree.file]);
    haystacks = {
      lines: linesOfTree(data, tree),
      id: foldedText(tree.id),
      property: foldedText(ids.concat(violatedIds(tree.before, data.diff?.before)).join("\n")),
      file: path.slice(path.lastIndexOf("/") + 1),
      path,
    };
    haystacksOfTree.set(tree, haystacks);
  }
  return haystacks;
}

/**
 * @param {string} text
 * @param {boolean} isWhole whether it must start and end where tokens do
 * @returns {RegExp} that finds it in a Line
 */
function patternInLine(text, isWhole) {
  const anyBreak = `[${hardBreak}${softBreak}]`;
  /** @param {string} word */
  const letters = (word) =>
    [...word].map((one) => one.replace(/[$()*+.?[\\\]^{|}]/, "\\$&")).join(`${softBreak}?`);
  const pattern = text.split(/\s+/).map(letters).join(`(?:${anyBreak}|\\s)`);
  return new RegExp(isWhole ? `(?<=${anyBreak})${pattern}(?=${anyBreak})` : pattern, "g");
}

export class Search {
  /**
   * @param {Data} data
   * @param {string} query in which quotes keep several words together
   */
  constructor(data, query) {
    this.data = data;
    const syntax = /(?:(word|id|property|file):)?(?:("[^"]+"|“[^”]+”|«[^»]+»)|(\S+))/g;
    this.terms = [...foldedText(query).matchAll(syntax)].map(([, field, quoted, bare]) => {
      const text = quoted?.slice(1, -1).trim() ?? bare;
      const inWords = !field || field === "word" ? patternInLine(text, Boolean(field)) : undefined;
      return { field, text, inWords };
    });
  }

  /** @param {Tree} tree */
  matches(tree) {
    return this.terms.every(({ field, text, inWords }) => {
      const { lines, id, property, file, path } = haystacksOf(this.data, tree);
      // Every file of a treebank has much the same folders, so they count only when asked for.
      const name = field && text.includes("/") ? path : file;
      return (
        Object.entries({ id, property, file: name }).some(
          ([key, haystack]) => (field ?? key) === key && haystack.includes(text),
        ) || (inWords && lines.some((line) => line.text.search(inWords) >= 0))
      );
    });
  }

  /**
   * @param {Tree} tree
   * @returns {Token[]} those in which a term is found
   */
  foundIn(tree) {
    return this.terms.flatMap(({ inWords }) => {
      if (!inWords) {
        return [];
      }
      for (const { text, tokens, starts } of haystacksOf(this.data, tree).lines) {
        const end = (/** @type {number} */ at) => (starts[at + 1] ?? text.length) - 1;
        const found = [...text.matchAll(inWords)].flatMap(({ index, 0: match }) =>
          tokens.filter((_, at) => starts[at] < index + match.length && index < end(at)),
        );
        if (found.length > 0) {
          return found;
        }
      }
      return [];
    });
  }
}
