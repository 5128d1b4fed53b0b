// Runs the two highlighters on a file. Each gives a line's tokens as `kind(text) kind(text)`.

import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";

export const root = fileURLToPath(new URL("../..", import.meta.url));

/** The name of Vim's group for each of TextMate's scopes. */
const kinds = {
  "comment.line.number-sign": "Comment",
  "constant.character.escape": "Escape",
  "constant.language": "Constant",
  "constant.numeric": "Number",
  "entity.name.function": "Id",
  "entity.name.type": "Category",
  "entity.other.attribute-name": "Feature",
  "invalid.illegal": "Error",
  "keyword.control": "Kind",
  "keyword.operator": "Operator",
  "keyword.other": "Keyword",
  "punctuation.section": "Delimiter",
  "storage.modifier": "Annotation",
  "string.quoted.double": "String",
  "string.regexp": "Regex",
  "string.unquoted.word": "Word",
  "support.constant": "Value",
  "support.function": "Relation",
  "variable.other": "Variable",
};

/**
 * Joins neighbours of one kind, and leaves out the space around them.
 * @param {[string, string][]} pieces each a kind and a text
 * @returns {string}
 */
function spell(pieces) {
  const tokens = [];
  for (const [kind, text] of pieces) {
    if (tokens.at(-1)?.kind === kind) {
      tokens.at(-1).text += text;
    } else {
      tokens.push({ kind, text });
    }
  }
  const visible = tokens.filter(({ text }) => text.trim() !== "");
  return visible.map(({ kind, text }) => `${kind}(${text.trim()})`).join(" ");
}

/**
 * Finds the grammar as VS Code does, through the extension's manifest.
 * @returns {Promise<textmate.IGrammar>}
 */
async function loadGrammar() {
  const engine = createRequire(import.meta.url).resolve("vscode-oniguruma/release/onig.wasm");
  await oniguruma.loadWASM(readFileSync(engine));
  const read = (name) => JSON.parse(readFileSync(join(root, "tools/editors/vscode", name), "utf8"));
  const [{ scopeName, path }] = read("package.json").contributes.grammars;
  const registry = new textmate.Registry({
    onigLib: Promise.resolve(oniguruma),
    loadGrammar: async () => read(path),
  });
  return registry.loadGrammar(scopeName);
}

const grammar = await loadGrammar();

/**
 * @param {string} file
 * @returns {string[]}
 */
export function byTextMate(file) {
  let state = textmate.INITIAL;
  const lines = readFileSync(file, "utf8").replace(/\n$/, "").split("\n");
  return lines.map((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    return spell(
      tokens.map(({ scopes, startIndex, endIndex }) => [
        kinds[scopes.at(-1).replace(/\.propgram$/, "")] ?? "Plain",
        line.slice(startIndex, endIndex),
      ]),
    );
  });
}

/**
 * Vim must tell the file's type by itself.
 * @param {string} file
 * @returns {string[]}
 */
export function byVim(file) {
  const folder = mkdtempSync(join(tmpdir(), "propgram-"));
  const env = { ...process.env, ROOT: root, FILE: file, TOKENS: join(folder, "tokens.json") };
  try {
    const script = join(root, "tests/editors/tokens.vim");
    execFileSync("vim", ["-N", "-u", "NONE", "-i", "NONE", "-n", "-es", "-S", script], { env });
    return JSON.parse(readFileSync(env.TOKENS, "utf8")).map(spell);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
