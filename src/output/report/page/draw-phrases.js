// A constituent tree: a row for each depth, and the words on one line below.

import { lineOfCards, matrixCard, matrixRows, stackedCards, textCard } from "./draw-cards.js";
import { edgesUnder, hangEdges, widthWithEdges } from "./draw-edges.js";
import { wordsBelow } from "./draw-folds.js";
import { TreeScene, stateClasses } from "./draw-scene.js";
import { svgShape } from "./draw-text.js";
import { placeTidily } from "./draw-tidy.js";
import { categoryOf, nameOfNode } from "./nodes.js";

/** @import { Card } from "./draw-cards.js" */
/** @import { HungEdge } from "./draw-edges.js" */
/** @import { ShownTree } from "./draw-scene.js" */
/** @import { TidyBox } from "./draw-tidy.js" */
/** @import { TreeNode } from "./nodes.js" */

const ROW_GAP = { least: 16, most: 36, slope: 0.12, underEdges: 12 };
const TRIANGLE_HEIGHT = 18;

/**
 * @typedef {object} PhraseParts
 * @property {Card} card
 * @property {{card: Card, whole: string} | null} words
 * @property {boolean} underLit it is lit, or is below a lit node that has no lit daughter
 */

/** @typedef {TidyBox & PhraseParts} PhraseBox */

/** @typedef {{top: number, bottom: number, gap: number}} PhraseRow */

/**
 * @param {ShownTree} view of a tree that has words
 * @returns {TreeScene}
 */
export function drawPhrases(view) {
  const byId = phraseBoxes(view);
  const boxes = [...byId.values()];
  const depths = boxes.reduce((most, box) => Math.max(most, box.depth + 1), 0);
  const treeWidth = placeTidily(boxes, depths);
  const edges = sisterEdges(view, byId, depths);
  const width = widthWithEdges(edges.flat(), treeWidth);
  const rows = phraseRows(boxes, edges.map((row) => hangEdges(row, width)));

  const { ascent, descent } = lineOfCards(boxes.flatMap((box) => box.words?.card ?? []));
  const folds = boxes.some((box) => view.folded.has(box.node.id));
  const { bottom, gap } = rows[depths - 1];
  const apex = bottom + gap - (folds ? 10 : 4);
  const sentence = apex + (folds ? TRIANGLE_HEIGHT : 0);

  const scene = new TreeScene(view, width, sentence + ascent + descent);
  scene.footHeight = sentence - apex + ascent + descent;
  for (const box of boxes) {
    drawPhraseLabel(scene, box, rows[box.depth].top);
    if (box.words) {
      const from = rows[box.depth].top + box.card.height;
      drawPhraseWords(scene, box, { from, apex, sentence, baseline: sentence + ascent });
    } else {
      drawBranches(scene, box, rows[box.depth]);
    }
  }
  edges.forEach((row, depth) => row.forEach((edge) => scene.dependency(edge, rows[depth].bottom)));
  return scene;
}

/**
 * @param {ShownTree} view
 * @returns {Map<number, PhraseBox>} the nodes that no triangle hides, in preorder
 */
function phraseBoxes(view) {
  /** @type {Map<number, PhraseBox>} */
  const boxes = new Map();
  for (let id = 0; id < view.nodes.length; ) {
    const node = view.nodes[id];
    const mother = node.mother ? boxes.get(node.mother.id) : undefined;
    const card = phraseCard(view, node);
    let words = null;
    if (node.label.leaf || view.folded.has(id)) {
      const { shown, whole } = wordsBelow(view, node);
      words = { card: textCard(shown, "word"), whole };
    }
    const underLit = view.lit.has(id)
      ? !node.daughters.some((daughter) => view.lit.has(daughter.id))
      : (mother?.underLit ?? false);
    const depth = mother ? mother.depth + 1 : 0;
    const foot = words?.card.width ?? null;
    const { width } = card;
    const box = { node, depth, width, foot, daughters: [], x: 0, card, words, underLit };
    boxes.set(id, box);
    mother?.daughters.push(box);
    id = words ? node.end : id + 1;
  }
  return boxes;
}

/**
 * @param {ShownTree} view
 * @param {TreeNode} node
 * @returns {Card}
 */
