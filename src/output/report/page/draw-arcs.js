// A dependency tree as arcs over the sentence. A word stands for its leaf and for the phrase that
// it heads. Each arc is a level above the shorter ones that it overlaps, so the arcs of a level are
// apart, and words are spaced until every label fits on its arc.

import { lineOfCards, matrixCard, matrixRows, stackedCards, textCard } from "./draw-cards.js";
import { edgeBetween, edgesUnder, hangEdges, widthWithEdges } from "./draw-edges.js";
import { TreeScene, marksOfNodes, stateClasses } from "./draw-scene.js";
import { categoryOf, leavesOf, nameOfNode, relationOf } from "./nodes.js";

/** @import { Card } from "./draw-cards.js" */
/** @import { ShownTree } from "./draw-scene.js" */
/** @import { TreeNode } from "./nodes.js" */

const ARC_SPACE = { words: 8, legs: 6, allLegs: 72, corner: 8 };

/**
 * @typedef {object} ArcWord
 * @property {TreeNode} leaf
 * @property {TreeNode} phrase
 * @property {Card} card
 * @property {Arc[]} arcs that start or end here
 * @property {number} tallest of their levels
 * @property {number} x
 */

/**
 * @typedef {object} Arc
 * @property {ArcWord} dependent
 * @property {number} left the place of the word at its left end
 * @property {number} right the same as `left` for a root
 * @property {number} leftLeg how far that end is from the middle of its word
 * @property {number} rightLeg
 * @property {number} level from 1
 * @property {Card} card
 */

/**
 * @param {TreeNode[]} nodes
 * @returns {boolean} whether arcs can show them: a repair may leave a phrase without a single head
 */
export function fitsArcs(nodes) {
  return nodes.every((node) => {
    if (node.label.leaf) {
      return node.mother !== null;
    }
    const heads = node.daughters.filter((daughter) => daughter.label.leaf).length;
    return heads === 1 || (heads === 0 && !node.mother);
  });
}

/**
 * @param {ShownTree} view of a tree that has words and fits arcs
 * @returns {TreeScene}
 */
export function drawArcs(view) {
  const words = leavesOf(view.nodes).map((leaf) => arcWord(view, leaf));
  const arcs = words.map((word) => arcTo(view, word));
  const levels = stackArcs(arcs, words);
  const [root] = view.nodes;
  const crown = root.head
    ? null
    : stackedCards([textCard(nameOfNode(root), "label", view.numbers.get(0), view.edited.has(0))]);
  const sentenceWidth = spaceWords(words);
  const xOf = (/** @type {TreeNode} */ { head, place }) => words[head?.place ?? place].x;
  const edges = view.nodes.flatMap((node) => edgesUnder(view, node, xOf));
  if (view.suggestedArc) {
    const [from, to] = view.suggestedArc.map((id) => xOf(view.nodes[id]));
    edges.push(edgeBetween(from, to, "suggested head"));
  }
  const width = widthWithEdges(edges, Math.max(sentenceWidth, crown?.width ?? 0));

  const step = arcs.reduce((most, arc) => Math.max(most, arc.card.height + 3), 0);
  const floor = (crown?.height ?? 0) + (levels + 0.5) * step + 4;
  const { ascent, descent } = lineOfCards(words.map((word) => word.card));
  const bottom = floor + ascent + descent;
  const scene = new TreeScene(view, width, bottom + hangEdges(edges, width));

  const depths = view.nodes.map(() => 1);
  for (const node of view.nodes) {
    depths[node.id] += node.mother ? depths[node.mother.id] : 0;
  }
  const kind = "tree-token";
  if (crown) {
    const name = nameOfNode(root);
    scene.placeNode(crown, [root], { x: width / 2, top: 0, level: 1, kind, name });
  }
  for (const { leaf, phrase, card, x } of words) {
    const top = floor + ascent - card.ascent;
    const governor = phrase.mother?.head ? ` of ${phrase.mother.head.word}` : "";
    const name = `${leaf.word}, ${categoryOf(leaf)}, ${relationOf(phrase)}${governor}`;
    scene.placeNode(card, [phrase, leaf], { x, top, level: depths[phrase.id], kind, name });
  }
  for (const arc of arcs) {
    drawArc(scene, arc, words, floor, floor - 4 - arc.level * step);
  }
  edges.forEach((edge) => scene.dependency(edge, bottom));
  return scene;
}

/**
 * @param {ShownTree} view
 * @param {TreeNode} leaf
 * @returns {ArcWord}
 */
function arcWord(view, leaf) {
  const phrase = leaf.mother ?? leaf;
  const word = leaf.word ?? "";
  const { numbers, edited } = marksOfNodes(view, [phrase, leaf]);
  const cards = [textCard(word, "word"), textCard(categoryOf(leaf), "relation", numbers, edited)];
  if (view.features !== view.toggled.has(phrase.id)) {
    const rows = matrixRows(leaf.label);
    if (rows.length > 0) {
      cards.push(matrixCard(rows));
    }
    // The phrase repeats the word's features, so only those where it differs are worth a matrix.
    const own = matrixRows(phrase.label).filter(
      ({ name, value }) => !rows.some((row) => row.name === name && row.value === value),
    );
    if (own.length > 0) {
      cards.push(textCard("with its dependents", "feature"), matrixCard(own));
    }
  }
  return { leaf, phrase, card: stackedCards(cards), arcs: [], tallest: 0, x: 0 };
}

