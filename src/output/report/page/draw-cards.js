// The pieces that a layout places: labels, words and attribute-value matrices. Each is drawn
// downwards from the origin, centred on it, and within its stated size.

import { joinIsolated, measuredText, svgShape, svgText } from "./draw-text.js";

/** @import { FontName } from "./draw-text.js" */
/** @import { Label } from "./types.js" */

/**
 * @typedef {object} Card
 * @property {SVGElement} shape
 * @property {number} width
 * @property {number} height
 * @property {number} ascent of its first line of text
 */

/** @typedef {{name: string, value: string, changed: boolean}} MatrixRow */

const MOST_BADGES = 3;
const BADGE_HEIGHT = 15;

/**
 * @param {string} text
 * @param {FontName} font
 * @param {number[]} [numbers] of the violations there
 * @param {boolean} [edited]
 * @returns {Card}
 */
export function textCard(text, font, numbers = [], edited = false) {
  const marks = numbers.length > MOST_BADGES ? [numbers[0], `+${numbers.length - 1}`] : numbers;
  const badges = marks.map((mark) => badgeCard(String(mark), "tree-number"));
  if (edited) {
    badges.push(badgeCard("✎", "tree-pencil"));
  }

  const measured = measuredText(text, font);
  const padding = font === "relation" ? 3 : 4;
  const width = badges.reduce((sum, badge) => sum + badge.width + 3, measured.width + 2 * padding);
  const height = measured.height + 2;
  let x = padding - width / 2;
  const shape = svgShape("g", {}, [
    // The style sheet outlines or fills this to mark the card.
    svgShape("rect", { class: "tree-frame", x: -width / 2, width, height, rx: 4 }),
    svgText(measured, x + measured.width / 2, 1),
  ]);
  x += measured.width;
  for (const badge of badges) {
    shape.append(movedCard(badge, x + 3 + badge.width / 2, (height - badge.height) / 2));
    x += badge.width + 3;
  }
  return { shape, width, height, ascent: measured.ascent };
}

/**
 * @param {string} text
 * @param {string} kind its class
 * @returns {Card}
 */
function badgeCard(text, kind) {
  const measured = measuredText(text, "badge");
  const height = BADGE_HEIGHT;
  const width = Math.max(height, measured.width + 6);
  const shape = svgShape("g", { class: kind }, [
    svgShape("rect", { x: -width / 2, width, height, rx: height / 2 }),
    svgText(measured, 0, (height - measured.height) / 2),
  ]);
  return { shape, width, height, ascent: measured.ascent };
}

/**
 * @param {Card} card
 * @param {number} x
 * @param {number} top
 * @returns {SVGElement} its shape, put there
 */
export function movedCard(card, x, top) {
  card.shape.setAttribute("transform", `translate(${x} ${top})`);
  return card.shape;
}

/**
 * @param {Card[]} cards
 * @returns {Card} each below the one before
 */
export function stackedCards(cards) {
  const stack = { shape: svgShape("g"), width: 0, height: 0, ascent: cards[0].ascent };
  for (const card of cards) {
    stack.shape.append(movedCard(card, 0, stack.height));
    stack.width = Math.max(stack.width, card.width);
    stack.height += card.height;
  }
  return stack;
}

/**
 * @param {Card[]} cards
 * @returns {{ascent: number, descent: number}} the room that they need on one baseline
 */
export function lineOfCards(cards) {
  const ascent = cards.reduce((most, card) => Math.max(most, card.ascent), 0);
  const descent = cards.reduce((most, card) => Math.max(most, card.height - card.ascent), 0);
  return { ascent, descent };
}

/**
 * @param {Label} label
 * @returns {MatrixRow[]} its features, but for those that its name shows and the grammar left alone
 */
export function matrixRows({ file, judged }) {
  const before = new Map(Object.entries(file));
  const after = new Map(Object.entries(judged ?? file));
  const rows = [];
  for (const name of new Set(["cat", ...before.keys(), ...after.keys()])) {
    const separator = name === "func" || name === "morph" ? ", " : "|";
    const old = joinIsolated([...(before.get(name) ?? [])].sort(), separator);
    const value = joinIsolated([...(after.get(name) ?? [])].sort(), separator);
    if (old !== value) {
      const parts = old ? [old, "→", value || "∅"] : ["→", value];
      rows.push({ name, value: joinIsolated(parts, " "), changed: true });
    } else if (name !== "cat" && name !== "func") {
      rows.push({ name, value, changed: false });
    }
  }
  return rows;
}

/**
 * @param {MatrixRow[]} rows
 * @returns {Card} two columns between square brackets
 */
export function matrixCard(rows) {
  const lines = rows.map((row) => ({
    name: measuredText(row.name, "feature"),
    value: measuredText(row.value, row.changed ? "changed" : "value"),
  }));
  const names = lines.reduce((most, line) => Math.max(most, line.name.width), 0);
  const values = lines.reduce((most, line) => Math.max(most, line.value.width), 0);
  const half = (names + values) / 2 + 9;
  const shape = svgShape("g", { class: "tree-matrix" });
  let y = 5;
  for (const { name, value } of lines) {
    const ascent = Math.max(name.ascent, value.ascent);
    shape.append(
      svgText(name, 5 - half + name.width / 2, y + ascent - name.ascent),
      svgText(value, half - 5 - values + value.width / 2, y + ascent - value.ascent),
    );
    y += ascent + Math.max(name.height - name.ascent, value.height - value.ascent);
  }
  const brackets = `M${4 - half} 3h-4V${y + 2}h4M${half - 4} 3h4V${y + 2}h-4`;
  shape.append(svgShape("path", { d: brackets }));
  return { shape, width: 2 * half + 4, height: y + 5, ascent: lines[0].name.ascent };
}
