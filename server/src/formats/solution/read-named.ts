import { findNodeAtLocation, parseTree, type JSONPath, type ParseError } from 'jsonc-parser';
import { slackOf, zeroBlocks } from '../../problem/evaluate';
import type { Constraint, Model, Variable } from '../../problem/model';
import type { BlockMatrix, Solution } from '../../problem/problem';
import { auxiliaryIndices, viewOf, type Field, type Shape } from './layout';
import { SolutionFault } from './reading';

const START = { start: 0, end: 1 };

/** Positions cost far more than values in a large file, so they are found only for a fault. */
class Misfit extends Error {
  constructor(
    readonly path: JSONPath,
    message: string,
    readonly code?: string,
  ) {
    super(message);
  }
}

function membersOf(value: unknown, path: JSONPath): Map<string, unknown> {
  if (typeof value === 'object' && value && !Array.isArray(value)) return new Map(Object.entries(value));
  throw new Misfit(path, `${label(path)} must be an object`);
}

function label(path: JSONPath): string {
  return path.length === 0 ? 'A solution' : `"${path.join('.')}"`;
}

function numbersOf(value: unknown, [rows, columns]: Shape, path: JSONPath): number[] {
  const asList = (item: unknown): unknown[] => (Array.isArray(item) ? item : [item]);
  const table = asList(value).map(asList);
  if (value === undefined || table.length !== rows || table.some((row) => row.length !== columns)) {
    throw new Misfit(
      path,
      `${label(path)} must be ${rows} × ${columns} in this problem`,
      'dimension-mismatch',
    );
  }
  const numbers = table.flat();
  if (numbers.every((item): item is number => Number.isFinite(item))) return numbers;
  throw new Misfit(path, `${label(path)} holds something that is not a finite number`);
}

/** The values under `key` in the order of `known`, whose names they must match exactly. */
function byName(value: unknown, key: string, known: readonly { name: string }[]): unknown[] {
  const members = membersOf(value, [key]);
  const names = new Set(known.map(({ name }) => name));
  for (const name of members.keys()) {
    if (!names.has(name)) throw new Misfit([key, name], `"${name}" is not among the problem's ${key}`);
  }
  return known.map(({ name }) => {
    if (members.has(name)) return members.get(name);
    throw new Misfit([key], `"${name}" is missing from the ${key}`);
  });
}

function readVariable({ name, rows, columns, indices }: Variable, value: unknown, x: Float64Array): void {
  const path = ['variables', name];
  const numbers = numbersOf(value, [rows, columns], path);
  numbers.forEach((number, k) => (x[indices[k]] = number));
  if (numbers.some((number, k) => x[indices[k]] !== number)) {
    throw new Misfit(path, `"${name}" must be symmetric`, 'asymmetric-matrix');
  }
}

function readPoint(model: Model, root: Map<string, unknown>): Float64Array {
  const x = new Float64Array(model.problem.cost.length);
  if (!root.has('variables')) return x;
  const variables = model.source.variables();
  byName(root.get('variables'), 'variables', variables).forEach((value, k) => {
    readVariable(variables[k], value, x);
  });
  const auxiliary = auxiliaryIndices(model);
  if (auxiliary.length > 0 && !root.has('auxiliary'))
    throw new Misfit(
      [],
      'This problem has convex terms, so a solution needs "auxiliary", as --solution saves it',
    );
  const values = numbersOf(root.get('auxiliary') ?? [], [auxiliary.length, 1], ['auxiliary']);
  auxiliary.forEach((index, k) => (x[index] = values[k]));
  return x;
}

function readConstraint(model: Model, constraint: Constraint, value: unknown, { Z, Y }: Solution): void {
  const own = ['constraints', constraint.name];
  const further = membersOf(value, own).get('auxiliary');
  constraint.parts.forEach((_, part) => {
    const path = part === 0 ? own : [...own, 'auxiliary', part - 1];
    const members = membersOf(part === 0 ? value : Array.isArray(further) && further[part - 1], path);
    const { shape, symmetric, write } = viewOf(model, constraint, part);
    const read = (field: Field, matrix: BlockMatrix): void => {
      const place = [...path, field];
      const numbers = numbersOf(members.get(field), shape, place);
      const [n] = shape;
      if (symmetric && numbers.some((number, k) => number !== numbers[(k % n) * n + Math.floor(k / n)])) {
        throw new Misfit(place, `${label(place)} must be symmetric`, 'asymmetric-matrix');
      }
      write(matrix, field, numbers);
    };
    read('multiplier', Y);
    if (members.has('slack')) read('slack', Z);
  });
}

function readValues(
  model: Model,
  json: unknown,
): { solution: Solution; status: string | null; value?: number } {
  const root = membersOf(json, []);
  if ((root.get('version') ?? 1) !== 1)
    throw new Misfit(['version'], 'This release reads solutions of version 1');
  if (!root.has('variables') && !root.has('constraints')) {
    throw new Misfit([], 'A solution needs "variables", "constraints" or both');
  }
  const status = root.get('status') ?? null;
  if (status !== null && typeof status !== 'string')
    throw new Misfit(['status'], '"status" must be a string');

  const value = root.get('value') ?? undefined;
  if (value !== undefined && typeof value !== 'number')
    throw new Misfit(['value'], '"value" must be a number');

  const x = readPoint(model, root);
  const solution = { x, Z: slackOf(model.problem, x), Y: zeroBlocks(model.problem.blocks) };
  if (root.has('constraints')) {
    const constraints = model.source.constraints().filter(({ parts }) => parts.length > 0);
    byName(root.get('constraints'), 'constraints', constraints).forEach((given, k) => {
      readConstraint(model, constraints[k], given, solution);
    });
  }
  return { solution, status, ...(value !== undefined && { value }) };
}

function locate(text: string, error: Misfit | SyntaxError): SolutionFault {
  const errors: ParseError[] = [];
  let place: { offset: number; length: number } | undefined;
  try {
    const tree = parseTree(text, errors, { disallowComments: true });
    place = errors[0];
    if (tree && error instanceof Misfit) {
      for (let depth = error.path.length; !place; depth--)
        place = findNodeAtLocation(tree, error.path.slice(0, depth));
    }
  } catch {
    // Nested too deeply to find the place.
  }
  const span = place
    ? { start: place.offset, end: Math.min(place.offset + place.length, text.length) }
    : START;
  if (error instanceof Misfit) return new SolutionFault(error.message, span, error.code);
  return new SolutionFault('The file is not valid JSON from here on', span);
}

/** Slacks may be left out, and so may all variables or all constraints, which a ray does not need. */
export function readNamedSolution(model: Model, text: string): ReturnType<typeof readValues> {
  try {
    return readValues(model, JSON.parse(text));
  } catch (error) {
    throw error instanceof Misfit || error instanceof SyntaxError ? locate(text, error) : error;
  }
}
