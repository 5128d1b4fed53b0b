// What the search finds, and how it shows it.

import assert from "node:assert/strict";
import { mkdirSync } from "node:fs";
import { test } from "node:test";

import { listedIds, press, texts } from "./page-support.js";
import { pageOf, scratch, visit } from "./support.js";

/** @param {string[]} files */
function listOf(...files) {
  const grammar = scratch("search.pg", "NP { linearity D < N }");
  return `${pageOf("report", "-g", grammar, ...files)}#trees?order=file`;
}

/**
 * @param {import("./support.js").Page} page
 * @param {Record<string, string[]>} searches the words that each query shows as found
 */
async function assertFound(page, searches) {
  for (const [query, words] of Object.entries(searches)) {
    await page.getByRole("searchbox").fill(query);
    assert.deepEqual(await texts(page, ".found"), words, query);
    assert.equal((await listedIds(page)).length, words.length > 0 ? 1 : 0, query);
  }
}

test("the search takes a file's name, and its folders only when asked", () => {
  mkdirSync(scratch("owls"));
  const file = scratch("owls/news.ptb", "(NP (N mice))(NP (N owls))");
  return visit(listOf(file), async (page) => {
    const searches = { owls: ["2"], "file:owls": [], news: ["1", "2"], "file:owls/": ["1", "2"] };
    for (const [query, ids] of Object.entries(searches)) {
      await page.getByRole("searchbox").fill(query);
      assert.deepEqual(await listedIds(page), ids, query);
    }
  });
});

test("the search finds text as it is written, and as its words have it", () => {
  const lines = ["1 l’", "2 homme", "3 va", "4-5 au", "4 à", "5 le", "6 km", "7 9"].map((line) => {
    const [id, form] = line.split(" ");
    const head = id === "3" ? 0 : 3;
    const rest = id.includes("-") ? "_ _ _ _ _ _ _" : `_ X _ _ ${head} dep _`;
    return `${line} ${rest} ${form === "km" ? "SpaceAfter=No" : "_"}\n`.replaceAll(" ", "\t");
  });
  const english = "I do n't , so we can not go -LRB- yet -RRB-".replace(/\S+/g, "(W $&)");
  const files = [scratch("fr.conllu", `${lines.join("")}\n`), scratch("en.ptb", `(S ${english})`)];
  return visit(listOf(...files), async (page) => {
    await assertFound(page, {
      "don't": ["do", "n't"],
      "word:DON’T,": ["do", "n't", ","],
      "\"do n't\"": ["do", "n't"],
      cannot: ["can", "not"],
      sowe: [],
      "l'homme": ["l’", "homme"],
      km9: ["km", "9"],
      "word:omm": [],
      "(.*": [],
      '"à le"': ["à", "le"],
      "(yet)": ["-LRB-", "yet", "-RRB-"],
      "“we can”": ["we", "can"],
      "« à le »": ["à", "le"],
      '"va au"': ["va", "à", "le"],
      "word:au": ["à", "le"],
    });
    assert.deepEqual(await texts(page, ".sentence"), ["l’ homme va à le (au) km 9"]);
    await press(page, "Enter", "Enter");
    await page.locator(".open-sentence").waitFor();
    assert.deepEqual(await texts(page, ".found"), ["à", "le"]);
  });
});

test("a long row shows both its fault and the word that was found", () => {
  const words = "(W w)".repeat(100);
  const file = scratch("far.ptb", `(S (NP (N owl) (D the)) ${words} (W needle) ${words})`);
  return visit(listOf(file), async (page) => {
    await assertFound(page, { need: ["needle"] });
    assert.match((await texts(page, ".sentence"))[0], /^owl the( w)+ …( w)+ needle( w)+ …$/);
  });
});
