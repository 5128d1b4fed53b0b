// The drawing of trees, by itself, on the data of real reports.

import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { it } from "node:test";

import { RandomTrees } from "./random-trees.js";
import { pageOf, scratch, visit } from "./support.js";

const GRAMMAR = `
feature num = sg | pl
map NNS -> N[num=pl]
ignore PUNCT
NP { project num from N; linearity D < N; dependency D -> N }
NP | NOUNP { linearity DETP < NOUN; dependency DETP -> NOUN @name specifier }
VP | AVERYLONGTAGINDEEDP { dependency N|D|NP|DP -> V|AVERYLONGTAGINDEED @name a-long-name }
ROOT | VP { uniqueness NP, VP, V }
`;

/** Runs in the page: replaces it with the drawing of one tree. */
function show(id, options = {}) {
  window.reported ??= JSON.parse(document.getElementById("data").textContent);
  const tree = window.reported.trees.find((other) => other.id === id);
  const container = document.createElement("div");
  document.body.replaceChildren(container);
  window.chosen = [];
  const all = { arcs: tree.arcs, onChoose: (node) => window.chosen.push(node), ...options };
  window.drawing = new window.Drawing(container, window.reported, tree.now, all);
}

/** Runs in the page: the pairs of texts that overlap, and the texts outside the drawing. */
function collisions() {
  const sheet = document.querySelector(".tree-sheet").getBoundingClientRect();
  const texts = [...document.querySelectorAll("text")];
  const boxes = texts.map((text) => text.getBoundingClientRect());
  const faults = [];
  boxes.forEach((a, i) => {
    if (a.left < sheet.left || a.right > sheet.right || a.top < sheet.top) {
      faults.push(`${texts[i].textContent} is outside`);
    }
    boxes.slice(0, i).forEach((b, j) => {
      const across = Math.min(a.right, b.right) - Math.max(a.left, b.left);
      const down = Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top);
      if (across > 1 && down > 1) {
        faults.push(`${texts[i].textContent} overlaps ${texts[j].textContent}`);
      }
    });
  });
  return faults;
}

/** Runs in the page: the words from left to right, and whether they share a baseline. */
function drawnWords() {
  const words = [...document.querySelectorAll(".tree-word")].map((text) => {
    const point = new DOMPoint(0, text.y.baseVal[0].value).matrixTransform(text.getScreenCTM());
    return { text: text.textContent, x: point.x, y: point.y };
  });
  const level = words.every(({ y }) => Math.abs(y - words[0].y) < 0.1);
  return { words: words.sort((a, b) => a.x - b.x).map(({ text }) => text), level };
}

/**
 * Opens a report of these treebanks, whose script also hands over `Drawing` and the helpers above.
 * @param {Record<string, string>} files
 * @param {(page: import("playwright-core").Page) => Promise<void>} steps
 */
async function withDrawings(files, steps, viewport = { width: 1000, height: 700 }) {
  const paths = Object.entries(files).map(([name, text]) => scratch(name, text));
  const url = new URL(pageOf("report", "-g", scratch("drawing.pg", GRAMMAR), ...paths));
  const html = readFileSync(url, "utf8");
  const end = html.lastIndexOf("</script>");
  const helpers = [show, collisions, drawnWords].map((helper) => `${helper.name}: ${helper}`);
  const handOver = `;Object.assign(window, { Drawing, ${helpers.join(", ")} });`;
  writeFileSync(url, html.slice(0, end) + handOver + html.slice(end));
  await visit(url.href, steps, { viewport });
}

const texts = (page, selector) => page.locator(selector).allTextContents();
const current = (page) => page.locator(".is-current > title").textContent();

/** Presses each key, and gives the name of the node that it led to. */
async function walk(page, ...keys) {
  const names = [];
  for (const key of keys) {
    await page.keyboard.press(key);
    names.push(await current(page));
  }
  return names;
}

