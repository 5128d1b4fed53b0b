// Accepting and rejecting suggestions and repairs, and what the commands make of those marks.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";

import { choice, downloadMarks, loadMarks, press, progress, texts } from "./page-support.js";
import { sample } from "./sample.js";
import { pageOf, propgram, scratch, visit } from "./support.js";

const nouns = ["owl", "bat", "fox", "cat", "hen", "dog", "elk"];

/**
 * A treebank that is regular but for its faults.
 * @param {[sentence: number, from: string, to: string][]} faults
 */
function treebankWith(...faults) {
  const sentences = Array.from({ length: 150 }, (_, number) =>
    [
      `# sent_id = é/${number}`,
      "1 the _ DET _ _ 2 det _ _",
      `2 ${nouns[number % 7]} _ NOUN _ Number=Sing 3 nsubj _ _`,
      `3 ${["sees", "hears", "likes", "finds"][number % 4]} _ VERB _ _ 0 root _ _`,
      "4 some _ DET _ _ 5 det _ _",
      `5 <b>${nouns[Math.floor(number / 7) % 7]}s _ NOUN _ Number=Plur 3 obj _ _\r\n\r\n`,
    ].join("\r\n"),
  );
  for (const [number, from, to] of faults) {
    sentences[number] = sentences[number].replace(from, to);
  }
  return sentences.join("").replace(/^\d.*/gm, (line) => line.replaceAll(" ", "\t"));
}

/** @type {Record<string, [number, string, string]>} */
const faults = {
  feature: [10, "Sing", "Plur"],
  head: [10, "5 det", "3 det"],
  relation: [20, "3 obj", "3 nsubj"],
  tag: [30, "VERB", "NOUN"],
};

/**
 * @param {string} marks
 * @param {string} treebank
 */
function applied(marks, treebank) {
  const { status, stdout, stderr } = propgram("repair", "--apply", marks, treebank, "--write", "-");
  assert.equal(status, 0, stderr);
  return stdout;
}

/** @param {string[]} args */
function audited(...args) {
  const { stdout } = propgram("audit", "--format", "jsonl", ...args);
  return stdout.trim().split("\n").map((line) => JSON.parse(line));
}

test("an audit's accepted suggestions are made, and its rejected ones stay away", () => {
  const file = scratch("audited.conllu", treebankWith(...Object.values(faults)));
  const rows = audited(file, "--top", "12");
  const url = pageOf("report", "--audit", file, "--limit", "12");
  return visit(`${url}#trees`, async (page) => {
    assert.deepEqual(
      await texts(page, ".suggested"),
      rows.map((row) => `${row.layer}: ${row.annotated} → ${row.suggested}`),
    );
    /** @type {(id: number, suggestion: string) => Promise<void>} */
    const open = async (id, suggestion) => {
      await page.goto(`${url}#trees?q=id:é/${id}`);
      await page.locator(".tree-row", { hasText: suggestion }).click();
      await page.locator(".chosen").waitFor();
    };

    await open(10, "head: 3 → 5");
    assert.deepEqual(await texts(page, ".open-sentence mark"), ["some"]);
    assert.deepEqual(await texts(page, ".tree-edge-label"), ["suggested head"]);
    assert.match(await page.locator(".places").innerText(), /other uses[^]*Number=Plur, but Sing/);
    await press(page, "a");
    assert.match((await texts(page, "#status"))[0], /Press y to accept/);
    await press(page, "y");
    await open(10, "Number: Plur → Sing");
    await page.getByRole("button", { name: "Accept" }).click();
    await open(30, "upos: NOUN → VERB");
    await press(page, "r", "u", "y");
    await open(20, "deprel: nsubj → obj");
    assert.deepEqual(await texts(page, ".open-sentence mark"), ["<b>foxs"]);
    await press(page, "r");
    await page.reload();
    assert.equal(await progress(page), "4 of 12");

    const corrected = applied(await downloadMarks(page, "CSV"), file);
    assert.equal(corrected, treebankWith(faults.relation));
    const baseline = await downloadMarks(page, "baseline");
    assert.deepEqual(
      audited(file, "--top", "12", "--baseline", baseline),
      rows.filter((row) => row.id !== "é/20" || row.suggested !== "obj"),
    );

    // Marks follow an edit elsewhere in the tree, and then carry its new fingerprint.
    /** @type {[number, string, string]} */
    const edit = [30, "the _", "the the"];
    scratch("audited.conllu", treebankWith(faults.relation, faults.tag, edit));
    await page.goto(pageOf("report", "--audit", file));
    const again = applied(await downloadMarks(page, "CSV"), file);
    assert.equal(again, treebankWith(faults.relation, edit));
    assert.match((await texts(page, "#marks-summary"))[0], /^1 accepted, 1 rejected/);
  });
});

test("an audit with a grammar accepts no change and no violation that was not seen", () => {
  const file = scratch("merged.conllu", treebankWith(faults.relation));
  const grammar = scratch("subject.pg", "VERBP { uniqueness _[func=nsubj] @name one-subject }");
  const audit = `${pageOf("report", "--audit", "-g", grammar, file)}#tree?id=é/20`;
  return visit(audit, async (page) => {
    assert.match(await page.locator(".chosen").innerText(), /one-subject[^]*obj is likelier/);
    await press(page, "y");
    const csv = readFileSync(await downloadMarks(page, "CSV"), "utf8");
    const load = (/** @type {string} */ text) => loadMarks(page, scratch("other.csv", text));
    assert.match(await load(csv.replace("func=obj", "func=obl")), /Left out 1 whose entry/);
    const saved = `sep=,\r\n${csv.replace("accepted", "'Rejected")}`;
    assert.match(await load(saved), /^Loaded 1 mark. 1 replaced/);
    const baseline = await downloadMarks(page, "baseline");
    const first = propgram("audit", "-g", grammar, file, "--top", "1", "--baseline", baseline);
    assert.equal(first.status, 0, first.stdout);

    await page.goto(`${pageOf("report", "-g", grammar, file)}#tree?id=é/20`);
    assert.equal(await progress(page), "0 of 1");
    assert.deepEqual(await texts(page, "#orphans-notice:visible"), []);
  });
});

test("only the accepted repairs are made", (t) => {
  if (propgram("repair", ...sample, "--id", "le-pomme").status !== 0) {
    t.skip("this build lacks Z3");
    return undefined;
  }
  const [, grammar] = sample;
  const trees = ["(NP (N a) (D b))", "(NP (N c) (D d) )", "(NP (N e) (D f))"];
  const file = scratch("repaired.ptb", trees.join("\r\n"));
  const url = pageOf("report", "-g", grammar, file, "--repair", "--edits", "reorder");
  return visit(`${url}#tree?id=1`, async (page) => {
    await press(page, "y", "u", "r");
    assert.equal(await choice(page), "2 ✗1");
    await page.getByRole("button", { name: "Accept", exact: true }).click();
    await press(page, "e");
    await page.reload();
    assert.equal(await progress(page), "1 of 3 · 2 of 3 repairs");
    const expected = [trees[0], "(NP (D d) (N c) )", trees[2]].join("\r\n");
    assert.equal(applied(await downloadMarks(page, "CSV"), file), expected);

    await press(page, "l");
    await page.getByLabel("Repair", { exact: true }).selectOption("rejected");
    assert.deepEqual(await texts(page, ".sentence"), ["a b"]);
  });
});
