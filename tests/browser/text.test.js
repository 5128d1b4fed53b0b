// The user's text stays text, and reads in its own direction.

import assert from "node:assert/strict";
import { mkdirSync } from "node:fs";
import { test } from "node:test";

import { listedIds, press, texts } from "./page-support.js";
import { sampleGrammar } from "./sample.js";
import { pageOf, scratch, visit } from "./support.js";

test("markup in words, labels, ids, messages and file names stays text", () => {
  const markup = "</script><img/src=x/onerror=alert`1`><!--&amp;#?%";
  const word = `${markup}]]>\\input{x}/*DATA*/`;
  mkdirSync(scratch("<"));
  const tree = `( (NP (${markup} ${word})) (ID ${markup}))`;
  const file = scratch("</script><img onerror=x>.ptb", tree);
  const grammar = scratch("<img>.pg", `NP { obligation N @message "${markup}" }`);
  return visit(pageOf("report", "-g", grammar, file), async (page) => {
    /** @param {string[]} expected */
    const shows = async (...expected) => {
      const shown = await page.locator("main").innerText();
      expected.forEach((text) => assert.ok(shown.includes(text), `${text} is not in: ${shown}`));
      assert.equal(await page.locator("img, main script").count(), 0);
    };
    await shows(file, grammar, markup);
    await press(page, "l");
    assert.deepEqual(await listedIds(page), [markup]);
    await press(page, "j", "Enter");
    await page.locator(".chosen").waitFor();
    await page.reload();
    await press(page, "f");
    await shows(`${file}:1`, word);
    assert.deepEqual(await texts(page, "h1"), [markup]);
    assert.ok((await texts(page, ".finding-message"))[0].startsWith(markup));
  });
});

test("a right-to-left sentence reads from the right, and no word reorders its neighbours", () => {
  const sentences = ["הכלב נובח בגן !", "the words אב גד stay", "猫 が 寝る", "a\u202Eb c d"];
  const tree = (/** @type {string} */ text) => `(X ${text.replace(/[^ ]+/g, "(W $&)")})\n`;
  const file = scratch("scripts.ptb", sentences.map(tree).join(""));
  return visit(`${pageOf("report", "-g", sampleGrammar, file)}#trees?order=file`, async (page) => {
    const fromTheLeft = await page.locator(".sentence").evaluateAll((lines) =>
      lines.map((line) =>
        [...line.querySelectorAll("bdi")]
          .sort((a, b) => a.offsetLeft - b.offsetLeft)
          .map((word) => word.textContent),
      ),
    );
    const [hebrew, english, japanese] = sentences.map((text) => text.split(" "));
    const overridden = ["a\\u{202E}b", "c", "d"];
    assert.deepEqual(fromTheLeft, [hebrew.reverse(), english, japanese, overridden]);
  });
});
