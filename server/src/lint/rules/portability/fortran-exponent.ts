import { spanAt } from '../../../formats/sdpa/scanner';
import { quoted, replace } from '../../../modeling/fault';
import type { Rule } from '../../rule';
import { textOf } from '../../sdpa/edits';
import { oncePerKind } from '../../sdpa/kind';

export const fortranExponent: Rule = {
  code: 'fortran-exponent',
  severity: 'warning',
  summary: "An exponent is written with Fortran's D.",
  explanation: `CSDP, SDPA and DSDP all read \`2.5D-01\` as 2.5. CSDP then drops the rest of the file, and SDPA may crash.

The fix writes \`2.5e-01\`.`,
  example: '1\n1\n2\n1.0\n0 1 1 2 2.5D-01\n1 1 1 1 1.0\n1 1 2 2 1.0\n',
  check: oncePerKind({
    find: ({ quirks }) => quirks.fortranExponents,
    span: ({ text }, offset) => spanAt(text, offset),
    message: ({ text }, offset) =>
      `CSDP, SDPA and DSDP read ${quoted(text, spanAt(text, offset))} without its exponent.`,
    fixTitle: 'Write the exponents with e',
    edits: ({ text }, offsets) =>
      offsets.map((offset) => {
        const span = spanAt(text, offset);
        return replace(span, textOf(text, span).replace(/d/i, 'e'));
      }),
  }),
};
