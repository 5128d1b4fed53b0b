// The overview, the list and the tree view, and the ways between them.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";

import { choice, listedIds, press, texts } from "./page-support.js";
import { sample, sampleGrammar, sampleReport } from "./sample.js";
import { pageOf, propgram, scratch, visit } from "./support.js";

test("the overview sorts its properties, and a property or a bar filters the trees", () =>
  visit(sampleReport(), async (page) => {
    assert.deepEqual(await texts(page, ".headline"), ["38.5%"]);
    const [id, violated, , , trees, line] = await texts(page, "tbody tr:first-child td");
    assert.deepEqual([id, violated, trees], ["NP: uniqueness D", "2", "1"]);
    assert.match(line, /^uniqueness D, N, PP, Programmars\/french-fig1\.pg:13$/);

    await page.getByRole("button", { name: "Pertinent" }).click();
    const counts = (await texts(page, "tbody td:nth-child(3)")).map(Number);
    assert.deepEqual(counts, [...counts].sort((a, b) => b - a));
    await press(page, "Enter");
    assert.deepEqual((await texts(page, "tbody td:nth-child(3)")).map(Number), counts.reverse());

    await page.getByRole("link", { name: "det-noun" }).click();
    assert.deepEqual(await listedIds(page), ["le-pomme"]);
    assert.deepEqual(await texts(page, "mark"), ["le pomme"]);
    await page.goBack();
    assert.deepEqual(await texts(page, "[aria-sort=ascending]"), ["Pertinent"]);
    await page.getByRole("link", { name: "strong models: 5 trees" }).click();
    assert.deepEqual(await texts(page, "h1"), ["5 of 13 trees"]);
    assert.deepEqual(await texts(page, "mark"), []);
  }));

test("a fitness has the digits that the commands print", () => {
  // Of 16 and of 80 daughters, these many give an exact half in the fourth decimal.
  const shares = [1, 3, 7, 11, 15].flatMap((bad) => [16, 80].map((all) => [bad, all]));
  const trees = shares.map(
    ([bad, all]) => `(X${" (B b)".repeat(bad)}${" (A a)".repeat(all - bad)})`,
  );
  const input = ["-g", scratch("a.pg", "X { constituency A }"), scratch("a.ptb", trees.join("\n"))];
  const printed = propgram("score", ...input).stdout.match(/(?<=^ +)\d\.\d{3}/gm) ?? [];
  assert.equal(printed.length, trees.length);
  return visit(pageOf("report", ...input), async (page) => {
    await press(page, "l");
    assert.deepEqual(await texts(page, ".row-fitness"), [...printed].sort());
  });
});

test("the list has the worst first, and searches words, ids, properties and files", () =>
  visit(sampleReport(), async (page) => {
    await press(page, "/");
    const fitnesses = await texts(page, ".row-fitness");
    assert.equal(fitnesses.length, 13);
    assert.deepEqual(fitnesses, [...fitnesses].sort());
    const searches = {
      POMME: ["la-pomme", "le-pomme"],
      '"le pomme"': ["le-pomme"],
      "word:cueilli": ["les-ai-cueilli"],
      "fene\u0302tre id:no-": ["no-auxiliary"],
      "property:uniqueness": ["two-determiners"],
      "file:french.ptb chien": ["no-determiner"],
      "file:chien": [],
    };
    for (const [query, ids] of Object.entries(searches)) {
      await page.getByRole("searchbox").fill(query);
      assert.deepEqual((await listedIds(page)).sort(), ids, query);
    }
  }));

test("the list can have the trees with the most violations first", () => {
  const grammar = scratch("order.pg", "NP { linearity D < N }");
  const [good, bad] = ["(NP (D a) (N b))", "(NP (N b) (D a))"];
  const trees = scratch("order.ptb", `${bad}\n(S ${good}${good}${bad}${bad})\n`);
  return visit(`${pageOf("report", "-g", grammar, trees)}#trees`, async (page) => {
    assert.deepEqual(await listedIds(page), ["1", "2"]);
    await page.getByLabel("Order").selectOption("violations");
    assert.deepEqual(await listedIds(page), ["2", "1"]);
  });
});

