// Runs propgram, and opens what it writes in the one browser that the tests share.

import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

import { chromium } from "playwright-core";

/** @typedef {import("playwright-core").Page} Page */

const root = fileURLToPath(new URL("../..", import.meta.url));
const program = resolve(root, process.env.PROPGRAM ?? "build/propgram");
const folder = mkdtempSync(join(tmpdir(), "propgram-browser-"));
/** @type {Promise<import("playwright-core").Browser> | undefined} */
let browser;
let reports = 0;

/**
 * The path of a file in the tests' own folder, which is written if `text` is given.
 * @param {string} name
 * @param {string} [text]
 */
export function scratch(name, text) {
  const path = join(folder, name);
  if (text !== undefined) {
    writeFileSync(path, text);
  }
  return path;
}

/**
 * Runs the program in the repository's root.
 * @param {string[]} args
 */
export function propgram(...args) {
  const result = spawnSync(program, args, { cwd: root, encoding: "utf8", maxBuffer: 1 << 28 });
  assert.ifError(result.error);
  return result;
}

/**
 * Runs a command that writes a page, and gives the page's URL.
 * @param {string[]} args all but `-o`
 */
export function pageOf(...args) {
  reports += 1;
  const path = scratch(`report-${reports}.html`);
  const { stderr, signal } = propgram(...args, "-o", path);
  assert.equal(signal, null, stderr);
  return pathToFileURL(path).href;
}

function launch() {
  const path = execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" });
  return chromium.launch({ executablePath: path.trim(), args: ["--disable-gpu"] });
}

/** Runs in the page. A message vanishes after a few seconds, which a slow machine may take. */
function dropLongTimers() {
  const { setTimeout } = window;
  window.setTimeout = (action, delay = 0) => (delay < 1000 ? setTimeout(action, delay) : 0);
}

/**
 * Opens `url` with empty storage and runs `steps`. Any error in the console fails the test, as
 * does any request but for the page itself.
 * @param {string} url
 * @param {(page: Page) => Promise<void>} steps
 * @param {import("playwright-core").BrowserContextOptions} [options]
 */
export async function visit(url, steps, options = {}) {
  browser ??= launch();
  const context = await (await browser).newContext({ offline: true, ...options });
  /** @type {string[]} */
  const faults = [];
  try {
    context.setDefaultTimeout(90_000);
    await context.addInitScript(dropLongTimers);
    const page = await context.newPage();
    page.on("pageerror", (error) => faults.push(String(error.stack)));
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    page.on("request", (request) => {
      if (!request.isNavigationRequest() || !request.url().startsWith("file:")) {
        faults.push(`a request for ${request.url()}`);
      }
    });
    await page.goto(url);
    await steps(page);
  } finally {
    await context.close();
    // A fault in the page says more than the step that then failed.
    assert.deepEqual(faults, []);
  }
}

export async function cleanUp() {
  await (await browser)?.close();
  rmSync(folder, { recursive: true, force: true });
}
