// The marks as files: a baseline for `check --baseline`, and CSV, which can be loaded back.

import { readCsv, writeCsv } from "./csv.js";
import { instancesOf } from "./faults.js";
import { asMark } from "./marks.js";
import { wordsOfSentence } from "./sentence.js";

/** @import { Marks } from "./marks.js" */
/** @import { Data } from "./types.js" */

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
  const lines = [];
  for (const tree of data.trees) {
    const accepted = instancesOf(tree.now.violations).filter(
      (one) => marks.ofInstance(tree, one) === "acceptable",
    );
    if (accepted.length > 0) {
      const cells = accepted
        .map(({ signature = 0, site }) => `${data.signatures[signature].label} @ ${site}`)
        .sort(byCodePoint);
      lines.push(`${tree.record}\t${cells.join("\t")}`);
    }
  }
  return data.baseline + lines.sort(byCodePoint).map((line) => `${line}\n`).join("");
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
    for (const violation of instancesOf(tree.now.violations)) {
      const mark = marks.ofInstance(tree, violation);
      if (mark) {
        const { id, kind } = data.overview.properties[violation.property];
        const { line, column, address, message } = violation;
        const sentence = wordsOfSentence(data, tree.now).join(" ");
        const place = [data.files[tree.file], tree.id, String(line ?? ""), String(column ?? "")];
        const key = marks.keys.keyOf(tree, violation);
        rows.push([mark, ...place, id, kind, ...address.split(" "), message, sentence, key]);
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
    const given = (row[markColumn] ?? "").trim();
    const mark = asMark(given.toLowerCase());
    if (mark) {
      found.set(row[keyColumn] ?? "", mark);
    } else if (given) {
      throw new SyntaxError(`row ${index + 2} has the mark "${given}", not error or acceptable`);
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
  for (const [key, mark] of marksInCsv(text)) {
    const { tree, violations, isKnown } = marks.keys.targetOf(key);
    if (tree && violations.length > 0) {
      counts.loaded++;
      const replaces = violations.some((one) => (marks.ofInstance(tree, one) ?? mark) !== mark);
      counts.replaced += replaces ? 1 : 0;
      violations.forEach((one) => marks.setInstance(tree, one, mark));
    } else if (tree && !isKnown) {
      // A key of version 1 spells its property, and that character stands for bytes not in UTF-8.
      counts[/\uFFFD[^\\]*$/.test(key) ? "garbled" : "orphans"]++;
    } else {
      counts.foreign++;
    }
  }
  return counts;
}