test("the keyboard alone leads to a violation, and each view has its URL", () =>
  visit(sampleReport(), async (page) => {
    await press(page, "/", "m", "o", "n", "Enter", "Enter");
    await page.waitForURL(/#tree\?id=two-determiners&violation=1&q=mon$/);
    await page.reload();
    assert.equal(await choice(page), "two-determiners ✗1");
    assert.deepEqual(await texts(page, ".chosen .finding-message, .chosen code"), [
      'NP allows one D, but has D "le" before D "mon"',
      "treebanks/french.ptb:42:14",
      "uniqueness D, N, PP, Pro",
    ]);
    const lit = () => page.locator(".tree-node.is-lit").count();
    assert.equal(await lit(), 3);
    await press(page, "s");
    await page.getByRole("button", { name: "✓ VP: obligation V" }).press("Enter");
    assert.equal(await page.locator("[data-tone=good] .tree-node.is-lit").count(), await lit());
    assert.ok((await lit()) > 0);

    await page.goBack();
    assert.equal(await page.getByRole("searchbox").inputValue(), "mon");
    assert.deepEqual(await texts(page, ":focus .sentence"), ["il lit le mon livre"]);
    await page.goForward();
    assert.equal(await choice(page), "two-determiners ✗1");

    await press(page, "?", "e");
    assert.ok(await page.getByRole("dialog", { name: "Keys" }).isVisible());
    await press(page, "Escape");
    assert.deepEqual(await texts(page, "#progress-text"), ["0 of 8"]);

    await page.goto(page.url().replace("two-determiners", "absent"));
    assert.deepEqual(await texts(page, "#status"), ["This page holds no tree with the id absent."]);
  }));

test("a long list has pages, and the page says what it lacks", () => {
  const tree = (/** @type {number} */ number) => `(S (NP (N w${number})) (VP (V dort)))\n`;
  const trees = Array.from({ length: 80 }, (_, number) => tree(number)).join("");
  const file = scratch("long.ptb", `${trees}(S (NP`);
  const url = pageOf("report", "-g", sampleGrammar, file, "--limit", "60");
  return visit(`${url}#trees`, async (page) => {
    const [limit, damage] = await texts(page, "#notices .notice:visible");
    assert.match(limit, /holds only the worst 60 of 80 trees/);
    assert.match(damage, /damaged: 1 error/);
    assert.equal((await listedIds(page)).length, 50);
    await press(page, "n", "j", "Enter");
    await page.getByText("52 of 60").waitFor();
    await press(page, "Escape");
    assert.equal((await listedIds(page)).length, 10);
    assert.deepEqual(await texts(page, ":focus .sentence"), ["w51 dort"]);
  });
});

test("the order of the files is that of the input, and decides the names of repeated ids", () => {
  const first = scratch("z.ptb", "(NP (D le) (N a)) (NP (N b) (D le))\n");
  const second = scratch("a.ptb", "(NP (V c))\n");
  const url = pageOf("report", "-g", sampleGrammar, first, second);
  return visit(`${url}#trees`, async (page) => {
    assert.deepEqual(await texts(page, ".sentence"), ["c", "b le", "le a"]);
    await page.getByLabel("Order").selectOption("file");
    assert.deepEqual(await texts(page, ".sentence"), ["le a", "b le", "c"]);
    await page.goto(`${url}#tree?id=1~2`);
    assert.deepEqual(await texts(page, ".open-sentence"), ["c"]);
  });
});

test("a diff's bars tell the two grammars apart even where they are cut short", () => {
  const trees = scratch("many.ptb", `${"(NP (D le) (N a))".repeat(40)}(NP (N b))(NP (N c))`);
  const old = scratch("old.pg", "NP { obligation N }");
  const edited = scratch("new.pg", "NP { obligation D }");
  return visit(pageOf("diff", old, edited, trees, "--format", "html"), async (page) => {
    assert.deepEqual(await texts(page, ".amount:not(:empty)"), ["2", "42 → 40"]);
    const [before, after] = await page
      .locator(".strong .column.cut")
      .evaluateAll((columns) => columns.map((column) => column.getBoundingClientRect().height));
    assert.ok(before > after, `${before} against ${after}`);
    await page.setViewportSize({ width: 375, height: 700 });
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 375);

    await page.goto(pageOf("diff", old, old, trees, "--format", "html"));
    assert.deepEqual(await texts(page, ".changes li"), ["None: each has the same violations."]);
  });
});

test("a diff shows a tree before and after", () => {
  const old = readFileSync(new URL(`../../${sampleGrammar}`, import.meta.url), "utf8");
  const edited = scratch("edited.pg", old.replace(/requirement N => D.*/, "linearity N < AP"));
  const url = pageOf("diff", sampleGrammar, edited, "treebanks/french.ptb", "--format", "html");
  return visit(url, async (page) => {
    assert.deepEqual(await texts(page, ".grammar-edits b"), ["NP: N < AP", "needs-det"]);
    assert.deepEqual(await texts(page, "tbody a[href]"), ["NP: N < AP", "needs-det"]);
    await page.getByRole("link", { name: "newly accepted" }).click();
    assert.deepEqual(await listedIds(page), ["no-determiner"]);
    await press(page, "j", "Enter");
    await page.getByRole("region", { name: "After" }).getByText("No violation").waitFor();
    assert.deepEqual(await texts(page, "[aria-label=Before] .chosen .tag:visible"), ["gone"]);

    await press(page, "o", "l", "j", "Enter");
    await page.getByRole("region", { name: "Before" }).getByText("No violation").waitFor();
    await press(page, "e");
    const tags = await texts(page, "[aria-label=After] .chosen .tag");
    assert.deepEqual(tags, ["new", "error"]);
  });
});

test("a repair stands beside its tree", (context) => {
  if (/Z3/.test(propgram("repair", ...sample, "--id", "train-le").stderr)) {
    return context.skip("this build has no Z3");
  }
  return visit(`${pageOf("report", ...sample, "--repair")}#tree?id=train-le`, async (page) => {
    const repair = page.getByRole("region", { name: "Repair" });
    const left = await page.getByRole("region", { name: "Tree", exact: true }).boundingBox();
    const right = await repair.boundingBox();
    assert.ok(left && right && left.y === right.y && left.x + left.width <= right.x);
    assert.match(await repair.innerText(), /strong model[^]*1 edit[^]*No violation/);
    await repair.getByRole("button", { name: "✎1" }).click();
    assert.match(page.url(), /edit=1/);
    assert.equal(await choice(page), "train-le ✎1");
  });
});

test("every view fits a phone, and the theme follows the system until it is switched", () =>
  visit(
    sampleReport(),
    async (page) => {
      for (const fragment of ["#trees", "#tree?id=les-ai-cueilli", "#overview"]) {
        await page.goto(new URL(fragment, page.url()).href);
        assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 375);
      }
      const scheme = () => page.evaluate(() => getComputedStyle(document.body).colorScheme);
      assert.equal(await scheme(), "dark");
      await press(page, "t");
      await page.reload();
      assert.equal(await scheme(), "light");
    },
    { viewport: { width: 375, height: 700 }, colorScheme: "dark" },
  ));
