import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import oniguruma from 'vscode-oniguruma';
import textmate from 'vscode-textmate';

await oniguruma.loadWASM(readFileSync('node_modules/vscode-oniguruma/release/onig.wasm'));
const grammar = await new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async () => JSON.parse(readFileSync('syntaxes/sdpa.tmLanguage.json', 'utf8')),
}).loadGrammar('source.sdpa');

/** Each token with the last word of its scope. */
function scopes(line) {
  return grammar
    .tokenizeLine(line, textmate.INITIAL)
    .tokens.filter((token) => token.scopes.length > 1)
    .map(
      (token) => `${line.slice(token.startIndex, token.endIndex)}:${token.scopes.at(-1).split('.').at(-2)}`,
    )
    .join(' ');
}

test.each([
  ['3 2 1 4 -2.5D-01 * why', '3:matrix 2:block 1:row 4:column -2.5D-01:numeric * why:line'],
  ['"Title 1', '"Title 1:line'],
  ['(2S, -2) = 2 sizes', '(:brackets 2S:numeric ,:separator -2:numeric ):brackets = 2 sizes:remark'],
  ['0 1 1 1 *****', '0:numeric 1:numeric 1:numeric 1:numeric *****:overflow'],
  ['*INTEGER', '*INTEGER:section'],
])('%s', (line, expected) => {
  expect(scopes(line)).toBe(expected);
});
