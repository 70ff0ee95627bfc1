import { statSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { Refusal } from '../../cli/exit';
import { readTextFile } from '../../cli/files';
import { exportMatrix } from '../../explain/export';
import { runDiagnose, runSolve, type Run } from '../../explain/run';
import type { Encoding } from '../../formats/decode';
import { readProblem } from '../../formats/read';
import { writeProblem } from '../../formats/write';
import { lint } from '../../lint/lint';
import type { Model, Reading } from '../../problem/model';
import type { Problem, Solution } from '../../problem/problem';
import { placeFinder } from '../../problem/text';
import type { Progress } from '../../proof/diagnosis';
import { nameOf } from '../names';
import type { Failure, Source } from '../protocol';
import type { Job, JobName, Jobs } from './contract';

type OnProgress = (progress: Progress) => void;

/** The file has errors, so there is no problem to work on. */
export class InvalidSource extends Error {
  constructor(readonly failure: Failure) {
    super();
  }
}

/** The latest runs by id, oldest first. Their files and matrices are written only when asked for. */
const runs = new Map<string, Run>();
const RUNS_KEPT = 4;

function read({ uri, text }: Source): Reading {
  if (text === undefined && !uri.startsWith('file:'))
    throw new Refusal(`${nameOf(uri)} is not open any more.`);
  return readProblem(text ?? readTextFile(fileURLToPath(uri)).text, nameOf(uri));
}

/** Editors hand over decoded text, so only the saved file, if there is one, shows how it is stored. */
function storedEncoding({ uri }: Source): Encoding | undefined {
  try {
    const path = fileURLToPath(uri);
    return statSync(path).isFile() ? readTextFile(path).encoding : undefined;
  } catch {
    return undefined;
  }
}

function load(source: Source): Reading & { model: Model } {
  const reading = read(source);
  if (reading.model) return { ...reading, model: reading.model };
  const errors = reading.diagnostics.filter(({ severity }) => severity === 'error');
  const { span, message } = errors.reduce((first, error) =>
    error.span.start < first.span.start ? error : first,
  );
  const [start, end] = [span.start, span.end]
    .map(placeFinder(reading.text))
    .map(({ line, column }) => ({ line: line - 1, character: column - 1 }));
  throw new InvalidSource({ kind: 'invalid', message, range: { start, end }, errors: errors.length });
}

function fits({ x, Z }: Solution, { cost, blocks }: Problem): boolean {
  return (
    x.length === cost.length &&
    Z.length === blocks.length &&
    blocks.every(({ cone, size }, block) => Z[block].length === (cone === 'psd' ? size * size : size))
  );
}

function makeRun(params: Jobs['run']['params'], onProgress: OnProgress): Run {
  const { id, command, hold, tolerance, threads, seconds } = params;
  const reading = load(params);
  onProgress({ stage: 'Solving' });
  const start = params.start && fits(params.start, reading.model.problem) ? params.start : undefined;
  const deadline = seconds === undefined ? undefined : performance.now() + 1000 * seconds;
  const options = { tolerance, threads, deadline, start, hold, onProgress };
  const run = command === 'solve' ? runSolve(reading, options) : runDiagnose(reading, options);
  runs.set(id, run);
  for (const old of [...runs.keys()].slice(0, -RUNS_KEPT)) runs.delete(old);
  return run;
}

const JOBS: { [N in JobName]: (params: Jobs[N]['params'], onProgress: OnProgress) => Jobs[N]['value'] } = {
  run(params, onProgress) {
    const { report, diagnosis } = makeRun(params, onProgress);
    return { report, start: report.status === 'optimal' ? diagnosis.result.solution : undefined };
  },

  download(params, onProgress) {
    const { report, files, matrices } = runs.get(params.id) ?? makeRun(params, onProgress);
    const { item } = params;
    if (report.status === params.status) {
      const text = 'file' in item ? files[item.file]?.() : undefined;
      if (text !== undefined) return text;
      const matrix = 'matrix' in item && matrices.get(item.matrix);
      if (matrix) return exportMatrix(matrix, item.format);
    }
    throw new Refusal('The result has no such part to save. Solve or diagnose the file again.');
  },

  convert: (params) => writeProblem(load(params).model, params.format),

  lint: (params) =>
    lint(read(params), { severities: params.severities, costly: true, encoding: storedEncoding(params) }).map(
      (diagnostic) => ({
        ...diagnostic,
        fixes: diagnostic.fixes?.map((fix) => ({ ...fix, edits: fix.edits() })),
      }),
    ),
};

export function perform<N extends JobName>(
  { name, params }: Job<N>,
  onProgress: OnProgress,
): Jobs[N]['value'] {
  return JOBS[name](params, onProgress);
}
