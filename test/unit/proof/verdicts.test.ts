import { readFileSync } from 'node:fs';
import { describe, expect, test, vi } from 'vitest';
import { readProblem } from '../../../server/src/formats/read';
import { checkProof } from '../../../server/src/proof/checker/check';
import { diagnose } from '../../../server/src/proof/diagnose';
import { regularise } from '../../../server/src/proof/regularise';
import { settle } from '../../../server/src/proof/settle';
import { hasLongChain, sieved } from '../../../server/src/proof/sieve';
import { solve } from '../../../server/src/solver/solve';
import { asEqualities, asInequality, momentRelaxation, PIECES } from '../../support/states';
import { hiddenProblem } from '../../bench/hidden-problem.mjs';

const read = (text) => readProblem(text).model.problem;
const example = (name) => read(readFileSync(`examples/${name}.dat-s`, 'utf8'));
const model = (objective, ...constraints) =>
  read(
    JSON.stringify({
      variables: { x: 'scalar', y: 'scalar' },
      ...objective,
      constraints: Object.fromEntries(constraints.entries()),
    }),
  );
const summary = ({ result, sides }) => [
  result.status,
  ...[sides.primal, sides.dual].map(({ state, value }) => value ?? state),
];

test.each([
  ['optimal', 'optimal', 2, 2],
  ['no-interior', 'optimal', 1, 1],
  ['infeasible', 'primal_infeasible', 'strongly_infeasible', 'unbounded'],
  ['unbounded', 'dual_infeasible', 'unbounded', 'strongly_infeasible'],
  ['both-infeasible', 'both_infeasible', 'strongly_infeasible', 'strongly_infeasible'],
  ['weakly-infeasible', 'ill_posed', 'weakly_infeasible', 0],
  ['unattained', 'ill_posed', 0, 0],
  ['duality-gap', 'ill_posed', 0, -1],
])('the example %s is what it says', (name, ...expected) => {
  expect(summary(diagnose(example(name)))).toEqual(expected);
  expect(settle(example(name)).result.status).toBe(expected[0]);
});

test('a gap comes with its size, the faces, and a problem without it', () => {
  const problem = example('duality-gap');
  const diagnosis = diagnose(problem);
  expect(diagnosis).toMatchObject({ gap: 1, evidence: 'numerical', timedOut: false });
  const { interior, face } = diagnosis.sides.primal;
  expect([interior, face.sizes]).toEqual([false, [[3], [2]]]);
  expect(face.basis[0].map((column) => column.join(' '))).toEqual(['0 1 0', '0 0 1']);
  const regularised = regularise(problem, diagnosis);
  expect(regularised.notes).toContain('Every feasible point has x1 = 0.');
  expect(summary(diagnose(regularised.problem))).toEqual(['optimal', 0, 0]);
  expect(regularise(example('optimal'), diagnose(example('optimal')))).toBeNull();
});

describe('other cones', () => {
  test.each([
    [
      'a hyperbola and its asymptote',
      model({}, 'norm([x; 1]) <= x', 'y == 0'),
      'ill_posed',
      'weakly_infeasible',
      0,
    ],
    ['an asymptote as the objective', model({ minimize: 'y - x' }, 'norm([x; 1]) <= y'), 'ill_posed', 0, 0],
    [
      'a parabola',
      model({ minimize: 'x' }, 'sum_squares(x) <= y'),
      'ill_posed',
      'unbounded',
      'weakly_infeasible',
    ],
    ['a tangent', model({ maximize: 'y + 3' }, 'norm([x; y]) <= 1', 'x == 1'), 'ill_posed', 3, 3],
    [
      'an infeasible QP',
      model({ minimize: 'sum_squares([x; y])' }, 'norm([x; y]) <= 1', 'x + y == 2'),
      'primal_infeasible',
      'strongly_infeasible',
      'unbounded',
    ],
    ['equalities alone', model({ minimize: 'y' }, 'x == 1', 'x + y == 3'), 'optimal', 2, 2],
    ['no constraints', model({ minimize: 'x + y' }), 'dual_infeasible', 'unbounded', 'strongly_infeasible'],
  ])('%s', (_, problem, ...expected) => {
    const diagnosis = diagnose(problem);
    expect(summary(diagnosis)).toEqual(expected);
    const infeasible = expected.slice(1).filter((state) => /infeasible/.test(state));
    expect(diagnosis.proofs.map((proof) => checkProof(problem, proof).accepted)).toEqual(
      infeasible.map(() => true),
    );
    const regularised = regularise(problem, diagnosis);
    if (!regularised) return;
    const { state, value } = diagnosis.sides[regularised.side];
    expect(diagnose(regularised.problem).sides[regularised.side]).toMatchObject({
      interior: true,
      state,
      value,
    });
  });
});

