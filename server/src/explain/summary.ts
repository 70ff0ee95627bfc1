import { plainArray } from '../formats/solution/layout';
import type { Model } from '../problem/model';
import type { Side, Solution } from '../problem/problem';
import { CASES, type Diagnosis } from '../proof/diagnosis';
import type { SolveResult, Status } from '../solver/result';
import type { FullMatrix } from './export';
import { constraintsOf, constraintValue, sensitivity, variableValue } from './values';

function jsonValue({ rows, columns, values }: FullMatrix): number | number[] | number[][] {
  if (columns === 1) return rows === 1 ? values[0] : plainArray(values);
  return Array.from({ length: rows }, (_, i) => plainArray(values, i * columns, columns));
}

function byName<T extends { name: string }>(items: readonly T[], value: (item: T) => unknown): object {
  return Object.fromEntries(items.map((item) => [item.name, value(item)]));
}

function variablesByName(model: Model, { x }: Solution): object {
  return byName(model.source.variables(), (variable) => jsonValue(variableValue(variable, x)));
}

/** An optimal point with its multipliers, or the rays. An iterate that is neither is only in `--solution`. */
function resultsByName(model: Model, { status, solution, rays }: SolveResult): object {
  const constraints = constraintsOf(model).filter(({ role }) => role !== 'objective');
  const { Y, Z } = solution;
  if (status === 'optimal') {
    return {
      variables: variablesByName(model, solution),
      constraints: byName(constraints, (constraint) => ({
        multiplier: jsonValue(constraintValue(model, constraint, Y, 'multiplier')),
        // The slack of a variable's own cone is the variable.
        ...(constraint.role === 'constraint' && {
          slack: jsonValue(constraintValue(model, constraint, Z, 'slack')),
          sensitivity: sensitivity(model, constraint, Y),
        }),
      })),
    };
  }
  return {
    ...(rays.primal && {
      weights: byName(constraints, (constraint) =>
        jsonValue(constraintValue(model, constraint, Y, 'multiplier')),
      ),
    }),
    ...(rays.dual && { direction: variablesByName(model, solution) }),
  };
}

/** The fields that `solve --json` and `diagnose --json` share. */
export function summarise(model: Model, diagnosis: Diagnosis, command: 'solve' | 'diagnose'): object {
  const { result, sides } = diagnosis;
  const side = (name: Side, reached: number | null): object => {
    const { state, value, feasible, interior, face } = sides[name];
    if (command === 'solve') return { value: reached, state };
    return { value, state, feasible, interior, face: face?.sizes ?? null };
  };
  return {
    version: 1,
    status: result.status,
    case: CASES[result.status],
    evidence: diagnosis.evidence,
    primal: side('primal', result.primalValue),
    dual: side('dual', result.dualValue),
    gap: diagnosis.gap,
    errors: result.errors,
    accuracy: result.accuracy,
    rays: result.rays,
    iterations: result.iterations,
    bits: diagnosis.bits,
    warmStarted: result.warmStarted,
    timedOut: diagnosis.timedOut || result.stop === 'time-limit',
    notes: notesOf(model, diagnosis),
    ...(!model.format.startsWith('sdpa') && resultsByName(model, result)),
  };
}

export function notesOf(model: Model, { notes, result }: Diagnosis): string[] {
  return [...new Set([...model.notes, ...result.notes, ...notes])];
}

/** What `SolveResult.solution` holds. */
export function solutionLabel(status: Status): string {
  return status === 'optimal' ? 'Solution' : CASES[status] === 'II' ? 'Ray' : 'Best iterate';
}
