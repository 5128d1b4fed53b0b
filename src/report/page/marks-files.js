// The marks as files: a baseline for `check --baseline`, and CSV, which can be loaded back.

import { readCsv, writeCsv } from "./csv.js";
import { asMark, markable, markKey } from "./marks.js";
import { wordsOfSentence } from "./sentence.js";
import { spelledOut } from "./wording.js";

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
    const accepted = markable(tree).filter((one) => marks.of(tree, one) === "acceptable");
    if (accepted.length > 0) {
      const cells = accepted.map((one) => one.cell ?? "").sort(byCodePoint);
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
    for (const violation of markable(tree)) {
      const mark = marks.of(tree, violation);
      if (mark) {
        const { id, kind } = data.overview.properties[violation.property];
        const { line, column, node, daughters, message } = violation;
        const sentence = wordsOfSentence(data, tree.now).join(" ");
        const place = [data.files[tree.file], tree.id, String(line ?? ""), String(column ?? "")];
        const key = markKey(tree, violation);
        rows.push([mark, ...place, id, kind, node, daughters, message, sentence, key]);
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
 * @param {Data} data
 * @param {Marks} marks
 * @param {string} text
 * @throws {SyntaxError}
 */
export function loadMarks(data, marks, text) {
  const given = marksInCsv(text);
  const used = new Set();
  let replaced = 0;
  for (const tree of data.trees) {
    for (const violation of markable(tree)) {
      const key = spelledOut(markKey(tree, violation));
      const mark = given.get(key);
      if (mark) {
        replaced += (marks.of(tree, violation) ?? mark) === mark ? 0 : 1;
        marks.set(tree, violation, mark);
        used.add(key);
      }
    }
  }
  return { loaded: used.size, replaced, foreign: given.size - used.size };
}