describe('beyond doubles', () => {
  test('a sliver of a feasible set', () => {
    const { result } = settle(model({ minimize: 'x + y' }, '[x, 1; 1, 1e-40] >> 0', 'y >= 0'));
    expect(result.status).toBe('optimal');
    expect(result.solution.x[0] / 1e40).toBeCloseTo(1, 10);
  });

  test('a contradiction in the thirtieth digit', () => {
    const problem = model({}, 'x >= 1.00000000000000000000000000001', 'x + y <= 1', 'y >= 0');
    expect(diagnose(problem)).toMatchObject({ result: { status: 'primal_infeasible' }, evidence: 'proved' });
  });

  const ROOT_TWO = ['[x, 2; 2, 2*x] >> 0', '[2, x; x, 1] >> 0'];

  test('a feasible set that is the point √2', () => {
    const { result, sides, notes } = diagnose(model({ minimize: 'x + y' }, ...ROOT_TWO, 'y >= 0'));
    expect([result.status, sides.primal.interior]).toEqual(['optimal', false]);
    expect(sides.primal.value).toBeCloseTo(Math.SQRT2, 12);
    expect(notes.join()).toMatch(/No rational step/);
  });

  test('rays that are all irrational are still given in doubles', () => {
    const saddle = {
      data: {
        A: [
          [-2, 2],
          [-1, 3],
        ],
      },
      variables: { S: 'symmetric 2' },
      minimize: 'S(1,1)',
      constraints: { decay: "A'*S + S*A << -eye(2)", negative: 'lambda_max(S) <= 0' },
    };
    const { result, proofs } = diagnose(read(JSON.stringify(saddle)));
    expect([result.status, proofs]).toEqual(['both_infeasible', []]);
    expect(Math.max(result.rays.primal.error, result.rays.dual.error)).toBeLessThan(1e-8);
  });

  test('an irrational face beside a rational contradiction', () => {
    const { sides, proofs } = diagnose(model({}, ...ROOT_TWO, '[y, 1 + y; 1 + y, 2 + y] >> 0'));
    expect([sides.primal.state, proofs.length]).toEqual(['weakly_infeasible', 1]);
  });
});

describe('long chains', () => {
  test.each([
    ['weak dual 4', true],
    ['no interior 4', true],
    ['weak dual 2', false],
    ['regular', false],
    ['gap', false],
  ])('signs alone find one in "%s" on either side: %s', (name, isLong) => {
    expect(hasLongChain(asInequality(PIECES[name]).problem)).toBe(isLong);
    expect(hasLongChain(asEqualities(PIECES[name]).problem)).toBe(isLong);
  });

  test('plain Solve does not take the optimum that doubles show in a large moment relaxation', () => {
    const { result, sides } = settle(momentRelaxation(6));
    expect([result.status, sides.dual.state]).toEqual(['ill_posed', 'weakly_infeasible']);
  });

  test('it does where the chain leaves the value alone', () => {
    const { result, bits } = settle(momentRelaxation(6, [1, 1]));
    expect([result.status, result.primalValue, bits]).toEqual(['optimal', expect.closeTo(1, 6), 53]);
  });

  test.each([
    ['dual', asInequality],
    ['primal', asEqualities],
  ])('the %s keeps its value without its empty rows', (side, form) => {
    const smaller = sieved(form(PIECES['no interior 5']).problem, side);
    expect(smaller.blocks.find(({ cone }) => cone === 'psd').size).toBe(1);
    expect(solve(smaller)).toMatchObject({ status: 'optimal', primalValue: expect.closeTo(0, 6) });
  });
});

test('plain Solve confirms a well-posed problem without exact work', () => {
  const cut = { variables: { X: 'psd 16' }, minimize: 'X(1,2)', constraints: { unit: 'diag(X) == 1' } };
  const problem = { ...read(JSON.stringify(cut)), exact: vi.fn() };
  expect(settle(problem)).toMatchObject({
    result: { status: 'optimal' },
    sides: { dual: { interior: true } },
  });
  expect(problem.exact).not.toHaveBeenCalled();
});

test('plain Solve spends little on a clear ray that is irrational', () => {
  const unstable = {
    // prettier-ignore
    data: { A: [[1, -1, 2, -1, 3], [2, 3, 2, 2, 1], [-3, 3, 0, 3, -2], [2, -3, -2, -3, -1], [0, 3, -2, 0, 1]] },
    variables: { P: 'symmetric 5' },
    minimize: 'trace(P)',
    constraints: { positive: 'P >> eye(5)', decay: "A'*P + P*A << -eye(5)" },
  };
  const problem = read(JSON.stringify(unstable));
  const [quick, full] = [settle(problem), diagnose(problem)];
  expect([quick.result.status, full.result.status]).toEqual(['primal_infeasible', 'primal_infeasible']);
  expect(quick.bits).toBeLessThan(full.bits);
});

test('beside a ray, a large dual with no cost is unbounded without extended precision', () => {
  const constraints = { unit: 'diag(X) <= 1', far: 'X(1,2) >= 2' };
  const { sides, bits } = diagnose(read(JSON.stringify({ variables: { X: 'psd 50' }, constraints })));
  expect([sides.primal.state, sides.dual.state, bits]).toEqual(['strongly_infeasible', 'unbounded', 53]);
});

