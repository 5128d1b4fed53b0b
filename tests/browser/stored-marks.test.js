// Marks find their violations again: after edits, from a spreadsheet, and from an earlier release.

import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { test } from "node:test";

import { downloadMarks, loadMarks, press, progress, texts } from "./page-support.js";
import { pageOf, propgram, scratch, visit } from "./support.js";

const released = "tests/data/released/1f8319c";
const owls = "(S (P -) (NP (N chouétte) (D la)) (NP (N chouétte) (D la)))";

/** @param {string} path from the repository's root */
function contentOf(path) {
  return readFileSync(new URL(`../../${path}`, import.meta.url), "utf8");
}

/**
 * @param {string} grammar
 * @param {string} trees
 * @returns {string} the URL of the first tree
 */
function reportOn(grammar, trees, id = "1") {
  return `${pageOf("report", "-g", scratch("g.pg", grammar), scratch("t", trees))}#tree?id=${id}`;
}

/** @param {import("./support.js").Page} page */
function marksShown(page) {
  return texts(page, ".findings .marked");
}

test("a mark follows its property and its words, and no others", () =>
  visit(reportOn("NP { linearity D < N }", owls), async (page) => {
    await press(page, "j", "a");
    const grammars = [
      "NP { linearity D | Num < N }",
      "NP { linearity D < N @name first }",
      "NP { linearity D < N @name order }\nignore P",
      "NP | NX { linearity D < N }",
    ];
    for (const grammar of grammars) {
      await page.goto(reportOn(grammar, owls));
      assert.deepEqual(await marksShown(page), ["", "acceptable"], grammar);
    }
    const edited = "(S (P -) (NP (N chouétte) (D la)) (VP (NP (N chouétte) (D la))))";
    await page.goto(reportOn(grammars[1], edited));
    assert.deepEqual(await marksShown(page), ["", "acceptable"]);
    assert.deepEqual(await texts(page, "#orphans-notice:visible"), []);

    await press(page, "j", "u");
    await page.reload();
    assert.deepEqual(await marksShown(page), ["", ""]);
  }));

test("a mark outlasts a changed word, and stays with its sentence", () => {
  const grammar = "_ { uniqueness _[func=obj] }";
  const before = contentOf("tests/data/regress/baseline-before.conllu");
  const after = contentOf("tests/data/regress/baseline-after.conllu").replace("\tThen", "\tLater");
  return visit(reportOn(grammar, before, "f1"), async (page) => {
    await press(page, "a");
    await page.goto(reportOn(grammar, after.replace("f1", "f2"), "f2"));
    assert.deepEqual(await marksShown(page), [""]);
    await page.goto(reportOn(grammar, before + after, "f1~2"));
    assert.deepEqual(await marksShown(page), [""]);
    await page.goto(reportOn(grammar, after, "f1"));
    assert.deepEqual(await marksShown(page), ["acceptable"]);
  });
});

test("a removed property's mark passes to no other, and the page says so", () => {
  const [kept, removed] = ["linearity D < _[leaf=+] @name b", "linearity D < N @name a"];
  const tree = "(NP (N a) (D b))";
  return visit(reportOn(`NP { ${removed}; ${kept} }`, tree), async (page) => {
    await press(page, "a");
    const csv = await downloadMarks(page, "CSV");
    await page.goto(reportOn(`NP { ${kept} }`, tree));
    assert.equal(await progress(page), "0 of 1");
    assert.deepEqual(await texts(page, "#orphans-notice:visible"), [
      "Not shown: 1 stored mark on these trees, whose property this grammar lacks.",
    ]);
    assert.match(await loadMarks(page, csv), /Left out 1 whose property this grammar lacks/);
  });
});

test("a CSV loads whole in any encoding of a spreadsheet, and after a renaming", async () => {
  let csv = "";
  await visit(reportOn("NP { linearity D < N @name précédence }", owls), async (page) => {
    await press(page, "a", "e");
    csv = readFileSync(await downloadMarks(page, "CSV"), "utf8");
  });
  await visit(reportOn("NP { linearity D < N @name order }", owls), async (page) => {
    /** @param {Buffer} bytes */
    const load = (bytes) => {
      writeFileSync(scratch("saved.csv"), bytes);
      return loadMarks(page, scratch("saved.csv"));
    };
    assert.equal(await load(Buffer.from(csv, "latin1")), "Loaded 2 marks.");
    assert.deepEqual(await marksShown(page), ["acceptable", "error"]);
    const withTabs = `\uFEFF${csv.replaceAll(",", "\t")}`;
    assert.equal(await load(Buffer.from(withTabs, "utf16le")), "Loaded 2 marks.");
    assert.match(await load(Buffer.from(csv, "utf16le")), /^Nothing.*is not UTF-8/);
  });
});

test("the marks of version 1 open whole, from CSV and from the browser's storage", async () => {
  // Such a key is a tree's line of a baseline, with one violation.
  const keys = contentOf(`${released}/french-ptb.baseline`)
    .split("\n")
    .filter((line) => line.startsWith("tree\t"))
    .map((line) => line.split("\t"))
    .flatMap((cells) => cells.slice(4).map((cell) => [...cells.slice(0, 4), cell].join("\t")));
  const rows = keys.map((key) => `acceptable,"${key.replaceAll("\t", "\\t")}"\r\n`);
  const csv = `mark,key\r\n${rows.join("")}`;
  const grammar = contentOf(`${released}/french-fig1.pg`);
  const trees = contentOf(`${released}/french.ptb`);

  await visit(reportOn(grammar, trees, "le-pomme"), async (page) => {
    writeFileSync(scratch("old.csv"), csv, "latin1");
    assert.equal(await loadMarks(page, scratch("old.csv")), "Loaded 9 marks.");
    writeFileSync(scratch("old.csv"), csv.replace("det-noun", "dét-noun"), "latin1");
    assert.match(await loadMarks(page, scratch("old.csv")), /^Loaded 8.*the file is not UTF-8/);
  });

  await visit(reportOn(grammar, trees, "le-pomme"), async (page) => {
    await page.evaluate((stored) => {
      stored.forEach((key) => localStorage.setItem(`propgram mark\t${key}`, "acceptable"));
    }, keys);
    await page.reload();
    assert.equal(await progress(page), "8 of 8");
    await page.goto(reportOn(grammar.replace("det-noun", "concord"), trees, "le-pomme"));
    assert.equal(await progress(page), "8 of 8");
    assert.deepEqual(await texts(page, "#orphans-notice:visible"), []);
    const baseline = await downloadMarks(page, "baseline");
    const checked = propgram("check", "-g", scratch("g.pg"), scratch("t"), "--baseline", baseline);
    assert.match(checked.stderr, /0 new violations; 9 in the baseline/);
  });
});
