import type { Format, Model } from '../../problem/model';
import type { Problem, Side } from '../../problem/problem';
import { jsonModel } from './json';
import { mofText } from './mof';
import { programOf, type Program } from './program';
import { withFiniteDecimals, withObjectiveRow } from './scale';
import { sdpaText } from './sdpa';
import { sdpaForm } from './sdpa-form';

export interface Written {
  readonly text: string;
  /** Each way in which the file differs from the problem, as a sentence. The file states them too. */
  readonly rewrites: string[];
}

export interface WriteOptions {
  /** Which side of an SDPA file the problem becomes. `auto` takes the primal unless the dual is far smaller. */
  readonly side?: Side | 'auto';
  /** Sentences for the head of the file. */
  readonly comments?: readonly string[];
}

const ENDINGS: readonly (readonly [RegExp, Format])[] = [
  [/\.mof\.json$/i, 'mof'],
  [/\.json$/i, 'json-model'],
  [/\.(dat-s|sdpa)(\.txt)?$/i, 'sdpa-sparse'],
  [/\.dat$/i, 'sdpa-dense'],
];

export function formatOfName(fileName: string): Format | null {
  return ENDINGS.find(([ending]) => ending.test(fileName))?.[1] ?? null;
}

function write(program: Program, format: Format, { side = 'auto', comments = [] }: WriteOptions): Written {
  if (format === 'json-model' || format === 'json-standard') return jsonModel(program, comments);
  if (format === 'mof') {
    const decimal = withFiniteDecimals(withObjectiveRow(program));
    return { text: mofText(decimal, comments), rewrites: [...decimal.rewrites] };
  }
  const form = sdpaForm(program, side);
  return { text: sdpaText(form, format === 'sdpa-dense', comments), rewrites: [...form.program.rewrites] };
}

/** JSON is always written in the model form. Throws a `LimitError` where the file would be too large. */
export function writeProblem(model: Model, format: Format, options: WriteOptions = {}): Written {
  return write(programOf(model.problem, model), format, options);
}

/** For a problem without names. Its primal stays the primal, as whoever derived it has described it. */
export function writeBareProblem(
  problem: Problem,
  format: Format,
  comments: readonly string[] = [],
): Written {
  return write(programOf(problem), format, { side: 'primal', comments });
}