/**
 * @param {ShownTree} view
 * @param {ArcWord} dependent
 * @returns {Arc}
 */
function arcTo(view, dependent) {
  const { leaf, phrase } = dependent;
  const head = phrase.mother?.head ?? leaf;
  const card = textCard(relationOf(phrase) || "_", "relation", [], view.edited.has(phrase.id));
  const [left, right] = [Math.min(head.place, leaf.place), Math.max(head.place, leaf.place)];
  return { dependent, left, right, leftLeg: 0, rightLeg: 0, level: 0, card };
}

/**
 * Gives each arc its level, and each word its arcs.
 * @param {Arc[]} arcs
 * @param {ArcWord[]} words
 * @returns {number} the highest level, which is that of the roots
 */
function stackArcs(arcs, words) {
  const skyline = new Int32Array(words.length);
  let levels = 1;
  for (const arc of [...arcs].sort((a, b) => a.right - a.left - (b.right - b.left))) {
    if (arc.left === arc.right) {
      continue;
    }
    for (let gap = arc.left; gap < arc.right; gap++) {
      arc.level = Math.max(arc.level, skyline[gap] + 1);
    }
    skyline.fill(arc.level, arc.left, arc.right);
    levels = Math.max(levels, arc.level + 1);
  }
  for (const arc of arcs) {
    arc.level ||= levels;
    for (const place of new Set([arc.left, arc.right])) {
      words[place].arcs.push(arc);
      words[place].tallest = Math.max(words[place].tallest, arc.level);
    }
  }
  return levels;
}

/**
 * Spreads the legs on a word so that they do not cross: the lowest arcs stand outermost.
 * @param {ArcWord} word
 * @returns {number} the width that they take
 */
function spreadLegs({ arcs, leaf: { place } }) {
  const fromLeft = arcs.filter((arc) => arc.left < place).sort((a, b) => a.level - b.level);
  const others = arcs.filter((arc) => arc.left === place).sort((a, b) => b.level - a.level);
  const step = Math.min(ARC_SPACE.legs, ARC_SPACE.allLegs / arcs.length);
  [...fromLeft, ...others].forEach((arc, index) => {
    const leg = (index - (arcs.length - 1) / 2) * step;
    if (arc.left === place) {
      arc.leftLeg = leg;
    }
    if (arc.right === place) {
      arc.rightLeg = leg;
    }
  });
  return arcs.length * step;
}

/**
 * @param {ArcWord[]} words
 * @returns {number} the width of the sentence
 */
function spaceWords(words) {
  let edge = 0;
  for (const word of words) {
    let half = Math.max(word.card.width, spreadLegs(word)) / 2;
    const root = word.arcs.find((arc) => arc.left === arc.right);
    if (root) {
      half = Math.max(half, Math.abs(root.leftLeg) + root.card.width / 2);
    }
    word.x = edge + half;
    for (const arc of word.arcs.filter(({ left }) => left < word.leaf.place)) {
      const span = arc.card.width + 2 * ARC_SPACE.corner;
      word.x = Math.max(word.x, words[arc.left].x + arc.leftLeg + span - arc.rightLeg);
    }
    edge = word.x + half + ARC_SPACE.words;
  }
  return edge - ARC_SPACE.words;
}

/**
 * @param {Arc} arc
 * @param {ArcWord[]} words
 * @returns {number} the middle of its longest stretch that no other arc crosses, if the label fits
 */
function arcLabelPlace(arc, words) {
  const [left, right] = [words[arc.left].x + arc.leftLeg, words[arc.right].x + arc.rightLeg];
  let best = { room: arc.card.width, x: (left + right) / 2 };
  let from = left;
  for (let place = arc.left + 1; place <= arc.right; place++) {
    if (place < arc.right && words[place].tallest < arc.level) {
      continue;
    }
    const to = place < arc.right ? words[place].x : right;
    if (to - from > best.room) {
      best = { room: to - from, x: (from + to) / 2 };
    }
    from = to;
  }
  return best.x;
}

/**
 * @param {TreeScene} scene
 * @param {Arc} arc
 * @param {ArcWord[]} words
 * @param {number} floor where its legs stand
 * @param {number} y of its top
 */
function drawArc(scene, arc, words, floor, y) {
  const { phrase, leaf } = arc.dependent;
  const [left, right] = [words[arc.left].x + arc.leftLeg, words[arc.right].x + arc.rightLeg];
  const [from, to] = leaf.place === arc.left ? [right, left] : [left, right];
  const turn = Math.sign(to - from) * ARC_SPACE.corner;
  const knee = y + ARC_SPACE.corner;
  const over =
    `M${from} ${floor}V${knee}Q${from} ${y} ${from + turn} ${y}` +
    `H${to - turn}Q${to} ${y} ${to} ${knee}`;
  const states = scene.branchStates(phrase);
  const start = arc.left === arc.right ? `M${to} ${y}` : over;
  scene.line(`${start}V${floor - 6}`, stateClasses("tree-branch", states));
  scene.line(`M${to} ${floor}l3 -7h-6z`, stateClasses("tree-branch tree-arrow", states));
  scene.place(arc.card, {
    x: arcLabelPlace(arc, words),
    top: y - arc.card.height / 2,
    node: phrase.id,
    classes: stateClasses("tree-arc-label", states),
    title: relationOf(phrase),
  });
}
