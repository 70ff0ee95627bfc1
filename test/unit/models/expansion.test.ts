import fc from 'fast-check';
import Fraction from 'fraction.js';
import { expect, test } from 'vitest';
import { parseDecimal, toDouble } from '../../../server/src/problem/rational';
import { modelOf } from './support';

// Random expressions are written out and, alongside, evaluated the plain way at one point, in fractions.

const [ZERO, ONE] = [new Fraction(0), new Fraction(1)];
const make = (r, c, entry) =>
  Array.from({ length: r }, (_, i) => Array.from({ length: c }, (_, j) => entry(i, j)));
const total = (list) => list.reduce((sum, term) => sum.add(term), ZERO);
const NUMBERS = [
  '0',
  '0',
  '1',
  '-1',
  '3',
  '0.1',
  '-2.75',
  '1e-7',
  '12345678901',
  '0.12345678901234567',
  '-9007199254740993',
];

class Case {
  data = {};
  variables = {};
  point = {};

  constructor(private readonly pick) {}

  one = (items) => items[this.pick(items.length)];
  size = () => 1 + this.pick(3);

  datum(r, c) {
    const name = `D${Object.keys(this.data).length}`;
    const cells = make(r, c, () => this.one(NUMBERS));
    const entries = cells
      .flatMap((row, i) => row.map((cell, j) => `[${i + 1}, ${j + 1}, ${cell}]`))
      .reverse();
    this.data[name] = this.one([
      `[${cells.map((row) => `[${row}]`)}]`,
      `{"size": [${r}, ${c}], "entries": [${entries}]}`,
    ]);
    return [name, cells.map((row) => row.map(parseDecimal))];
  }

  /** Variables of one type are one variable, so that terms meet and cancel. */
  variable(r, c) {
    const symmetric = r === c && this.pick(2) === 0;
    const name = `${symmetric ? 'S' : 'M'}${r}_${c}`;
    this.variables[name] = symmetric ? `symmetric ${r}` : `matrix ${r}x${c}`;
    const free = make(r, c, () => new Fraction(this.pick(2001) - 1000, 7));
    this.point[name] ??= make(r, c, (i, j) => (symmetric && j < i ? free[j][i] : free[i][j]));
    return [name, this.point[name]];
  }

