import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";

// The engine that VS Code itself highlights with.
const read = (/** @type {string} */ path) => readFileSync(new URL(path, import.meta.url));
await oniguruma.loadWASM(read("../node_modules/vscode-oniguruma/release/onig.wasm"));
const registry = new textmate.Registry({ onigLib: Promise.resolve(oniguruma), loadGrammar: async () => null });
const grammar = await registry.addGrammar(JSON.parse(read("../syntaxes/studylang.json").toString()));

/** Each highlighted piece of a text, after the first word of its scope. */
function pieces(/** @type {string} */ text) {
  let state = textmate.INITIAL;
  return text.split("\n").flatMap((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    return tokens.flatMap(({ scopes, startIndex, endIndex }) =>
      scopes.slice(1).map((scope) => `${scope.split(".")[0]} ${line.slice(startIndex, endIndex)}`),
    );
  });
}

test("a section, a span and a duration", () =>
  assert.deepEqual(pieces("exposure vaccine {\n  window week1: after dose through max(dose2) + 7 days # one\n}"), [
    "keyword exposure",
    "keyword window",
    "variable week1",
    "keyword after",
    "keyword through",
    "entity max",
    "keyword +",
    "constant 7 days",
    "comment # one",
  ]));

test("a word is a keyword only in its place", () =>
  assert.deepEqual(pieces('data a from "#" {\nexposure, from: date\n}'), ["keyword data", "keyword from", 'string "#"', "variable from"]));
