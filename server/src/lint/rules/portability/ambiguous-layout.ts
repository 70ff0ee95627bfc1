import type { Rule } from '../../rule';

export const ambiguousLayout: Rule = {
  code: 'ambiguous-layout',
  severity: 'warning',
  summary: 'The file is valid both as sparse and as dense.',
  explanation: `Every line of the body has five small whole numbers, and there are exactly as many as a dense file needs.
Like SDPA, Farkas then goes by the ending: \`.dat\` is dense, and anything else is sparse.

To settle it, put a dense file's matrices in braces, or add an entry with the value 0 to a sparse one.`,
  example: '1\n1\n-5\n1\n0 1 1 1 1\n1 1 1 1 1\n',
  check({ sdpa }, report) {
    if (!sdpa?.ambiguous) return;
    const { text, header, dense } = sdpa;
    const [read, other] = dense ? ['dense', 'sparse'] : ['sparse', 'dense'];
    report(() => ({
      span: { start: header.end, end: text.trimEnd().length },
      message: `These numbers are read as a ${read} file, but also make a valid ${other} one. As in SDPA, the ending .dat means dense.`,
    }));
  },
};
