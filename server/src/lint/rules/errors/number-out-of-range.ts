import { tokenAt } from '../../../formats/sdpa/scanner';
import { replace } from '../../../modeling/fault';
import type { Rule } from '../../rule';
import { unsafeFix } from '../../sdpa/edits';

export const numberOutOfRange: Rule = {
  code: 'number-out-of-range',
  severity: 'error',
  summary: 'A number is too large or too small for a double.',
  explanation: `The solver starts in doubles, which hold magnitudes from 5e-324 to 1.8e308. Beyond them a number would
become zero or infinite, and a different problem would be solved. Rescale the variable or the constraint.
If a tiny number is meant to be zero, an unsafe fix writes 0.`,
  example: '1\n1\n2\n1.0\n0 1 1 2 1e400\n1 1 1 1 1.0\n1 1 2 2 1.0\n',
  fixes: ({ span }, { sdpa }) =>
    sdpa && tokenAt(sdpa.text, span.start).value === 0
      ? [unsafeFix('Write 0', () => [replace(span, '0')])]
      : [],
};
