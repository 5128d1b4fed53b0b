// The horizontal places of a constituent tree's nodes. Subtrees are pushed together until their
// outlines touch, as in Reingold and Tilford's method; a word's outline reaches from its tag down
// to the sentence. A discontinuous phrase is packed over its longest unbroken stretch, and its
// other parts by the first ancestor that closes the gap; its label then moves to the free place
// nearest to the middle of all its daughters. Each node keeps the row of its depth, so branches
// cross only between rows, where there is no text.

/** @import { TreeNode } from "./nodes.js" */

const TIDY_GAP = 6;
const LEADER_HALF_WIDTH = 3;
const MOST_FROM_MEDIAN = 60;

/**
 * @typedef {object} TidyBox
 * @property {TreeNode} node
 * @property {number} depth
 * @property {number} width of its label
 * @property {number | null} foot the width of its words, if it is a leaf or is folded
 * @property {TidyBox[]} daughters those that are drawn
 * @property {number} x set here
 */

/**
 * A box with all that is packed below it. The outlines are measured from the box, one number a row,
 * from the sentence's row upwards.
 * @typedef {object} TidyBlock
 * @property {TidyBox} box
 * @property {number} first the place of its first word
 * @property {number} words
 * @property {number[]} left
 * @property {number[]} right
 */

/**
 * @param {TidyBox[]} boxes in preorder
 * @param {number} rows of labels
 * @returns {number} the width of the tree, which starts at 0
 */
export function placeTidily(boxes, rows) {
  /** @type {Map<TidyBox, TidyBlock[]>} the blocks that wait for a box's mother */
  const waiting = new Map();
  /** @type {Map<TidyBox, TidyBox>} the box that each one's x is measured from, until the end */
  const anchors = new Map();
  for (const box of [...boxes].reverse()) {
    const row = rows - box.depth;
    if (box.foot !== null) {
      waiting.set(box, [columnBlock(box, box.foot, row)]);
      continue;
    }
    const runs = unbrokenRuns(box.daughters.flatMap((daughter) => waiting.get(daughter) ?? []));
    for (const daughter of box.daughters) {
      waiting.delete(daughter);
    }
    const main = mainRun(box, runs);
    for (const block of main) {
      anchors.set(block.box, box);
    }
    waiting.set(box, [packedBlock(box, main, row), ...runs.filter((run) => run !== main).flat()]);
  }

  const [whole] = waiting.get(boxes[0]) ?? [];
  boxes[0].x = -whole.left.reduce((a, b) => Math.min(a, b));
  for (const box of boxes) {
    box.x += anchors.get(box)?.x ?? 0;
  }
  const width = boxes[0].x + whole.right.reduce((a, b) => Math.max(a, b));
  for (const box of [...boxes].reverse()) {
    const wanted = box.foot === null ? middleOver(box.daughters) : box.x;
    if (Math.abs(wanted - box.x) > 1) {
      box.x = freePlaceNear(wanted, box, boxes, width);
    }
  }
  return width;
}

/**
 * @param {TidyBox[]} daughters
 * @returns {number} midway between the outermost; but a far one, such as a full stop, does not draw
 *   the mother away from the rest, whose branches would then lie on one another
 */
function middleOver(daughters) {
  const xs = daughters.map((daughter) => daughter.x).sort((a, b) => a - b);
  const last = xs.length - 1;
  const median = (xs[Math.floor(last / 2)] + xs[Math.ceil(last / 2)]) / 2;
  const middle = (xs[0] + xs[last]) / 2;
  return Math.max(median - MOST_FROM_MEDIAN, Math.min(median + MOST_FROM_MEDIAN, middle));
}

/**
 * @param {number} wanted
 * @param {TidyBox} box
 * @param {TidyBox[]} boxes
 * @param {number} width of the tree
 * @returns {number} where in its row the box touches no label, and no line down to a word
 */
function freePlaceNear(wanted, box, boxes, width) {
  const taken = boxes
    .filter((other) => other !== box)
    .filter(({ depth, foot }) => depth === box.depth || (depth < box.depth && foot !== null))
    .map(({ x, depth, width: own }) => {
      const half = TIDY_GAP + (depth === box.depth ? own / 2 : LEADER_HALF_WIDTH);
      return [x - half, x + half];
    })
    .sort((a, b) => a[0] - b[0]);
  let best = box.x;
  let free = 0;
  for (const [start, end] of [...taken, [width, width]]) {
    const x = Math.max(free + box.width / 2, Math.min(start - box.width / 2, wanted));
    if (start - free >= box.width && Math.abs(x - wanted) < Math.abs(best - wanted)) {
      best = x;
    }
    free = Math.max(free, end);
  }
  return best;
}

/**
 * @param {TidyBox} box
 * @param {number} foot
 * @param {number} row
 * @returns {TidyBlock}
 */
function columnBlock(box, foot, row) {
  const right = new Array(row + 1).fill(LEADER_HALF_WIDTH);
  right[0] = foot / 2;
  right[row] = box.width / 2;
  return { box, first: box.node.place, words: box.node.size, left: right.map((x) => -x), right };
}

/**
 * @param {TidyBlock[]} blocks
 * @returns {TidyBlock[][]} in the order of the sentence, and split at its gaps
 */
function unbrokenRuns(blocks) {
  /** @type {TidyBlock[][]} */
  const runs = [];
  let next = -1;
  for (const block of blocks.sort((a, b) => a.first - b.first)) {
    if (block.first !== next) {
      runs.push([]);
    }
    runs[runs.length - 1].push(block);
    next = block.first + block.words;
  }
  return runs;
}

/**
 * @param {TidyBlock[]} run
 * @returns {number}
 */
function wordsOfRun(run) {
  return run.reduce((sum, block) => sum + block.words, 0);
}

/**
 * @param {TidyBox} box
 * @param {TidyBlock[][]} runs
 * @returns {TidyBlock[]} the longest that has a daughter of the box
 */
function mainRun(box, runs) {
  return runs
    .filter((run) => run.some((block) => block.box.node.mother === box.node))
    .reduce((best, run) => (wordsOfRun(run) > wordsOfRun(best) ? run : best));
}

/**
 * @param {TidyBox} box
 * @param {TidyBlock[]} run whose outlines are used up
 * @param {number} row
 * @returns {TidyBlock} the run side by side, with the box over its daughters there
 */
function packedBlock(box, run, row) {
  const { left, right, first } = run[0];
  for (const block of run.slice(1)) {
    const shared = Math.min(right.length, block.left.length);
    let x = -Infinity;
    for (let r = 0; r < shared; r++) {
      x = Math.max(x, right[r] + TIDY_GAP - block.left[r]);
    }
    for (let r = shared; r < block.left.length; r++) {
      left[r] = x + block.left[r];
    }
    for (let r = 0; r < block.right.length; r++) {
      right[r] = x + block.right[r];
    }
    block.box.x = x;
  }
  const daughters = run.filter((block) => block.box.node.mother === box.node);
  const middle = middleOver(daughters.map((block) => block.box));
  for (const block of run) {
    block.box.x -= middle;
  }
  for (let r = 0; r < row; r++) {
    left[r] -= middle;
    right[r] -= middle;
  }
  left[row] = -box.width / 2;
  right[row] = box.width / 2;
  return { box, first, words: wordsOfRun(run), left, right };
}
