import { replace } from '../../../modeling/fault';
import type { Rule } from '../../rule';
import { textOf, unsafeFix } from '../../sdpa/edits';

export const offDiagonalEntry: Rule = {
  code: 'off-diagonal-entry',
  severity: 'error',
  summary: 'An entry lies off the diagonal of a diagonal block.',
  explanation: `A block of negative size holds linear inequalities, one a row, so row and column must be equal. DSDP
accepts such an entry, and CSDP moves one of F₀ onto the diagonal.

Correct the indices. If the block was meant to be a matrix, an unsafe fix makes its size positive.`,
  example: '1\n1\n-2\n1.0\n0 1 1 2 -1.0\n1 1 1 1 1.0\n1 1 2 2 1.0\n',
  fixes({ related }, { reading }) {
    const size = related?.[0].span;
    if (!size) return [];
    const positive = textOf(reading.text, size).replace(/^\D|[SL]$/gi, '');
    return [unsafeFix('Make the block semidefinite', () => [replace(size, positive)])];
  },
};
