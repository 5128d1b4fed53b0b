// Working through violations: undo, gestures, the mark filter, and where a view opens.

import assert from "node:assert/strict";
import { test } from "node:test";

import { choice, listedIds, press, progress, texts } from "./page-support.js";
import { sample, sampleReport } from "./sample.js";
import { pageOf, propgram, scratch, visit } from "./support.js";

const phone = { viewport: { width: 375, height: 700 }, hasTouch: true, isMobile: true };

/**
 * @param {string} trees
 * @param {string[]} options
 */
function orderReport(trees, ...options) {
  const grammar = scratch("order.pg", "NP { linearity D < N }");
  return pageOf("report", "-g", grammar, scratch("order.ptb", trees), ...options);
}

/**
 * @param {import("./support.js").Page} page
 * @param {string} selector
 * @param {string} window the selector of the element above it that scrolls
 */
function isInSight(page, selector, window) {
  const first = page.locator(selector).first();
  return first.evaluate((element, above) => {
    const [inner, outer] = [element, element.closest(above)].map((one) =>
      one.getBoundingClientRect(),
    );
    const isAcross = inner.left >= outer.left - 1 && inner.right <= outer.right + 1;
    return isAcross && inner.top >= outer.top - 1 && inner.bottom <= outer.bottom + 1;
  }, window);
}

test("undo takes back the last marks in turn, and returns to each", () =>
  visit(`${sampleReport()}#tree?id=two-determiners&order=file`, async (page) => {
    await press(page, "e", "k", "a", "a");
    assert.equal(await choice(page), "no-auxiliary ✗1");
    await press(page, "u");
    assert.equal(await choice(page), "no-noun ✗1");
    assert.deepEqual(await texts(page, ".findings .marked"), [""]);
    await page.getByRole("button", { name: "Undo" }).click();
    assert.equal(await choice(page), "two-determiners ✗1");
    assert.deepEqual(await texts(page, ".findings .marked"), ["error"]);
    assert.deepEqual(await texts(page, "#status"), ["Marked as an error again."]);
    await press(page, "u", "u");
    assert.deepEqual(await texts(page, "#status"), ["There is no mark to undo."]);
    await page.reload();
    assert.equal(await progress(page), "0 of 8");
  }));

test("a double click or a double tap makes one mark", async () => {
  const url = `${orderReport("(NP (N a) (D b))(NP (N c) (D d))(NP (N e) (D f))")}#tree?id=1`;
  const acceptable = { name: "Acceptable", exact: true };
  await visit(url, async (page) => {
    await page.getByRole("button", acceptable).dblclick();
    assert.deepEqual([await progress(page), await choice(page)], ["1 of 3", "2 ✗1"]);
    await page.getByRole("button", acceptable).click();
    assert.equal(await progress(page), "2 of 3");
  });
  await visit(
    url,
    async (page) => {
      // Two taps at one instant, from a browser that does not count them.
      await page.evaluate(() => {
        const taps = [1, 1].map((detail) => new MouseEvent("click", { detail, bubbles: true }));
        taps.forEach((tap) => document.querySelector(".chosen [aria-pressed]").dispatchEvent(tap));
      });
      assert.equal(await progress(page), "1 of 3");
    },
    phone,
  );
});

test("j, k and marking keep to the mark filter", () => {
  const fault = "(NP (N a) (D b))";
  const url = orderReport(`(S ${fault.repeat(3)})(X ${fault.repeat(3)})`);
  return visit(`${url}#tree?id=1`, async (page) => {
    await press(page, "e", "a", "e", "a", "e");
    await page.goto(`${url}#tree?id=1&mark=error`);
    const visited = [];
    for (const key of ["j", "j", "j", "k", "k", "a"]) {
      await press(page, key);
      visited.push(await choice(page));
    }
    assert.deepEqual(visited, ["1 ✗3", "2 ✗2", "2 ✗2", "1 ✗3", "1 ✗1", "1 ✗3"]);
  });
});

test("in a diff, the mark filter finds what the counts count", () => {
  const old = scratch("old.pg", "NP { linearity D < N }");
  const edited = scratch("new.pg", "NP { linearity D < N; obligation A }");
  const trees = scratch("two.ptb", "(NP (N a) (D b))(NP (N c) (D d))");
  const url = pageOf("diff", old, edited, trees, "--format", "html");
  return visit(`${url}#tree?id=1&violation=2`, async (page) => {
    assert.deepEqual(await texts(page, "[aria-label=After] .chosen .tag:visible"), []);
    await press(page, "e", "a", "l");
    assert.deepEqual(await texts(page, "#marks-summary"), ["1 error, 1 acceptable, 1 unmarked."]);
    for (const [mark, id] of Object.entries({ error: "1", acceptable: "2", unmarked: "1" })) {
      await page.getByLabel("Mark", { exact: true }).selectOption(mark);
      assert.deepEqual(await listedIds(page), [id], mark);
    }
  });
});

test("a long sentence and its repair open at the fault, also on a phone", async (context) => {
  if (/Z3/.test(propgram("repair", ...sample, "--id", "train-le").stderr)) {
    return context.skip("this build has no Z3");
  }
  const words = "(W lengthy)".repeat(40);
  const url = orderReport(`(S ${`${words} (NP (N owl) (D the))`.repeat(2)} ${words})`, "--repair");
  for (const device of [{}, phone]) {
    await visit(
      `${url}#tree?id=1`,
      async (page) => {
        for (const fault of [0, 1]) {
          const pencil = `[aria-label=Repair] .tree-pencil >> nth=${fault === 0 ? 0 : -1}`;
          assert.ok(await isInSight(page, ".open-sentence mark", ".sentence"));
          assert.ok(await isInSight(page, ".tree-node.is-lit", ".tree-scroller"));
          assert.ok(await isInSight(page, pencil, ".tree-scroller"));
          await press(page, "j");
        }
      },
      device,
    );
  }
});