  /** The source and the value of an r × c expression. */
  expression(r, c, depth, varies) {
    if (depth === 0) return varies ? this.variable(r, c) : this.datum(r, c);
    const sub = (rows, columns, free = varies) => this.expression(rows, columns, this.pick(depth), free);
    const side = this.pick(2) === 0;
    const [left, right] = [varies && side, varies && !side];
    const [k, l] = [this.size(), this.size()];
    const result = (source, entry) => [source, make(r, c, entry)];
    const unary = ([a, A], source, entry) => result(source(a), (i, j) => entry(A, i, j));
    const binary = ([a, A], [b, B], source, entry) => result(source(a, b), (i, j) => entry(A, B, i, j));
    const times = (A, B) =>
      make(A.length, B[0].length, (i, j) => total(B.map((row, m) => A[i][m].mul(row[j]))));
    const chain = (rows, columns) => {
      const free = this.pick(3);
      const factors = [
        [rows, k],
        [k, l],
        [l, columns],
      ].map(([p, q], at) => sub(p, q, varies && at === free));
      return [
        `(${factors.map(([source]) => source).join('*')})`,
        factors.map(([, value]) => value).reduce(times),
      ];
    };
    const forms = [
      () => chain(r, c),
      () =>
        binary(
          sub(r, c),
          sub(r, c),
          (a, b) => `(${a} + ${b})`,
          (A, B, i, j) => A[i][j].add(B[i][j]),
        ),
      () =>
        binary(
          sub(r, c),
          sub(r, c),
          (a, b) => `(-${a} - ${b} + ${a})`,
          (_, B, i, j) => B[i][j].neg(),
        ),
      () =>
        binary(
          sub(1, 1),
          sub(r, c),
          (a, b) => `(${a} - ${b})`,
          (A, B, i, j) => A[0][0].sub(B[i][j]),
        ),
      () =>
        binary(
          sub(r, c, left),
          sub(r, c, right),
          (a, b) => `(${a}.*${b})`,
          (A, B, i, j) => A[i][j].mul(B[i][j]),
        ),
      () =>
        binary(
          sub(r, c, left),
          sub(1, 1, right),
          (a, b) => `(${a}*${b})`,
          (A, B, i, j) => A[i][j].mul(B[0][0]),
        ),
      () =>
        unary(
          sub(r, c),
          (a) => `(2.*${a}/-.3)`,
          (A, i, j) => A[i][j].mul(-20).div(3),
        ),
      () =>
        unary(
          sub(c, r),
          (a) => `${a}'`,
          (A, i, j) => A[j][i],
        ),
      () =>
        unary(
          sub(r + 1, c),
          (a) => `${a}(2:end, :)`,
          (A, i, j) => A[i + 1][j],
        ),
      () =>
        unary(
          sub(r, c),
          (a) => `${a}(1:${r}, [${make(1, c, (_, j) => c - j)}])`,
          (A, i, j) => A[i][c - 1 - j],
        ),
      () =>
        binary(
          sub(r, 1, left),
          sub(1, c, right),
          (a, b) => `kron(${a}, ${b})`,
          (A, B, i, j) => A[i][0].mul(B[0][j]),
        ),
      () =>
        binary(
          sub(2, 2, left),
          sub(3, 3, right),
          (a, b) => `kron(${a}, ${b})(2:${r + 1}, 1:${c})`,
          (A, B, i, j) => A[Math.floor((i + 1) / 3)]?.[Math.floor(j / 3)].mul(B[(i + 1) % 3][j % 3]),
        ),
      () => result(`eye(${r}, ${c})`, (i, j) => (i === j ? ONE : ZERO)),
      () => result(`(ones(${r}, ${c}) + zeros(${r}, ${c}))`, () => ONE),
    ].filter((_, at) => at !== 11 || (r <= 5 && c <= 6));
    if (r > 1)
      forms.push(() =>
        binary(
          sub(1, c),
          sub(r - 1, c),
          (a, b) => `[${a}; ${b}]`,
          (A, B, i, j) => [...A, ...B][i][j],
        ),
      );
    if (c > 1)
      forms.push(() =>
        binary(
          sub(r, c - 1),
          sub(r, 1),
          (a, b) => `[${a}, ${b}]`,
          (A, B, i, j) => [...A[i], ...B[i]][j],
        ),
      );
    if (r > 1 && c > 1) {
      const corner = (A, B, i, j) =>
        i === 0 ? (j === 0 ? A[0][0] : ZERO) : j === 0 ? ZERO : B[i - 1][j - 1];
      forms.push(() => binary(sub(1, 1), sub(r - 1, c - 1), (a, b) => `[${a}, 0; 0, ${b}]`, corner));
    }
    if (r === c)
      forms.push(() =>
        unary(
          sub(1, r),
          (a) => `diag(${a})`,
          (A, i, j) => (i === j ? A[0][i] : ZERO),
        ),
      );
    if (c === 1) {
      forms.push(() =>
        unary(
          side ? chain(r, r) : sub(r, r),
          (a) => `diag(${a})`,
          (A, i) => A[i][i],
        ),
      );
      forms.push(() =>
        unary(
          sub(r, 2),
          (a) => `${a}(:)(${r + 1}:end)`,
          (A, i) => A[i][1],
        ),
      );
    }
    const scalars = [
      () =>
        unary(
          side ? chain(3, 3) : sub(3, 3),
          (a) => `trace(-2*${a}/4)`,
          (A) => total(A.map((row, i) => row[i])).div(-2),
        ),
      () =>
        unary(
          sub(k, l),
          (a) => `sum(${a})`,
          (A) => total(A.flat()),
        ),
      () =>
        binary(
          sub(k, l, left),
          sub(k, l, right),
          (a, b) => `dot(${a}, ${b})`,
          (A, B) => total(A.flat().map((a, at) => a.mul(B.flat()[at]))),
        ),
    ];
    return this.one(r === 1 && c === 1 && this.pick(2) === 0 ? scalars : forms)();
  }

