// The horizontal places of a constituent tree's nodes. Subtrees are pushed together until their
// outlines touch, as in Reingold and Tilford's method; a word's outline reaches from its tag down to
// the sentence. A discontinuous phrase stands over its longest unbroken stretch, and its other
// parts are packed by the first ancestor that closes the gap. Each node keeps the row of its depth,
// so branches cross only between rows, where there is no text.

const TIDY_GAP = 6;
const LEADER_HALF_WIDTH = 3;

/**
 * @typedef {object} TidyBox
 * @property {import("./nodes.js").TreeNode} node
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
  return boxes[0].x + whole.right.reduce((a, b) => Math.max(a, b));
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
 * @returns {TidyBlock} the run side by side, with the box midway over its daughters there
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
  const middle = (daughters[0].box.x + daughters[daughters.length - 1].box.x) / 2;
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