function phraseCard(view, node) {
  const { id } = node;
  const name = nameOfNode(node) || "·";
  const cards = [textCard(name, "label", view.numbers.get(id), view.edited.has(id))];
  if (view.features !== view.toggled.has(id)) {
    const rows = matrixRows(node.label);
    // Whoever asks for the features of one node should see an answer.
    if (rows.length === 0 && !view.features) {
      rows.push({ name: "cat", value: categoryOf(node) || "∅", changed: false });
    }
    if (rows.length > 0) {
      cards.push(matrixCard(rows));
    }
  }
  return stackedCards(cards);
}

/**
 * @param {PhraseBox[]} boxes
 * @param {number[]} hanging the height of the edges below each row
 * @returns {PhraseRow[]} further apart where branches are long, so that they do not lie flat
 */
function phraseRows(boxes, hanging) {
  const heights = hanging.map(() => 0);
  const gaps = hanging.map((height) => Math.max(ROW_GAP.least, height + ROW_GAP.underEdges));
  for (const box of boxes) {
    heights[box.depth] = Math.max(heights[box.depth], box.card.height);
    for (const daughter of box.daughters) {
      const wanted = Math.min(ROW_GAP.most, 12 + ROW_GAP.slope * Math.abs(daughter.x - box.x));
      gaps[box.depth] = Math.max(gaps[box.depth], Math.round(wanted));
    }
  }
  let top = 0;
  return heights.map((height, depth) => {
    const row = { top, bottom: top + height, gap: gaps[depth] };
    top = row.bottom + row.gap;
    return row;
  });
}

/**
 * @param {TreeScene} scene
 * @param {PhraseBox} box
 * @param {number} top
 */
function drawPhraseLabel(scene, { node, card, words, x, depth }, top) {
  const name = words ? `${nameOfNode(node)} ${words.whole}` : nameOfNode(node);
  const kind = "tree-constituent";
  const shape = scene.placeNode(card, [node], { x, top, level: depth + 1, kind, name });
  if (!node.label.leaf) {
    shape.setAttribute("aria-expanded", String(!words));
  }
}

/**
 * @param {TreeScene} scene
 * @param {PhraseBox} box
 * @param {PhraseRow} row
 */
function drawBranches(scene, box, row) {
  // Below a taller neighbour's matrix, the branches part only at the foot of the row.
  const stem = `M${box.x} ${row.top + box.card.height}V${row.bottom}`;
  for (const { node, x } of box.daughters) {
    const states = scene.branchStates(node);
    scene.line(`${stem}L${x} ${row.bottom + row.gap}`, stateClasses("tree-branch", states));
  }
}

/**
 * @param {TreeScene} scene
 * @param {PhraseBox} box
 * @param {{from: number, apex: number, sentence: number, baseline: number}} heights
 */
function drawPhraseWords(scene, { node, words, x, underLit }, heights) {
  if (!words) {
    return;
  }
  const states = { ignored: node.ignored, lit: underLit };
  const { from, apex, sentence, baseline } = heights;
  scene.line(`M${x} ${from + 1}V${apex}`, stateClasses("tree-leader", states));

  // What is below the triangles' apexes belongs to the scene's foot, and so to the words' card.
  const top = baseline - words.card.ascent;
  const half = words.card.width / 2 - 3;
  const [kind, d] = node.label.leaf
    ? ["tree-leader", `M0 ${apex - top}V${sentence - top}`]
    : ["tree-triangle", `M0 ${apex - top}L${half} ${sentence - top - 1}H${-half}z`];
  words.card.shape.append(svgShape("path", { class: stateClasses(kind, states), d }));
  const shape = scene.place(words.card, {
    x,
    top,
    node: node.id,
    classes: stateClasses("tree-words", states),
    title: words.whole,
  });
  scene.foot.append(shape);
}

/**
 * @param {ShownTree} view
 * @param {Map<number, PhraseBox>} boxes
 * @param {number} depths
 * @returns {HungEdge[][]} for each row
 */
function sisterEdges(view, boxes, depths) {
  /** @type {HungEdge[][]} */
  const rows = Array.from({ length: depths }, () => []);
  for (const { node, depth, words } of boxes.values()) {
    if (!words && node.daughters.length > 0) {
      rows[depth + 1].push(...edgesUnder(view, node, ({ id }) => boxes.get(id)?.x ?? 0));
    }
  }
  return rows;
}
