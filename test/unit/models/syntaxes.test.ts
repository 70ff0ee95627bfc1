import Ajv from 'ajv';
import { parse } from 'jsonc-parser';
import { readdirSync, readFileSync } from 'node:fs';
import oniguruma from 'vscode-oniguruma';
import textmate from 'vscode-textmate';
import { describe, expect, test } from 'vitest';
import { COMMON_KEYS, MODEL_KEYS, STANDARD_KEYS } from '../../../server/src/formats/json/document';
import { FUNCTIONS } from '../../../server/src/modeling/functions';
import { TEMPLATES } from '../../../server/src/service/model/templates';
import { errorsIn } from './support';

const load = (name) => JSON.parse(readFileSync(`syntaxes/sdp-json.${name}.json`, 'utf8'));

await oniguruma.loadWASM(readFileSync('node_modules/vscode-oniguruma/release/onig.wasm'));
const grammar = await new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async () => load('tmLanguage'),
}).loadGrammar('source.json.sdp');

/** Each token that is not blank, with its innermost scope. */
function tokens(text) {
  let stack = textmate.INITIAL;
  return text.split('\n').flatMap((line) => {
    const result = grammar.tokenizeLine(line, stack);
    stack = result.ruleStack;
    return result.tokens.map(({ startIndex, endIndex, scopes }) => [
      line.slice(startIndex, endIndex),
      scopes.at(-1),
    ]);
  });
}

describe('the grammar', () => {
  const TEXT = String.raw`{
    "description": "norm(y) <= 7", // a "remark"
    "data": { "minimize": [[-1.5e2]], "S": { "size": [4, 4], "entries": [] } },
    "variables": { "P": "psd 2" },
    "maximize":
      "lambda_min(γ)",
    "constraints": {
      "a \"name\"": "A'*trace2 + 3.*W\t<< 0",
      "open": "x < 5
      ,"next": "u >= .25"
    }
  }`;
  const scopes = new Map(tokens(TEXT));

  test.each([
    ['norm(y) <= 7', 'string.quoted.double.json'],
    ['// a "remark"', 'comment.line.double-slash.json'],
    ['"minimize"', 'variable.other.definition.sdp'],
    ['-1.5e2', 'constant.numeric.json'],
    ['"entries"', 'support.type.property-name.json'],
    ['psd', 'storage.type.sdp'],
    ['lambda_min', 'support.function.sdp'],
    ['γ', 'variable.other.sdp'],
    ['"a \\"name\\""', 'support.type.property-name.json'],
    ["'", 'keyword.operator.sdp'],
    ['trace2', 'variable.other.sdp'],
    ['3', 'constant.numeric.sdp'],
    ['.*', 'keyword.operator.sdp'],
    ['\\t', 'constant.character.escape.json'],
    ['<<', 'keyword.control.relation.sdp'],
    ['<', 'invalid.illegal.relation.sdp'],
    ['"next"', 'support.type.property-name.json'],
    ['.25', 'constant.numeric.sdp'],
  ])('takes %s for %s', (token, scope) => {
    expect(scopes.get(token)).toBe(scope);
  });

  test('knows every function', () => {
    const calls = [...FUNCTIONS.keys()].map((name) => `${name}(x)`).join(' + ');
    const found = tokens(`{"minimize": "${calls}"}`).filter(([, scope]) => scope === 'support.function.sdp');
    expect(found.map(([name]) => name)).toEqual([...FUNCTIONS.keys()]);
  });
});

describe('the schema', () => {
  const schema = load('schema');
  const validate = new Ajv({ strict: false }).compile(schema);
  const examples = readdirSync('examples').filter((name) => name.endsWith('.sdp.json'));

  test('has just the keys that the reader takes', () => {
    expect(Object.keys(schema.properties)).toEqual([...COMMON_KEYS, ...MODEL_KEYS, ...STANDARD_KEYS]);
  });

  test('accepts the examples and templates', () => {
    const texts = [
      ...examples.map((name) => readFileSync(`examples/${name}`, 'utf8')),
      ...TEMPLATES.map(({ text }) => text),
    ];
    for (const text of texts) expect(validate(parse(text)), text).toBe(true);
  });

  test.each([
    { variables: { X: 'psd' } },
    { variables: { X: 'psd 2' }, minimize: 'X(1,1)', maximize: 'X(1,1)' },
    { variables: { X: 'psd 2' }, constraint: {} },
    { variables: { X: 'psd 2' }, data: { S: { size: [2, 2], entries: [[0, 1, 1]] } } },
    { C: [[1]], A: [[[1]]], b: [1] },
    { C: [[1]], A: [[[1]]], b: [1], relation: '=' },
  ])('rejects %j, as the reader does', (file) => {
    expect(validate(file)).toBe(false);
    expect(errorsIn(JSON.stringify(file))).not.toEqual([]);
  });
});

test.each(Object.entries(load('snippets')))(
  'the snippet %s reads as it is inserted',
  (_, { body, description }) => {
    const defaults = new Map([['0', '']]);
    const text = body
      .join('\n')
      .replace(/\$\{(\d)(?::([^}]*)|\|([^,]*)[^}]*)\}/g, (_, stop, typed, chosen) =>
        defaults.set(stop, typed ?? chosen).get(stop),
      )
      .replace(/\$(\d)/g, (_, stop) => defaults.get(stop));
    const part = (kind) => (description.startsWith(kind) ? text : '');
    const host = `{
    "data": {${part('Data')} "A": [[0, 1], [-2, -3]], "B": [0, 1], "C": [[1, 0]], "D": 0},
    "variables": {${part('Variable')} "P": "psd 2", "x": "vector 2", "t": "scalar", "gamma": "scalar"},
    "constraints": {${part('Constraint')}}
  }`;
    expect(errorsIn(/^(Data|Variable|Constraint):/.test(description) ? host : text)).toEqual([]);
  },
);
