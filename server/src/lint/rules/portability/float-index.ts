import type { SdpaFile } from '../../../formats/sdpa/file';
import { SPELLING, tokensOfLine, type Token } from '../../../formats/sdpa/scanner';
import { replace } from '../../../modeling/fault';
import type { Rule } from '../../rule';
import { oncePerKind } from '../../sdpa/kind';

function isFloat({ kind, value, spelling }: Token): boolean {
  return kind === 'number' && Number.isSafeInteger(value) && (spelling & SPELLING.notPlainInteger) > 0;
}

/** An offset stands for the indices of the entry there, so that a large file makes no objects. */
function floatsAt({ text }: SdpaFile, place: Token | number): Token[] {
  return typeof place === 'number' ? tokensOfLine(text, place, 4).filter(isFloat) : [place];
}

export const floatIndex: Rule = {
  code: 'float-index',
  severity: 'warning',
  summary: 'An index or a size is written with a point or an exponent.',
  explanation: `\`numpy.savetxt\` and MATLAB's \`save -ascii\` write every column as \`1.000000e+00\`. Farkas accepts any whole
number. CSDP, SDPA and DSDP stop at the point, and fail or misread the line.

The fix writes plain integers.`,
  example: '1\n1\n2\n1.0\n0.0 1.0 1.0 2.0 -1.0\n1 1 1 1 1.0\n1 1 2 2 1.0\n',
  check: oncePerKind<Token | number>({
    find: ({ header, quirks }) => [
      ...[header.variableCount, header.blockCount, ...header.sizes].filter(isFloat),
      ...quirks.floatIndices,
    ],
    span: (file, place) => floatsAt(file, place)[0],
    message: () => 'CSDP, SDPA and DSDP can fail on an index or size that is not written as an integer.',
    fixTitle: 'Write indices and sizes as integers',
    edits: (file, places) =>
      places.flatMap((place) => floatsAt(file, place).map((token) => replace(token, String(token.value)))),
  }),
};
