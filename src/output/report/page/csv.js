// CSV as in RFC 4180, written as src/output/rows.cpp writes it.

import { spelledOut } from "./wording.js";

/**
 * A spreadsheet runs a cell that starts like a formula, unless an apostrophe precedes it.
 * @param {string} text
 */
function csvCell(text) {
  const cell = spelledOut(text).replace(/^(?=\s*[=+\-@])/, "'");
  // Where the list separator is a semicolon, an unquoted one would start a cell.
  return /[,;"]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
}

/** @param {string[][]} rows */
export function writeCsv(rows) {
  return rows.map((row) => `${row.map(csvCell).join(",")}\r\n`).join("");
}

/**
 * Also reads what a spreadsheet may save: semicolons or tabs for commas, and a first line `sep=;`.
 * @param {string} saved
 * @returns {string[][]}
 * @throws {SyntaxError} at a stray quote
 */
export function readCsv(saved) {
  const text = saved.replace(/^"?sep=.*\r?\n?/i, "");
  const separator = text.match(/[,;\t]/)?.[0] ?? ",";
  const cell = `"([^"]*(?:""[^"]*)*)"|([^"\\r\\n${separator}]*)`;
  const syntax = new RegExp(`(?:${cell})(${separator}|\\r\\n?|\\n|$)`, "y");
  const rows = [];
  let row = [];
  while (syntax.lastIndex < text.length || row.length > 0) {
    const match = syntax.exec(text);
    if (!match) {
      throw new SyntaxError(`row ${rows.length + 1} has a stray quote`);
    }
    const [, quoted, bare, end] = match;
    row.push(bare ?? quoted.replaceAll('""', '"'));
    if (end !== separator) {
      rows.push(row);
      row = [];
    }
  }
  return rows;
}