const SHORT = "(S (NP-SBJ (NNS cats) (PUNCT ,) (D the)) (VP (V sleep)))\n";
const CLEAN = "(VP (V saw) (NP (D a) (N bird)))";
const LONG = `(S ${CLEAN.repeat(12)} (NP (N cat) (D the)))\n`;
const ARCS = [
  "1\tchat\tchat\tNOUN\t_\tGender=Masc\t3\tnsubj:pass\t_\t_",
  "2\tle\tle\tDET\t_\t_\t1\tdet\t_\t_",
  "3\tvu\tvoir\tVERB\t_\t_\t0\troot\t_\t_\n\n",
].join("\n");

it("draws random trees with their words in order, and no text on any other", async () => {
  const random = new RandomTrees(8);
  const sentences = Array.from({ length: 36 }, (_, id) =>
    id < 24 ? random.constituents(id, id % 2 === 0) : `# sent_id = ${id}\n${random.dependencies()}`,
  );
  const files = {
    "random.export": sentences.slice(0, 24).join(""),
    "random.conllu": sentences.slice(24).join(""),
  };
  await withDrawings(files, async (page) => {
    await page.addStyleTag({ content: ".tree-scroller { max-height: none !important }" });
    // All in one turn, so that the browser paints none of them.
    const drawn = await page.evaluate(
      (ids) =>
        ids.map((id) => {
          window.show(String(id));
          const faults = window.collisions();
          window.drawing.unfoldAll(true);
          window.drawing.showFeatures(true);
          return { faults: [...faults, ...window.collisions()], ...window.drawnWords() };
        }),
      [...sentences.keys()],
    );
    for (const [id, sentence] of sentences.entries()) {
      const lines = sentence.split("\n").filter((line) => line && !line.startsWith("#"));
      const words = lines.map((line) => line.split("\t")[id < 24 ? 0 : 1].normalize());
      const letters = words.filter((word) => word !== ",");
      if (2 * letters.filter((word) => word === "ספר").length > letters.length) {
        words.reverse();
      }
      assert.deepEqual(drawn[id], { faults: [], words, level: true }, sentence);
    }
  });
});

it("marks violations, edits, ignored nodes, dependencies and changed features", async () => {
  await withDrawings({ "short.ptb": SHORT }, async (page) => {
    await page.evaluate(() => window.show("1", { edited: [6] }));
    assert.deepEqual(await texts(page, ".is-violated text"), ["NP-SBJ", "1"]);
    assert.deepEqual(await texts(page, ".is-edited text"), ["V", "✎"]);
    assert.deepEqual(await texts(page, ".is-ignored text"), ["PUNCT", ","]);
    assert.deepEqual(await texts(page, ".tree-dependency title"), ["NP: D -> N"]);
    assert.deepEqual(await texts(page, ".tree-edge-label"), ["D → N"]);

    await page.evaluate(() => window.drawing.light([1, 4, 2]));
    assert.deepEqual(await texts(page, ".is-lit .tree-label"), ["NP-SBJ", "NNS", "D"]);
    assert.deepEqual(await texts(page, ".is-lit .tree-word"), ["cats", "the"]);

    await page.locator(".tree-label", { hasText: "NNS" }).click();
    assert.deepEqual(await texts(page, ".tree-matrix text"), ["cat", "NNS → N", "num", "→ pl"]);
    assert.deepEqual(await page.evaluate(() => window.chosen), [2]);
    await page.evaluate(() => window.drawing.showFeatures(true));
    assert.deepEqual(await texts(page, ".is-violated .tree-changed"), ["→ pl"]);

    await page.evaluate(() => window.show("1"));
    await page.getByRole("tree").focus();
    assert.deepEqual(await walk(page, "ArrowDown", "ArrowRight", "End", "ArrowLeft", "Home"), [
      "NNS cats",
      "PUNCT ,; ignored by the grammar",
      "V sleep",
      "NP-SBJ; violation 1",
      "S",
    ]);
    await page.keyboard.press("Tab");
    assert.equal(await page.locator(".tree-zoom :focus").count(), 1);
  });
});