  model(constraint) {
    this.variable(1, 1);
    const data = Object.entries(this.data).map(([name, text]) => `"${name}": ${text}`);
    return modelOf(
      `{"data": {${data}}, "variables": ${JSON.stringify(this.variables)}, "constraints": {"c": "${constraint}"}}`,
    );
  }

  /** The first constraint's slack at the point, from the problem's exact data. */
  slack({ problem, source }) {
    const x = [ONE.neg()];
    for (const { name, indices } of source.variables())
      this.point[name].flat().forEach((value, at) => (x[indices[at] + 1] = value));
    const { matrix, row, column, value } = problem.entries;
    const exact = problem.exact().value;
    expect([...value]).toEqual(exact.map(toDouble));
    expect(value).not.toContain(0);
    const slack = new Map();
    exact.forEach((term, k) =>
      slack.set(
        `${row[k]} ${column[k]}`,
        term.mul(x[matrix[k]]).add(slack.get(`${row[k]} ${column[k]}`) ?? 0),
      ),
    );
    expect(new Set(exact.map((_, k) => `${matrix[k]} ${row[k]} ${column[k]}`)).size).toBe(exact.length);
    return (i, j) => (slack.get(`${i} ${j}`) ?? ZERO).toFraction();
  }
}

function forCases(seed, numRuns, check) {
  const cases = fc.noShrink(fc.infiniteStream(fc.noBias(fc.nat())));
  fc.assert(
    fc.property(cases, (stream) => check(new Case((count) => stream.next().value % count))),
    { seed, numRuns },
  );
}

test('an expression expands to exactly what it evaluates to', () => {
  forCases(1, 400, (random) => {
    const [r, c] = [random.size(), random.size()];
    const [source, value] = random.expression(r, c, 4, true);
    const model = random.model(`${source} == 0`);
    const { triangle } = model.source.constraints()[0];
    if (triangle) expect(value).toEqual(make(r, c, (i, j) => value[j][i]));
    const expected = value.flatMap((row, i) => (triangle ? row.slice(i) : row));
    const slack = random.slack(model);
    expect(model.problem.blocks).toEqual([{ cone: 'zero', size: expected.length }]);
    expect(
      expected.map((_, k) => slack(k, k)),
      source,
    ).toEqual(expected.map((entry) => entry.toFraction()));
  });
});

test('a congruence of a symmetric sum is never called asymmetric, whatever its decimals', () => {
  forCases(2, 60, (random) => {
    const n = 1 + random.size();
    const [[e, E], [t, T]] = [random.expression(n, n, 3, true), random.datum(n, n)];
    const slack = random.slack(random.model(`0 << ${t}'*(0.1*${e}(:,:))*${t} + ${t}'*(${e}(:,:)'*${t})/10`));
    const entry = (i, j) =>
      total(make(n, n, (p, q) => T[p][i].mul(E[p][q].add(E[q][p])).mul(T[q][j])).flat()).div(10);
    for (let i = 0; i < n; i++)
      for (let j = i; j < n; j++) expect(slack(i, j)).toBe(entry(i, j).toFraction());
  });
});

test('a literal of any length is read exactly, and its double is the nearest', () => {
  const literals = fc.stringMatching(/^-?[1-9]\d{0,20}(\.\d{1,20})?([eE][+-]?\d{1,2})?$/);
  const exact = (text) => {
    const { problem } = modelOf(
      `{"data": {"c": [${text}, 0.5]}, "variables": {"x": "vector 2"}, "minimize": "c'*x + ${text}"}`,
    );
    expect([problem.cost[0], problem.offset]).toEqual([Number(text), Number(text)]);
    expect(problem.exact().cost[0].toFraction()).toBe(parseDecimal(text).toFraction());
  };
  fc.assert(fc.property(literals, exact), { seed: 3, numRuns: 300 });
});
