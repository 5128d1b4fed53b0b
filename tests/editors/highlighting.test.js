import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import { byTextMate, byVim, root } from "./highlighters.js";

for (const name of ["sample", "faulty"]) {
  for (const highlight of [byTextMate, byVim]) {
    test(`${name}.pg has the expected tokens, ${highlight.name}`, () => {
      const path = join(root, "tests/editors", name);
      const expected = readFileSync(`${path}.tokens`, "utf8").trimEnd().split("\n");
      assert.deepEqual(highlight(`${path}.pg`), expected);
    });
  }
}

const shipped = readdirSync(join(root, "grammars")).filter((name) => /\.(pg|lexicon)$/.test(name));
assert.ok(shipped.length > 0);
for (const name of shipped) {
  test(`both know every token of ${name}, and agree`, () => {
    const file = join(root, "grammars", name);
    const lines = byTextMate(file);
    assert.deepEqual(lines.filter((line) => /(^| )(Error|Plain)\(/.test(line)), []);
    assert.deepEqual(byVim(file), lines);
  });
}
