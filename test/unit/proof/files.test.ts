import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { looksLikeProof, readProofs, writeProofs } from '../../../server/src/formats/proof';
import { readProblem } from '../../../server/src/formats/read';
import { checkProof } from '../../../server/src/proof/checker/check';
import { diagnose } from '../../../server/src/proof/diagnose';
import { isValidProof } from '../../support/plain-checker';

const example = (name) => readProblem(readFileSync(`examples/${name}.dat-s`, 'utf8')).model;

test.each(['both-infeasible', 'weakly-infeasible', 'unbounded'])(
  'the file for %s holds proofs by the definition',
  (name) => {
    const model = example(name);
    const { proofs } = diagnose(model.problem);
    const text = writeProofs(model, proofs);
    expect(looksLikeProof(text)).toBe(true);
    expect(JSON.parse(text).version).toBe(1);
    expect(new Set(JSON.parse(text).proofs.map((proof) => isValidProof(model.problem, proof)))).toEqual(
      new Set([true]),
    );
    expect(readProofs(model, text)).toEqual({ proofs, diagnostics: [] });
  },
);

test('the proof in the manual is accepted', () => {
  const model = example('weakly-infeasible');
  const [, text] = /```json\n([^`]*)```/.exec(readFileSync('docs/proofs.md', 'utf8'));
  expect(checkProof(model.problem, readProofs(model, text).proofs[0]).accepted).toBe(true);
});

test('a proof for a model is keyed by its names, whatever they are', () => {
  const { model } = readProblem(`{
    "variables": { "P": "psd 2", "t": "scalar" },
    "minimize": "sum_squares(P(1,1)) - t",
    "constraints": { "__proto__": "trace(P) <= -1", "small": "norm(P(1,2)) <= t" }
  }`);
  const { proofs } = diagnose(model.problem);
  const text = writeProofs(model, proofs);
  const [primal, dual] = JSON.parse(text).proofs;
  expect(Object.keys(primal.steps[0].Y)).toEqual(expect.arrayContaining(['__proto__', 'P >> 0']));
  expect(dual.steps[0].x.t).toEqual([[1, 1, expect.stringMatching(/^[1-9]/)]]);
  expect(readProofs(model, text).proofs.map((proof) => checkProof(model.problem, proof).accepted)).toEqual([
    true,
    true,
  ]);
  expect(readProofs(model, text.replace('"t"', '"s"')).diagnostics[0].message).toBe(
    'The problem has no variable "s"',
  );
});

const primal = (entries) => `{"proofs": [{"infeasible": "primal", "steps": [{"Y": [${entries}]}]}]}`;

test.each([
  [primal('[3, 1, 1, "1"]'), '3', /block must be a whole number from 1 to 2/],
  [primal('[1, 1, 1, 0.1]'), '0.1', /exact rationals in strings/],
  [primal('[1, 1, 1, "1/0"]'), '"1/0"', /divides by zero/],
  [primal('[1, 1, 2, "1"], [1, 2, 1, "1"]'), '[1, 2, 1, "1"]', /already has that entry/],
  [primal('[1, 1, "1"]'), '[1, 1, "1"]', /must be \[block, i, j, value\]/],
  ['{"proofs": [{"infeasible": "dual", "steps": [{"x": ["1"]}]}]}', '["1"]', /has 1 number, and needs 2/],
  ['{"proofs": [{"infeasible": "both", "steps": []}]}', '"both"', /"primal" or "dual"/],
  ['{"version": 2, "proofs": []}', '2', /version 1/],
  ['{"proofs": [}', '}', /must be JSON/],
])('%s is refused at the place', (text, place, message) => {
  const { proofs, diagnostics } = readProofs(example('infeasible'), text);
  expect(proofs).toBeNull();
  expect(diagnostics[0].message).toMatch(message);
  expect(text.slice(diagnostics[0].span.start, diagnostics[0].span.end)).toBe(place);
});
