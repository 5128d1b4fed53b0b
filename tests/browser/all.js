// Runs every *.test.js in one process, so that they share one browser.

import { readdirSync } from "node:fs";
import { after, describe } from "node:test";

import { cleanUp } from "./support.js";

describe("the report", async () => {
  after(cleanUp);
  for (const name of readdirSync(new URL(".", import.meta.url)).sort()) {
    if (name.endsWith(".test.js")) {
      await import(`./${name}`);
    }
  }
});
