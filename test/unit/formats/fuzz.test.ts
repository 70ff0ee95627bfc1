import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readProofs, writeProofs } from '../../../server/src/formats/proof/index';
import { readProblem } from '../../../server/src/formats/read';
import { readSolution, writeSolution } from '../../../server/src/formats/solution/index';
import { writeProblem } from '../../../server/src/formats/write/index';
import { lint } from '../../../server/src/lint/lint';
import { LimitError } from '../../../server/src/problem/diagnostic';
import { checkProof } from '../../../server/src/proof/checker/check';
import { diagnose } from '../../../server/src/proof/diagnose';
import { solve } from '../../../server/src/solver/solve';
import { damagedJson, damagedText, expressions } from '../../fuzz/damage';
import { read } from '../../fuzz/problems';

const declarations = {
  data: {
    A: [
      [2, 1],
      [1, 2],
    ],
    b: [1, 2],
    M: { size: [2, 3], entries: [[1, 3, 0.5]] },
  },
  variables: { X: 'psd 2', x: 'vector 2', t: 'scalar' },
};
const model = JSON.stringify({
  ...declarations,
  minimize: 'quad(x, A) + t/3 + sum(M)',
  constraints: {
    lmi: "[A'*X + X*A, x; x', t] >> 0",
    ball: 'norm(x - b) <= 1',
    fixed: 'X == A',
    low: 'trace(X) <= -1',
  },
});
const standard =
  '{"C": [[2, 1], [1, 2]], "A": [[[1, 0], [0, 1]], {"size": [2, 2], "entries": [[1, 1, 1]]}], "b": [1, 0.25], "relation": [">=", "=="]}';
const list = { type: 'VectorOfVariables', variables: ['x', 'y', 'x'] };
const product = { coefficient: 2, variable_1: 'x', variable_2: 'x' };
const sets = JSON.stringify({
  version: { major: 1, minor: 7 },
  variables: [{ name: 'x' }, { name: 'y' }],
  objective: {
    sense: 'min',
    function: { type: 'ScalarQuadraticFunction', affine_terms: [], quadratic_terms: [product], constant: 1 },
  },
  constraints: [
    {
      function: list,
      set: { type: 'Scaled', set: { type: 'PositiveSemidefiniteConeTriangle', side_dimension: 2 } },
    },
    { function: list, set: { type: 'RotatedSecondOrderCone', dimension: 3 } },
    { function: list, set: { type: 'HyperRectangle', lower: [0, 0, 0], upper: [1, 2, 3] } },
    { function: { type: 'Variable', name: 'y' }, set: { type: 'Parameter', value: 1 } },
  ],
});
const weak = '1\n2\n2 -1\n1\n0 1 1 2 -1\n1 1 2 2 1\n1 2 1 1 1\n';

function expectSpansWithin(text, spans) {
  expect(spans.filter(({ start, end }) => !(0 <= start && start <= end && end <= text.length))).toEqual([]);
}

function expectSound(text, diagnostics, result) {
  expect(result === null).toBe(diagnostics.some(({ severity }) => severity === 'error'));
  const edits = diagnostics.flatMap(({ fixes = [] }) => fixes.flatMap((fix) => fix.edits()));
  expectSpansWithin(
    text,
    [...diagnostics, ...diagnostics.flatMap(({ related = [] }) => related), ...edits].map(({ span }) => span),
  );
}

function exerciseProblem(text) {
  const reading = readProblem(text, 'a.json');
  expectSound(text, lint(reading), reading.model);
  if (!reading.model) return;
  const { problem, source } = reading.model;
  expect([...problem.entries.value, ...problem.cost, problem.offset].every(Number.isFinite)).toBe(true);
  if (problem.entries.value.length > 1000) return;
  expectSpansWithin(text, [
    ...[...source.variables(), ...source.constraints()].map(({ span }) => span),
    ...Array.from(problem.entries.value, (_, k) => source.entrySpan(k)),
    ...Array.from(problem.cost, (_, i) => source.costSpan(i)),
  ]);
  const format = ['sdpa-sparse', 'json-model', 'mof'][text.length % 3];
  try {
    read(writeProblem(reading.model, format).text);
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
  }
}

function fuzz(name, texts, runs, exercise) {
  test(`${name} cause no crash and no range outside the text`, () => {
    fc.assert(fc.property(texts, exercise), {
      seed: 5,
      numRuns: runs * Number(process.env.FUZZ_FACTOR ?? 1),
      endOnFailure: true,
    });
  });
}

const damaged = (...texts) =>
  fc.oneof(damagedText(texts), texts[0].startsWith('{') ? damagedJson(texts) : damagedText(texts));

fuzz('damaged JSON problems', damaged(model, standard), 400, exerciseProblem);
fuzz(
  'damaged MathOptFormat files',
  damaged(sets, writeProblem(read(model).model, 'mof').text),
  300,
  exerciseProblem,
);
fuzz(
  'random expressions',
  fc.tuple(expressions, fc.constantFrom('==', '<=', '>=', '<<', '>>'), expressions),
  500,
  (parts) => exerciseProblem(JSON.stringify({ ...declarations, constraints: { c: parts.join(' ') } })),
);

for (const [kind, source] of Object.entries({ SDPA: weak, JSON: model })) {
  const { model } = read(source);
  fuzz(
    `damaged solutions of ${kind} problems`,
    damaged(writeSolution(model, solve(model.problem).solution, 'optimal')),
    400,
    (text) => {
      const { solution, diagnostics } = readSolution(model, text);
      expectSound(text, diagnostics, solution);
      if (solution)
        expect([solution.x, ...solution.Y].every((part) => part.every(Number.isFinite))).toBe(true);
    },
  );
  fuzz(
    `damaged proofs about ${kind} problems`,
    damaged(writeProofs(model, diagnose(model.problem).proofs)),
    400,
    (text) => {
      const { proofs, diagnostics } = readProofs(model, text);
      expectSound(text, diagnostics, proofs);
      // Both problems have a feasible dual.
      for (const proof of proofs ?? [])
        expect(checkProof(model.problem, proof).accepted && proof.infeasible === 'dual').toBe(false);
    },
  );
}
