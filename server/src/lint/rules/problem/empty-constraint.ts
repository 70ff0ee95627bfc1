import type { SdpaFile } from '../../../formats/sdpa/file';
import { lineStart, tokenAt } from '../../../formats/sdpa/scanner';
import { replace } from '../../../modeling/fault';
import type { Edit } from '../../../problem/text';
import { sizeOf } from '../../problem/family';
import { capitalised, OUTCOMES, shortNumber } from '../../problem/names';
import { onProblem, type Structure } from '../../problem/structure';
import type { Report, Rule } from '../../rule';
import { removeEntry, unsafeFix } from '../../sdpa/edits';

function removeVariable({ text, header, entries }: SdpaFile, i: number): Edit[] {
  const { costs, variableCount } = header;
  const [start, end] = i > 0 ? [costs[i - 1].end, costs[i].end] : [costs[0].start, costs[1].start];
  const edits = [replace(variableCount, String(costs.length - 1)), replace({ start, end }, '')];
  entries.matrix.forEach((matrix, k) => {
    if (matrix <= i) return;
    const index = tokenAt(text, lineStart(text, entries.offset[k]));
    edits.push(
      matrix > i + 1
        ? replace(index, String(matrix - 1))
        : removeEntry(text, tokenAt(text, entries.offset[k])),
    );
  });
  return edits;
}

function checkMatrices(
  { matrices, problem, names, model }: Structure,
  report: Report,
  file: SdpaFile | null,
): void {
  problem.cost.forEach((cost, i) => {
    // A model's reader reports unused variables, and a matrix variable need not use every entry.
    if (sizeOf(matrices, i) > 0 || (!file && cost === 0) || !names.isStatedVariable(i)) return;
    report(() => {
      const { label } = names.variable(i);
      const span = model.source.costSpan(i);
      const subject = file ? `${label} is empty` : `${label} is in no constraint`;
      if (cost !== 0) {
        return {
          span,
          message: `${subject} but has a cost, ${OUTCOMES.dual}.`,
        };
      }
      const isRemovable = file && !file.dense && file.sections.length === 0 && problem.cost.length > 1;
      return {
        span,
        message: `${subject} and its cost is 0, so x${i + 1} plays no part. CSDP refuses such a file.`,
        fixes: isRemovable ? [unsafeFix(`Remove x${i + 1}`, () => removeVariable(file, i))] : [],
      };
    });
  });
}

function checkConstraints(structure: Structure, report: Report): void {
  const { rows, bound, names, problem, starts, isSdpa, isUsed } = structure;
  const { matrix, block, row } = problem.entries;
  const hasVariable = new Uint8Array(rows.count);
  for (let k = 0; k < matrix.length; k++) {
    const at = starts[block[k]] + row[k];
    if (matrix[k] > 0 && names.isStatedRow(at)) hasVariable[names.constraintOf(at)] = 1;
  }
  for (let at = 0, reported = -1; at < rows.count; at++) {
    if (sizeOf(rows, at) > 0 || !names.isStatedRow(at)) continue;
    const isLinear = structure.isLinear(at);
    // Without any entry, it is an unused row.
    if (!isUsed[at] && (isSdpa || !isLinear)) continue;
    const isEquality = structure.coneOf(at) === 'zero';
    const fails = isLinear && (isEquality ? bound[at] !== 0 : bound[at] > 0);
    const constraint = names.constraintOf(at);
    if (!fails && (hasVariable[constraint] || constraint === reported)) continue;
    reported = constraint;
    report(() => {
      const { label, span } = fails ? names.row(at) : names.constraint(at);
      const claim = `${shortNumber(0 - bound[at])} ${isEquality ? '=' : '≥'} 0`;
      const outcome = fails
        ? `It says ${claim}, ${OUTCOMES.primal}.`
        : 'It holds for all values or for none.';
      const isDecided = isLinear && !fails && isSdpa;
      return {
        span,
        message: `${capitalised(label)} has no variables. ${isDecided ? `It says ${claim}, which always holds.` : outcome}`,
      };
    });
  }
}

export const emptyConstraint: Rule = {
  code: 'empty-constraint',
  severity: 'warning',
  summary: 'A matrix has no entries, or a constraint has no variables.',
  explanation: `An empty F_i makes the dual's equality read 0 = c_i. With c_i = 0 it is harmless, and Farkas solves the
problem, but CSDP exits with code 206. With any other cost, x_i improves the objective without limit, so the
dual is infeasible. In a sparse file, an unsafe fix removes a variable of cost 0 and renumbers the rest.

A constraint without variables always holds or never does, and the message says which.

Either often means that an index is wrong, or that the file was cut short.`,
  example: '2\n1\n2\n1.0 0.0\n0 1 1 2 -1.0\n1 1 1 1 1.0\n1 1 2 2 1.0\n',
  check: onProblem((structure, report, { sdpa }) => {
    checkMatrices(structure, report, sdpa);
    checkConstraints(structure, report);
  }),
};
