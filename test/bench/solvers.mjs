// How each solver is called, and what it reports. Every one writes its solution, as a user would want.
import { fileURLToPath } from 'node:url';

export const CLI = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));

const number = (pattern, text) => Number(pattern.exec(text)?.[1] ?? NaN);
const worst = (errors) => Math.max(...errors.map((error) => Math.abs(Number(error ?? NaN))));
const errorsAfter = (pattern, text) => worst((pattern.exec(text)?.[1] ?? 'none').trim().split(/\s+/));

const DSDP_ERRORS = [
  'P Infeasible',
  'D Infeasible',
  'P Eigenvalue',
  'D Eigenvalue',
  'Objective values',
  'X Dot S',
];

/** `read` takes the standard output and the saved file. Its `value` is cᵀx, and `error` the worst DIMACS error. */
export const SOLVERS = {
  farkas: {
    command: (file) => [process.execPath, CLI, 'solve', file, '--json', '--solution', 'out'],
    read(log) {
      const { status, primal, errors, iterations } = JSON.parse(log);
      const infeasible = status.endsWith('_infeasible');
      return { status, infeasible, value: primal.value, error: worst(errors), iterations };
    },
  },
  csdp: {
    command: (file) => ['csdp', file, 'out'],
    read: (log) => ({
      infeasible: /Success: SDP is \w+ infeasible/.test(log),
      value: number(/Dual objective value: (\S+)/, log),
      error: errorsAfter(/DIMACS error measures:(.*)/, log),
      iterations: number(/[^]*Iter: +(\d+)/, log),
    }),
  },
  sdpa: {
    command: (file, cores) => ['sdpa', '-ds', file, '-o', 'out', '-dimacs', '-numThreads', String(cores)],
    read: (log, saved) => ({
      infeasible: /phase.value *= \w*(INF|UNBD)/.test(log),
      value: number(/objValPrimal *= (\S+)/, log),
      error: worst([1, 2, 3, 4, 5, 6].map((k) => number(new RegExp(`err${k} *= *(\\S+)`), log + saved()))),
      iterations: number(/Iteration *= (\d+)/, log),
    }),
  },
  dsdp5: {
    command: (file) => ['dsdp5', file, '-save', 'out'],
    read: (log) => ({
      infeasible: /DSDP (Dual Unbounded|Primal Unbounded)/.test(log),
      value: -number(/DSDP Solution: +(\S+)/, log),
      error: worst(DSDP_ERRORS.map((name) => number(new RegExp(`${name}: +(\\S+)`), log))),
      iterations: number(/[^]*\n(\d+) +\S+e/, log),
    }),
  },
};
