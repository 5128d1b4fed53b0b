// For tools/bench: prints the least time, in seconds, from opening a report until it has painted
// its overview, answered a key, and painted the list of trees.
//
//   node tests/browser/time-to-open.js REPORT.html ROUNDS

import { pathToFileURL } from "node:url";

import { cleanUp, visit } from "./support.js";

/**
 * Runs in the page, whose clock starts with the navigation.
 * @returns {Promise<number>} the milliseconds at which the next frame has been painted
 */
function afterPaint() {
  return new Promise((resolve) => {
    requestAnimationFrame(() => setTimeout(() => resolve(performance.now())));
  });
}

const [report, rounds] = process.argv.slice(2);
let best = Infinity;
try {
  for (let round = 0; round < Number(rounds); round++) {
    await visit(pathToFileURL(report).href, async (page) => {
      await page.evaluate(afterPaint);
      await page.keyboard.press("l");
      await page.waitForFunction(() => document.querySelector(".sentence") !== null);
      best = Math.min(best, await page.evaluate(afterPaint));
    });
  }
} finally {
  await cleanUp();
}
console.log((best / 1000).toFixed(2));
