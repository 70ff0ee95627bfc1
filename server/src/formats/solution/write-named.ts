import { dot } from '../../problem/evaluate';
import type { Constraint, Model } from '../../problem/model';
import { statedValue, type Solution } from '../../problem/problem';
import { jsonList, jsonObject } from '../write/json-text';
import { auxiliaryIndices, plainArray, valuesAt, viewOf, type Shape } from './layout';

const MULTIPLIERS = 'The multipliers are a ray: they weigh the constraints into a contradiction.';
const DIRECTION = 'The variables are a ray: a direction that improves the objective without end.';
const RAYS = new Map([
  ['primal_infeasible', MULTIPLIERS],
  ['dual_infeasible', DIRECTION],
  ['both_infeasible', `${MULTIPLIERS} ${DIRECTION}`],
]);

/** A number, a flat array for a column, or an array of rows, as in problem files. */
function valueText(values: Float64Array, [rows, columns]: Shape, depth: number): string {
  const row = (start: number, count: number): string =>
    JSON.stringify(plainArray(values, start, count)).replaceAll(',', ', ');
  if (columns === 1) return rows === 1 ? JSON.stringify(values[0]) : row(0, rows);
  return jsonList(
    Array.from({ length: rows }, (_, i) => row(i * columns, columns)),
    depth,
  );
}

function constraintText(model: Model, { Z, Y }: Solution, constraint: Constraint): string {
  const fields = (part: number, depth: number): [string, string][] => {
    const { shape, read } = viewOf(model, constraint, part);
    return [
      ['multiplier', valueText(read(Y, 'multiplier'), shape, depth + 1)],
      ['slack', valueText(read(Z, 'slack'), shape, depth + 1)],
    ];
  };
  const members = fields(0, 2);
  const further = constraint.parts.slice(1).map((_, k) => jsonObject(fields(k + 1, 4), 4));
  if (further.length > 0) members.push(['auxiliary', jsonList(further, 3)]);
  return jsonObject(members, 2);
}

export function writeNamedSolution(model: Model, solution: Solution, status: string): string {
  const { problem, source } = model;
  const pick = (indices: ArrayLike<number>): Float64Array => valuesAt(solution.x, indices);
  const variables = source
    .variables()
    .map(({ name, rows, columns, indices }) => [name, valueText(pick(indices), [rows, columns], 2)] as const);
  const constraints = source
    .constraints()
    .filter(({ parts }) => parts.length > 0)
    .map((constraint) => [constraint.name, constraintText(model, solution, constraint)] as const);
  const ray = RAYS.get(status);
  const members: [string, string][] = [
    ['version', '1'],
    ['status', JSON.stringify(status)],
    ray
      ? ['description', JSON.stringify(ray)]
      : ['value', JSON.stringify(statedValue(problem, dot(problem.cost, solution.x)))],
    ['variables', jsonObject(variables, 1)],
    ['constraints', jsonObject(constraints, 1)],
  ];
  const auxiliary = pick(auxiliaryIndices(model));
  if (auxiliary.length > 0) members.push(['auxiliary', JSON.stringify(Array.from(auxiliary))]);
  if (model.notes.length > 0) members.push(['notes', JSON.stringify(model.notes)]);
  return `${jsonObject(members, 0)}\n`;
}