it("folds clean phrases, and scrolls and zooms at a phone's width", async () => {
  const steps = async (page) => {
    const triangles = () => page.locator(".tree-triangle").count();
    const overflow = (selector) =>
      page.locator(selector).evaluate((box) => box.scrollWidth - box.clientWidth);
    const inSight = (selector) =>
      page.locator(selector).evaluate((shape) => {
        const { left, right } = shape.getBoundingClientRect();
        return left >= 0 && right <= window.innerWidth;
      });

    await page.evaluate(() => window.show("1"));
    assert.equal(await triangles(), 12);
    assert.ok(await inSight(".is-violated"));
    assert.equal(await overflow("html"), 0);

    await page.evaluate(() => window.drawing.light([3], "good"));
    assert.equal(await triangles(), 11);
    assert.ok(await inSight(".tree-node.is-lit"));
    await page.locator(".tree-triangle").first().click();
    assert.equal(await triangles(), 10);
    await page.keyboard.press("Space");
    assert.equal(await triangles(), 11);
    await page.keyboard.press("Enter");
    assert.equal(await triangles(), 10);
    await page.evaluate(() => window.drawing.unfoldAll(true));
    assert.equal(await triangles(), 0);

    assert.ok((await overflow(".tree-scroller")) > 0);
    await page.getByRole("button", { name: "Fit" }).click();
    assert.equal(await overflow(".tree-scroller"), 0);
    await page.getByRole("button", { name: "Zoom in" }).click();
    assert.ok((await overflow(".tree-scroller")) > 0);
  };
  await withDrawings({ "long.ptb": LONG }, steps, { width: 360, height: 640 });
});

it("draws CoNLL-U as arcs, and lights an instance's words and arcs", async () => {
  await withDrawings({ "arcs.conllu": ARCS }, async (page) => {
    await page.evaluate(() => {
      window.show("1");
      window.drawing.light(window.reported.trees[0].now.violations[0].nodes);
    });
    assert.deepEqual(await texts(page, ".tree-arc-label text"), ["nsubj:pass", "det", "root"]);
    assert.deepEqual(await texts(page, ".is-lit .tree-word"), ["chat", "le"]);
    assert.deepEqual(await texts(page, ".tree-arc-label.is-lit text"), ["det"]);
    assert.deepEqual(await texts(page, ".tree-edge-label"), ["specifier"]);

    await page.getByRole("tree").focus();
    assert.deepEqual(await walk(page, "ArrowRight", "ArrowUp", "ArrowUp", "Enter"), [
      "le, DET, det of chat",
      "chat, NOUN, nsubj:pass of vu; violation 1",
      "vu, VERB, root",
      "vu, VERB, root",
    ]);
    assert.deepEqual(await texts(page, ".tree-matrix text"), ["lemma", "voir"]);
  });
});

it("draws from the right, keeps markup as text, and survives extreme trees", async () => {
  const trees = [
    "(S (N ילד) (V קרא) (N Linux))",
    "(N <img/src=x>&amp;)",
    "(S (-NONE- *))",
    `${"(X ".repeat(1999)}(N deep)${")".repeat(1999)}`,
    `(S ${"(N w) ".repeat(2000)})`,
  ];
  await withDrawings({ "extreme.ptb": trees.join("\n") }, async (page) => {
    const wordsOf = (id) =>
      page.evaluate((name) => {
        window.show(name);
        return window.drawnWords().words;
      }, id);
    assert.deepEqual(await wordsOf("1"), ["Linux", "קרא", "ילד"]);
    await page.getByRole("tree").focus();
    assert.deepEqual(await walk(page, "ArrowDown", "ArrowLeft"), ["N ילד", "V קרא"]);
    assert.deepEqual(await wordsOf("2"), ["<img/src=x>&amp;"]);
    assert.deepEqual(await wordsOf("3"), []);
    assert.equal(await page.locator("body").textContent(), "This tree has no words.");
    assert.deepEqual(await wordsOf("4"), ["deep"]);
    assert.equal((await wordsOf("5")).length, 2000);
  });
});
