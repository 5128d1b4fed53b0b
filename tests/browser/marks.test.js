// Marking violations, and what becomes of the marks.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";

import { choice, downloadMarks, loadMarks, press, texts } from "./page-support.js";
import { sample, sampleGrammar, sampleReport } from "./sample.js";
import { pageOf, propgram, scratch, visit } from "./support.js";

const twoDeterminers = "(S (NP (D le) (D mon) (N livre)) (VP (V tombe)))\n";

test("marks survive a reload, and check accepts what was marked acceptable", () =>
  visit(`${sampleReport()}#tree?id=two-determiners&order=file`, async (page) => {
    await press(page, "e");
    assert.equal(await choice(page), "no-noun ✗1");
    await press(page, "a", "a", "k", "u");
    assert.equal(await choice(page), "no-auxiliary ✗1");
    await page.reload();
    assert.deepEqual(await texts(page, "#progress-text"), ["2 of 8"]);

    const all = propgram("check", ...sample).stdout.split("\n");
    const baseline = await downloadMarks(page, "baseline");
    const checked = propgram("check", ...sample, "--baseline", baseline);
    assert.equal(checked.status, 1, checked.stderr);
    const rest = all.filter((line) => !/:46:31:/.test(line));
    assert.equal(rest.length, all.length - 1);
    assert.deepEqual(checked.stdout.split("\n"), rest);

    await press(page, "l");
    await page.getByLabel("Mark", { exact: true }).selectOption("error");
    assert.deepEqual(await texts(page, ".sentence"), ["il lit le mon livre"]);
  }));

test("marks outlive a report, and accepting all gives the baseline that check writes", () => {
  // Those two words sort in one order as UTF-8, and in the other as UTF-16.
  const others = "(NP (N 𠮷))\n(NP (N ｱ))\n";
  const first = scratch("first.ptb", twoDeterminers + others);
  const moved = scratch("moved.ptb", others + twoDeterminers + twoDeterminers);
  return visit(`${pageOf("report", "-g", sampleGrammar, first)}#trees`, async (page) => {
    await press(page, "j", "Enter");
    await page.locator(".chosen").waitFor();
    await press(page, "a", "a", "a");
    assert.match((await texts(page, "#status"))[0], /No unmarked violation follows/);

    await page.goto(pageOf("report", "-g", sampleGrammar, moved));
    assert.deepEqual(await texts(page, "#progress-text"), ["4 of 4"]);
    const written = scratch("written.baseline");
    propgram("check", "-g", sampleGrammar, moved, "--write-baseline", written);
    const downloaded = await downloadMarks(page, "baseline");
    assert.equal(readFileSync(downloaded, "utf8"), readFileSync(written, "utf8"));
  });
});

test("the CSV runs no formula, and a colleague can load it", async () => {
  const file = scratch("formula.ptb", '(NP (N =1+1,"x";é))\n');
  const url = `${pageOf("report", "-g", sampleGrammar, file)}#tree?id=1`;
  let csv = "";
  await visit(url, async (page) => {
    await page.getByRole("button", { name: "Error" }).click();
    csv = readFileSync(await downloadMarks(page, "CSV"), "utf8");
  });
  const [header, row, end] = csv.split("\r\n");
  const columns = "mark,file,id,line,column,property,kind,node,daughters,message,sentence,key";
  assert.equal(header, columns);
  assert.ok(row.startsWith(`error,${file},1,1,5,needs-det,requirement,[],[1],`), row);
  assert.ok(row.includes(",\"'=1+1,\"\"x\"\";é\","), row);
  assert.equal(end, "");

  await visit(url, async (page) => {
    const load = (/** @type {string} */ text) => loadMarks(page, scratch("marks.csv", text));
    assert.match(await load(`${csv}perhaps\r\n`), /^Nothing.*row 3 has the mark "perhaps"/);
    assert.match(await load(`${csv}error,"open`), /^Nothing.*row 3 has a stray quote/);
    assert.match(await load("a,b\n"), /^Nothing.*"mark" and "key"/);
    assert.deepEqual(await texts(page, "#progress-text"), ["0 of 1"]);
    assert.equal(await load(csv), "Loaded 1 mark.");
    assert.deepEqual(await texts(page, ".chosen .marked"), ["error"]);

    const key = row.slice(row.lastIndexOf(",") + 1);
    assert.equal(
      await load(`\uFEFFkey;mark\n${key};Acceptable\nanother;error`),
      "Loaded 1 mark. 1 replaced a different mark of yours. " +
        "Left out 1 whose violation is not in this page.",
    );
    assert.deepEqual(await texts(page, ".chosen .marked"), ["acceptable"]);
  });
});

test("the page says when marks cannot be stored, and still keeps them", () =>
  visit(`${sampleReport()}#tree?id=le-pomme`, async (page) => {
    assert.deepEqual(await texts(page, "#storage-notice:visible"), []);
    await page.addInitScript(() => {
      Object.defineProperty(window, "localStorage", {
        get() {
          throw new DOMException("denied", "SecurityError");
        },
      });
    });
    await page.reload();
    await press(page, "e");
    assert.match(await page.getByRole("alert").innerText(), /refuses to store the marks/);
    assert.deepEqual(await texts(page, "#progress-text"), ["1 of 8"]);
  }));
