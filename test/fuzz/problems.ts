import fc from 'fast-check';
import { readProblem } from '../../server/src/formats/read';
import { buildProblem } from '../../server/src/problem/build';
import { formatRational, rational } from '../../server/src/problem/rational';

/** Reads a text that must have no errors. */
export function read(source, name = '') {
  const text = typeof source === 'string' ? source : JSON.stringify(source, null, 1);
  const reading = readProblem(text, name);
  if (!reading.model) throw new Error(`${reading.diagnostics.map((d) => d.message).join('\n')}\n${text}`);
  return reading;
}

/** Every exact number of a problem by its place, whatever the order of the entries. */
export function exactTable(problem) {
  const { matrix, block, row, column } = problem.entries;
  const { value, cost, offset } = problem.exact();
  const entries = value.map((v, k) => [`${matrix[k]} ${block[k]} ${row[k]} ${column[k]}`, formatRational(v)]);
  return { ...Object.fromEntries(entries), cost: cost.map(formatRational), offset: formatRational(offset) };
}

/** A point inside a cone, or inside its dual, as [row, column, value]. */
function inside({ cone, size }, dual, draw) {
  if (cone === 'zero') return Array.from({ length: size }, (_, i) => [i, i, dual ? draw() : 0]);
  const cells = [];
  for (let i = 0; i < size; i++) {
    const large = cone !== 'second-order' || i === 0;
    cells.push([i, i, large ? 3 * size + Math.abs(draw()) : draw()]);
    if (cone === 'psd') for (let j = i + 1; j < size; j++) cells.push([i, j, draw()]);
  }
  return cells;
}

function planted({ m, blocks, divisor, sense, offset, numbers }) {
  let next = 0;
  const draw = () => numbers[next++ % numbers.length];
  const x = Array.from({ length: m }, draw);
  const cost = x.map(() => rational(0));
  const entries = [];
  blocks.forEach((block, b) => {
    const Y = inside(block, true, draw);
    inside(block, false, draw).forEach(([i, j, slack], k) => {
      entries.push([0, b, i, j, -slack]);
      x.forEach((xi, variable) => {
        const value = rational(draw(), divisor);
        entries.push([variable + 1, b, i, j, value], [0, b, i, j, value.mul(xi)]);
        cost[variable] = cost[variable].add(value.mul(Y[k][2] * (i === j ? 1 : 2)));
      });
    });
  });
  return buildProblem({ cost, blocks, entries, sense, offset: rational(offset, divisor) });
}

/** Small problems in every cone, with an interior point on each side, so that every solver finds the optimum. */
export const regularProblems = fc
  .record({
    m: fc.integer({ min: 1, max: 4 }),
    blocks: fc
      .array(
        fc.record({
          cone: fc.constantFrom('psd', 'nonnegative', 'second-order', 'zero'),
          size: fc.integer({ min: 1, max: 3 }),
        }),
        { maxLength: 3 },
      )
      .map((blocks) => [{ cone: 'psd', size: 4 }, ...blocks]),
    divisor: fc.constantFrom(1, 10, 3, 70),
    sense: fc.constantFrom('minimise', 'maximise'),
    offset: fc.integer({ min: -9, max: 9 }),
    numbers: fc.noBias(fc.array(fc.integer({ min: -3, max: 3 }), { minLength: 101, maxLength: 101 })),
  })
  .map(planted);
