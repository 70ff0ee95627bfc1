import fc from 'fast-check';
import { readProblem } from '../../../server/src/formats/read';
import { readSdpa } from '../../../server/src/formats/sdpa/read';
import { lint } from '../../../server/src/lint/lint';
import { formatRational } from '../../../server/src/problem/rational';
import { applyEdits } from '../../../server/src/problem/text';

export const HEADER = '2\n1\n3\n1 2\n';
export const BODY = '0 1 1 2 -0.5\n1 1 1 1 1\n1 1 3 3 1\n2 1 2 2 1\n';
export const PLAIN = HEADER + BODY;

export const lintText = (text, options = {}) => lint(readProblem(text), { costly: true, ...options });

/** The problem with its exact numbers, in a form that does not depend on the entries' order. */
export function problemOf(text, fileName = '') {
  const { model, diagnostics } = readSdpa(text, fileName);
  if (!model) throw new Error(`${diagnostics[0].message} in ${JSON.stringify(text)}`);
  const { blocks, entries, exact } = model.problem;
  const { matrix, block, row, column } = entries;
  return {
    cost: exact().cost.map(formatRational),
    sizes: blocks.map(({ cone, size }) => (cone === 'psd' ? size : -size)),
    entries: exact()
      .value.map(
        (value, k) => `${matrix[k]} ${block[k] + 1} ${row[k] + 1} ${column[k] + 1} ${formatRational(value)}`,
      )
      .sort(),
  };
}

const unmarked = (fixture) => fixture.replace(/[«»]/g, '');

/** The fixture again, with « and » around what the linter reports under this code. */
export function marked(fixture, code) {
  const text = unmarked(fixture);
  const at = (offset, mark) => ({ span: { start: offset, end: offset }, text: mark });
  const found = lintText(text).filter((item) => item.code === code);
  return applyEdits(
    text,
    found.flatMap(({ span }) => [at(span.start, '«'), at(span.end, '»')]),
  );
}

export const findingOf = (fixture, code) => lintText(unmarked(fixture)).find((item) => item.code === code);

export function fixed(fixture, code, title) {
  const fix = findingOf(fixture, code).fixes.find((candidate) => candidate.title.includes(title));
  return applyEdits(unmarked(fixture), fix.edits());
}

/** A small problem whose values are eighths, so that every spelling of them is exact. */
export const problems = fc
  .record({
    cost: fc.array(fc.integer({ min: -20, max: 20 }), { minLength: 1, maxLength: 7 }),
    sizes: fc.array(fc.constantFrom(1, 2, 3, 5, -1, -2, -4), { minLength: 1, maxLength: 3 }),
    picks: fc.array(
      fc.tuple(fc.nat(), fc.nat(), fc.nat(), fc.nat(), fc.integer({ min: 1, max: 40 }), fc.boolean()),
      {
        minLength: 1,
        maxLength: 12,
      },
    ),
  })
  .map(({ cost, sizes, picks }) => {
    const entries = new Map();
    for (const [k, b, i, j, eighths, negative] of picks) {
      const size = sizes[b % sizes.length];
      const [row, column] = [i % size, (size < 0 ? i : j) % size].sort();
      const position = [k % (cost.length + 1), (b % sizes.length) + 1, row + 1, column + 1];
      entries.set(position.join(), [...position, (negative ? -eighths : eighths) / 8]);
    }
    return { cost: cost.map((c) => c / 8), sizes, entries: [...entries.values()] };
  });

export function plainText({ cost, sizes, entries }) {
  return [[cost.length], [sizes.length], sizes, cost, ...entries]
    .map((line) => `${line.join(' ')}\n`)
    .join('');
}

function denseLines({ cost, sizes, entries }, number, braces) {
  const values = new Map(entries.map((entry) => [entry.slice(0, 4).join(), entry[4]]));
  const upTo = (count) => Array.from({ length: Math.abs(count) }, (_, k) => k + 1);
  const wrap = (lines) => (braces ? ['{', ...lines, '}'] : lines);
  return [0, ...upTo(cost.length)].flatMap((k) =>
    wrap(
      sizes.flatMap((size, b) => {
        const cell = (i, j) => number(values.get([k, b + 1, Math.min(i, j), Math.max(i, j)].join()) ?? 0);
        const rows =
          size < 0
            ? [upTo(size).map((i) => cell(i, i))]
            : upTo(size).map((i) => upTo(size).map((j) => cell(i, j)));
        return wrap(rows.map((row) => (braces ? `{${row.join(', ')}}` : row.join(' '))));
      }),
    ),
  );
}

/** Writes a problem with many oddities at once. `choices` steers each decision in turn. */
function spell(problem, choices, dense) {
  let turn = 0;
  const pick = (...options) => options[choices[turn++ % choices.length] % options.length];
  const number = (value) =>
    pick(
      String(value),
      value.toFixed(4),
      value.toExponential(18),
      value.toExponential(5).replace('e', 'D'),
      value.toFixed(3).replace(/^(-?)0\./, '$1.'),
      value < 0 ? `−${-value}` : `+${value}`,
    );
  const gap = () => pick(' ', ' ', '\t', '  ', ', ', '\u00a0');
  const tail = () => pick('', '', ' = label', ' = 2-by-2', ' * remark 7');
  const between = () => pick([], [], [], [''], ['* note 12'], ['# other-note'], ['* 0 1 1 1 99']);
  const { cost, sizes, entries } = problem;
  const size = (n) => pick(String(n), String(n), n < 0 ? `${-n}L` : `${n}S`);
  const entryLines = ([k, b, i, j, value]) =>
    pick(
      [[i, j]],
      [[i, j]],
      [[j, i]],
      i === j
        ? [[i, j]]
        : [
            [j, i],
            [i, j],
          ],
    ).flatMap((place) => [
      [...[k, b, ...place].map((index) => pick(`${index}`, `${index}`, `${index}.0`)), number(value)].join(
        gap(),
      ) + pick('', '', ' ', ' * why 3'),
      ...between(),
    ]);
  const costs = cost.map(number);
  return [
    ...pick([], ['"Title'], ['', '% made 2024-01-02'], [`* ${'long 1 '.repeat(50)}`], ['  * indented']),
    ...pick(
      [
        cost.length + tail(),
        ...between(),
        sizes.length + tail(),
        ...between(),
        sizes.map(size).join(gap()) + tail(),
      ],
      [`${cost.length}`, `{${sizes.length}}`, `(${sizes.join(', ')}) = BlocStructure`],
    ),
    ...between(),
    ...pick([costs.join(gap()) + tail()], [`{${costs.join(',')}}`], costs),
    ...(dense ? denseLines(problem, number, pick(true, false)) : entries.flatMap(entryLines)),
    ...pick([], [''], ['', '\x1a'], ['*INTEGER', '*1', '']),
  ].join(pick('\n', '\n', '\r\n', '\r'));
}

export const spellings = (dense = fc.boolean(), source = problems) =>
  fc
    .tuple(source, fc.array(fc.nat(2519), { minLength: 23, maxLength: 23 }), dense)
    .map(([problem, choices, isDense]) => ({
      plain: plainText(problem),
      text: spell(problem, choices, isDense),
      fileName: isDense ? 'a.dat' : 'a.dat-s',
    }));
