import { exactAt } from '../../../formats/sdpa/numbers';
import { decimalText } from '../../../formats/write/decimal';
import { replace } from '../../../modeling/fault';
import { rational } from '../../../problem/rational';
import type { Edit } from '../../../problem/text';
import type { Rule } from '../../rule';
import { removeEntry, textOf, unsafeFix } from '../../sdpa/edits';

export const asymmetricMatrix: Rule = {
  code: 'asymmetric-matrix',
  severity: 'error',
  summary: 'Entries (i,j) and (j,i) differ.',
  explanation: `The data of a semidefinite program is symmetric. Given two different values in a sparse file, CSDP refuses
it, SDPA keeps one or adds them, and DSDP keeps the upper one. In a dense file, SDPA ignores the lower
triangle. Values are compared exactly as written.

The fixes keep either value, or their exact average. The average keeps ⟨F, Y⟩ for every symmetric Y.

In a JSON problem, the code marks \`C\`, \`A\` or \`Q\` data, or a side of \`<<\` or \`>>\`, that is not symmetric:
\`A*P + P*A << 0\` lacks a transpose.`,
  example: '1\n1\n2\n1.0\n0 1 1 2 -1.0\n0 1 2 1 -3.0\n1 1 1 1 1.0\n1 1 2 2 1.0\n',
  fixes({ span, related }, { sdpa }) {
    if (!sdpa || !related) return [];
    const { text, dense } = sdpa;
    const mirror = related[0].span;
    const settleOn = (value: string): Edit[] => [
      replace(mirror, value),
      dense ? replace(span, value) : removeEntry(text, span),
    ];
    const average = (): string =>
      decimalText(exactAt(text, span.start).add(exactAt(text, mirror.start)).mul(rational(1, 2)));
    return [
      ...[mirror, span].map((kept) =>
        unsafeFix(`Keep ${textOf(text, kept).slice(0, 40)}`, () => settleOn(textOf(text, kept))),
      ),
      unsafeFix('Use their average', () => settleOn(average())),
    ];
  },
};
