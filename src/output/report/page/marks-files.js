// The marks as files: a baseline for `check` or `audit`, and CSV, which can be loaded back and
// which `repair --apply` reads.

import { readCsv, writeCsv } from "./csv.js";
import { instancesOf } from "./faults.js";
import { changeInKey } from "./mark-keys.js";
import { allMarks, asMark, markCarriedOver } from "./marks.js";
import { wordsOfSentence } from "./sentence.js";

/** @import { Marks } from "./marks.js" */
/** @import { Data, Tree } from "./types.js" */

/**
 * The order of the files that propgram writes, which differs from that of UTF-16.
 * @param {string} a
 * @param {string} b
 */
function byCodePoint(a, b) {
  let at = 0;
  while (at < a.length && a[at] === b[at]) {
    at++;
  }
  return (a.codePointAt(at) ?? -1) - (b.codePointAt(at) ?? -1);
}

/**
 * @param {Data} data
 * @param {Marks} marks
 */
export function baselineOfMarks(data, marks) {
  /** @type {Map<number, string[]>} by `at`, since an audit has a tree once for each entry */
  const records = new Map();
  for (const tree of data.trees) {
    for (const one of instancesOf(tree.now.violations)) {
      if (["acceptable", "rejected"].includes(marks.ofInstance(tree, one) ?? "")) {
        const cell = `${data.signatures[one.signature ?? 0].label} @ ${one.site}`;
        records.set(tree.at, [...(records.get(tree.at) ?? [tree.record]), cell]);
      }
    }
  }
  const lines = [...records.values()].map(([start, ...cells]) =>
    [start, ...cells.sort(byCodePoint)].join("\t"),
  );
  return data.baseline + lines.sort(byCodePoint).map((line) => `${line}\n`).join("");
}

/**
 * @param {Data} data
 * @param {Tree} tree
 * @returns {{markable: import("./types.js").Markable, cells: string[]}[]} from `line` to `message`
 */
function markablesOf(data, tree) {
  const { repair, entry } = tree;
  const violations = instancesOf(tree.now.violations).map((markable) => {
    const { id, kind } = data.overview.properties[markable.property];
    const { line = "", column = "", address, message } = markable;
    const text = [...new Set([message, entry?.suggestion?.message ?? message])].join("; ");
    return { markable, cells: [`${line}`, `${column}`, id, kind, ...address.split(" "), text] };
  });
  if (!repair?.change) {
    return violations;
  }
  const edits = repair.edits.map(({ description }) => description).join("; ");
  const cells = [`${tree.line}`, "", "", "repair", "", "", edits];
  return [...violations, { markable: repair, cells }];
}

/**
 * @param {Data} data
 * @param {Marks} marks
 */
export function csvOfMarks(data, marks) {
  const rows = [
    "mark,file,id,line,column,property,kind,node,daughters,message,sentence,key".split(","),
  ];
  for (const tree of data.trees) {
    for (const { markable, cells } of markablesOf(data, tree)) {
      const mark = marks.ofInstance(tree, markable);
      if (mark) {
        const sentence = wordsOfSentence(data, tree.now).join(" ");
        const key = marks.keys.keyOf(tree, markable);
        rows.push([mark, data.files[tree.file], tree.id, ...cells, sentence, key]);
      }
    }
  }
  return writeCsv(rows);
}

/**
 * @param {string} text
 * @returns {Map<string, import("./marks.js").Mark>} by the key as the file spells it
 * @throws {SyntaxError}
 */
function marksInCsv(text) {
  if (text.includes("\0")) {
    throw new SyntaxError('it is not UTF-8 text. Save it as "CSV UTF-8"');
  }
  const [header = [], ...rows] = readCsv(text);
  const [markColumn, keyColumn] = ["mark", "key"].map((name) => header.indexOf(name));
  if (markColumn < 0 || keyColumn < 0) {
    throw new SyntaxError('its first row does not name the columns "mark" and "key"');
  }
  const found = new Map();
  rows.forEach((row, index) => {
    const given = (row[markColumn] ?? "").replace(/^'/, "").trim();
    const mark = asMark(given.toLowerCase());
    if (mark) {
      found.set((row[keyColumn] ?? "").replace(/^'v2\//, "v2/"), mark);
    } else if (given) {
      const known = allMarks.join(", ");
      throw new SyntaxError(`row ${index + 2} has the mark "${given}", and not one of ${known}`);
    }
  });
  return found;
}

/**
 * Loads all of a file's marks that are about this page's violations, or none if it is faulty.
 * @param {Marks} marks
 * @param {string} text
 * @throws {SyntaxError}
 */
export function loadMarks(marks, text) {
  const counts = { loaded: 0, replaced: 0, garbled: 0, orphans: 0, foreign: 0 };
  for (const [key, given] of marksInCsv(text)) {
    const { tree, marked, isKnown } = marks.keys.targetOf(key);
    const mark = tree && marked[0] && markCarriedOver(key, given, tree, marked[0]);
    if (tree && mark) {
      counts.loaded++;
      const replaces = marked.some((one) => (marks.ofInstance(tree, one) ?? mark) !== mark);
      counts.replaced += replaces ? 1 : 0;
      marked.forEach((one) => marks.setInstance(tree, one, mark));
    } else if (tree && !isKnown && !changeInKey(key)) {
      // A key of version 1 spells its property, and that character stands for bytes not in UTF-8.
      counts[/\uFFFD[^\\]*$/.test(key) ? "garbled" : "orphans"]++;
    } else {
      counts.foreign++;
    }
  }
  return counts;
}