describe('noise', () => {
  test('a state that rests on noise is said to', () => {
    const diagnosis = diagnose(
      model({ minimize: 'x + y' }, '[x, 1; 1, 6.661338147750939e-16] >> 0', 'y >= 0'),
    );
    expect(diagnosis.result.status).toBe('optimal');
    expect(diagnosis.notes.join()).toMatch(
      /at most 6.7e-16. Rounding off that noise gives a weakly infeasible problem/,
    );
  });

  test('harmless noise is passed over', () => {
    expect(
      diagnose(model({ minimize: 'x + y' }, '[x, 1.9999999999999993; 1.9999999999999993, y] >> 0')).notes,
    ).toEqual([]);
  });

  test('plain Solve keeps the optimum of equalities that repeat up to rounding', () => {
    const problem = model(
      { minimize: 'x' },
      'x + y == 0.3',
      'x + y == 0.30000000000000004',
      'x >= 0',
      'y >= 0',
    );
    const { result, notes } = settle(problem);
    expect(result.status).toBe('optimal');
    expect(notes.join()).toMatch(/exactly as written, the primal is strongly infeasible/);
    expect(diagnose(problem).result.status).toBe('primal_infeasible');
  });
});

describe('time and progress', () => {
  const problem = read(hiddenProblem(10, 10));

  test('a dense weakly infeasible problem is proved so, in named stages and small numbers', () => {
    const stages = new Set();
    const { sides, evidence, proofs } = diagnose(problem, { onProgress: ({ stage }) => stages.add(stage) });
    expect([sides.dual.state, evidence]).toEqual(['weakly_infeasible', 'proved']);
    expect(stages).toContain('Proving that there is no ray against the dual');
    expect(proofs[0].steps.flatMap(({ x }) => x).filter(({ n, d }) => n * d > 99n)).toEqual([]);
  });

  test('a deadline that has passed leaves all unknown', () => {
    const diagnosis = diagnose(problem, { deadline: performance.now() - 1 });
    expect(summary(diagnosis)).toEqual(['inconclusive', 'unknown', 'unknown']);
    expect(diagnosis).toMatchObject({ timedOut: true, proofs: [], evidence: 'numerical' });
  });

  test('wherever the time runs out, nothing false is claimed', ({ onTestFinished }) => {
    // A clock that ticks once a reading makes the place of the cut the same on every run.
    let ticks = 0;
    const clock = vi.spyOn(performance, 'now').mockImplementation(() => ticks++);
    onTestFinished(() => clock.mockRestore());
    const seen = new Set();
    for (let limit = 1; limit < 5000; limit = Math.ceil(2 * limit)) {
      const [status, primal, dual] = summary(diagnose(problem, { deadline: ticks + limit }));
      expect(['inconclusive', 'ill_posed']).toContain(status);
      expect(['unknown', 'unbounded']).toContain(primal);
      expect(['unknown', 'weakly_infeasible']).toContain(dual);
      seen.add(status);
    }
    expect(seen.size).toBe(2);
  });
});

test('a stable chain of amplifiers is not called infeasible, though doubles give a ray', () => {
  const n = 22;
  const A = Array.from({ length: n }, (_, i) =>
    Array.from({ length: n }, (_, j) => (j === i + 1 ? 2 : -(i === j))),
  );
  const problem = read(
    JSON.stringify({
      data: { A },
      variables: { P: `psd ${n}` },
      minimize: 'trace(P)',
      constraints: { decay: `A'*P + P*A << -eye(${n})` },
    }),
  );
  expect(solve(problem).status).toBe('primal_infeasible');
  expect(settle(problem)).toMatchObject({
    result: { status: 'inconclusive' },
    sides: { primal: { feasible: true } },
  });
});

test('plain Solve gives the minimum of the six-hump camel, whose sum of squares has no interior point', () => {
  const terms = { '2,0': 4, '4,0': -2.1, '6,0': 0.333333333333, '1,1': 1, '0,2': -4, '0,4': 4 };
  const basis = [0, 1, 2, 3].flatMap((i) => [0, 1, 2, 3].filter((j) => i + j <= 3).map((j) => [i, j]));
  const moments = [...new Set(basis.flatMap(([a, b]) => basis.map(([c, d]) => `${a + c},${b + d}`)))];
  const entries = basis.flatMap(([a, b], i) =>
    basis.flatMap(([c, d], j) => {
      const k = moments.indexOf(`${a + c},${b + d}`);
      return j < i ? [] : `${k} 1 ${i + 1} ${j + 1} ${k === 0 ? -1 : 1}`;
    }),
  );
  const costs = moments.slice(1).map((moment) => terms[moment] ?? 0);
  const { result } = settle(
    read([costs.length, 1, basis.length, costs.join(' '), ...entries, ''].join('\n')),
  );
  expect([result.status, result.primalValue]).toEqual(['optimal', expect.closeTo(-1.0316285, 6)]);
});
