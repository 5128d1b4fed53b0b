// What the tests of the page's views read from it.

import { scratch } from "./support.js";

/** @typedef {import("playwright-core").Page} Page */

/**
 * @param {Page} page
 * @param {string} selector
 */
export function texts(page, selector) {
  return page.locator(selector).allTextContents();
}

/** @param {Page} page */
export function listedIds(page) {
  return texts(page, ".row-place > :first-child");
}

/** @param {Page} page */
export function progress(page) {
  return page.locator("#progress-text").textContent();
}

/**
 * @param {Page} page
 * @returns {Promise<string>} the open tree's id, and the number of its chosen violation
 */
export async function choice(page) {
  return (await texts(page, "h1, .chosen .finding-number")).join(" ");
}

/**
 * @param {Page} page
 * @param {string[]} keys
 */
export async function press(page, ...keys) {
  for (const key of keys) {
    await page.keyboard.press(key);
  }
}

/**
 * @param {Page} page
 * @param {"baseline" | "CSV"} what
 * @returns {Promise<string>} the path of the saved file
 */
export async function downloadMarks(page, what) {
  await press(page, "m");
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name: `Download ${what}` }).press("Enter"),
  ]);
  const path = scratch(download.suggestedFilename());
  await download.saveAs(path);
  await press(page, "Escape");
  return path;
}

/**
 * @param {Page} page
 * @param {string} path
 * @returns {Promise<string>} what the page says of it
 */
export async function loadMarks(page, path) {
  await press(page, "m");
  await page.locator("#csv-file").setInputFiles(path);
  const result = await page.locator("#load-result:not(:empty)").innerText();
  await press(page, "Escape");
  return result;
}
