// One tree in the list.

import { html } from "./dom.js";
import { confidenceNote, suggestionTag } from "./entries.js";
import { leavesOf, nodesOf } from "./nodes.js";
import { offendingLeaves, sentenceLine } from "./sentence.js";
import { figure, fitnessText, isolated, spelledOut } from "./wording.js";

/** @import { TreeSelection } from "./selection.js" */
/** @import { Overview, Tree, Violation } from "./types.js" */

const mostWordsInRow = 70;
const mostTagsInRow = 6;

/** @param {Tree} tree */
function fitnessChange({ before, now }) {
  const old = before && html("span", { class: "quiet" }, `${fitnessText(before)} → `);
  return [old, fitnessText(now)];
}

/**
 * @param {string[]} names
 * @returns {string[]} each once, with its count
 */
function withRepeats(names) {
  const counts = new Map();
  for (const name of names) {
    counts.set(name, (counts.get(name) ?? 0) + 1);
  }
  return [...counts].map(([name, count]) => (count > 1 ? `${name} ×${figure(count)}` : name));
}

/**
 * @param {Violation[]} violations
 * @param {Overview} overview
 * @param {string} prefix
 * @param {string} tone
 */
function propertyTags(violations, overview, prefix, tone) {
  const ids = withRepeats(violations.map(({ property }) => overview.properties[property].id));
  const tags = ids.slice(0, mostTagsInRow).map((id) => spelledOut(prefix + id));
  if (ids.length > mostTagsInRow) {
    tags.push(`${figure(ids.length - mostTagsInRow)} more`);
  }
  return tags.map((text) => html("span", { class: `tag ${tone}` }, text));
}

/**
 * @param {TreeSelection} selection
 * @param {Tree} tree
 * @param {string} href
 */
export function listRow(selection, tree, href) {
  const { data, marks } = selection;
  const violations = selection.wanted(tree);
  const gone = selection.goneViolations(tree);
  const nodes = nodesOf(data, tree.now);
  // Both versions have the tree as its file has it, so their nodes have the same numbers.
  const offending = offendingLeaves(nodes, [...violations, ...gone], tree.arcs ?? false);
  const given = (tree.now.violations ?? []).flatMap((one) => marks.of(tree, one) ?? []);
  const fresh = violations.filter((one) => one.changed);
  const others = violations.filter(
    (one) => !one.changed && data.overview.properties[one.property].kind !== "audit",
  );
  const { entry } = tree;
  const ofRepair = marks.ofRepair(tree);
  const place = `${data.files[tree.file].split("/").pop()}:${tree.line}`;
  const details = html(
    "span",
    { class: "text-row row-details" },
    tree.change && html("b", {}, tree.change),
    !tree.now.violations && html("span", { class: "tag satisfied" }, "✓ strong model"),
    propertyTags(fresh, data.overview, "new: ", "violated"),
    propertyTags(others, data.overview, "", "violated"),
    data.diff && propertyTags(gone, data.diff.before, "gone: ", "satisfied"),
    entry?.suggestion && [suggestionTag(entry.suggestion), confidenceNote(entry.suggestion)],
    withRepeats(given).map((text) =>
      html("span", { class: "tag marked" }, entry ? text : `marked ${text}`),
    ),
    ofRepair && html("span", { class: "tag marked" }, `repair ${ofRepair}`),
    html("span", { class: "quiet row-place" }, isolated(tree.id), " · ", isolated(place)),
  );
  return html(
    "a",
    { class: "tree-row", href },
    entry
      ? html("span", { class: "row-fitness row-rank", title: "rank" }, `#${entry.rank}`)
      : html("span", { class: "row-fitness", title: "fitness" }, fitnessChange(tree)),
    sentenceLine(leavesOf(nodes), offending, mostWordsInRow, selection.search.foundIn(tree)),
    details,
  );
}
