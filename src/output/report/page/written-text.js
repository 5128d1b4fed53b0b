// A sentence as its words have it and as it is written, for the search.

import { wordsOfSentence } from "./sentence.js";

/** @import { Data, Tree } from "./types.js" */

/** @typedef {[first: number, last: number, text: string]} Token with the places of its words */

/**
 * @typedef {object} Line
 * @property {Token[]} tokens
 * @property {string} text folded, with `hardBreak` or `softBreak` before and after each token
 * @property {number[]} starts of the tokens in it
 */

export const hardBreak = "\u0001";
/** Between two tokens that may be written without a space. */
export const softBreak = "\u0002";

const unspacedScripts = ["Han", "Hiragana", "Katakana", "Thai", "Lao", "Khmer", "Myanmar"];
const unspacedLetters = unspacedScripts.map((script) => `\\p{scx=${script}}`).join("");
const unspaced = `[^\\p{L}\\p{N}\\p{M}]|[${unspacedLetters}]`;
const joinsTheNext = new RegExp(`(?:${unspaced})$`, "u");
const joinsTheLast = new RegExp(`^(?:${unspaced}|n't$)`, "u");
/** The Penn Treebank splits these, and brackets do not record it. */
const splitWords = new Set(["can not", "gon na", "wan na", "got ta", "lem me", "gim me"]);

/** @type {Record<string, string>} */
const pennBrackets = { lrb: "(", rrb: ")", lsb: "[", rsb: "]", lcb: "{", rcb: "}" };

/**
 * Keyboards have one apostrophe, and texts several. Penn's `-LRB-` stands for a bracket.
 * @param {string} text
 */
export function foldedText(text) {
  return text
    .normalize("NFC")
    .toLowerCase()
    .replace(/[’ʼ]/g, "'")
    .replaceAll("ς", "σ")
    .replace(/-([lr][rsc]b)-/g, (_, name) => pennBrackets[name]);
}

/**
 * @param {Token[]} tokens
 * @param {Set<number>} unspacedAfter the places of the words with SpaceAfter=No
 * @returns {Line}
 */
function lineOfTokens(tokens, unspacedAfter) {
  let text = "";
  let previous = "";
  const starts = tokens.map(([first, , written]) => {
    const token = foldedText(written);
    const joins =
      unspacedAfter.has(first - 1) ||
      joinsTheNext.test(previous) ||
      joinsTheLast.test(token) ||
      splitWords.has(`${previous} ${token}`);
    text += (joins ? softBreak : hardBreak) + token;
    previous = token;
    return text.length - token.length;
  });
  return { tokens, text: text + hardBreak, starts };
}

/**
 * @param {Data} data
 * @param {Tree} tree
 * @returns {Line[]} of its words, then of its tokens if some token has several words
 */
export function linesOfTree(data, tree) {
  const unspacedAfter = new Set();
  const sentence = wordsOfSentence(data, tree.now, (place, { file }) => {
    if (file["misc.SpaceAfter"]?.[0] === "No") {
      unspacedAfter.add(place);
    }
  });
  const words = sentence.map((word, place) => /** @type {Token} */ ([place, place, word]));
  if (!tree.tokens) {
    return [lineOfTokens(words, unspacedAfter)];
  }
  const multiword = new Map(tree.tokens.map((token) => [token[0], token]));
  const tokens = [];
  for (let place = 0; place < words.length; place++) {
    const token = multiword.get(place) ?? words[place];
    tokens.push(token);
    place = token[1];
  }
  return [words, tokens].map((line) => lineOfTokens(line, unspacedAfter));
}
