import { formatOfName, writeProblem, type WriteOptions } from '../formats/write/index';
import { LimitError } from '../problem/diagnostic';
import type { Format } from '../problem/model';
import { printable } from '../problem/text';
import { EXIT, Refusal } from './exit';
import { loadModel, writeFileAtomically } from './files';
import { checkOutput } from './outputs';
import { print } from './streams';

export interface ConvertOptions {
  readonly to?: string;
  readonly side?: string;
  readonly json?: boolean;
}

const TARGETS: readonly { flag: string; format: Format; title: string }[] = [
  { flag: 'sdpa', format: 'sdpa-sparse', title: 'sparse SDPA' },
  { flag: 'sdpa-dense', format: 'sdpa-dense', title: 'dense SDPA' },
  { flag: 'json', format: 'json-model', title: 'a JSON model' },
  { flag: 'mof', format: 'mof', title: 'MathOptFormat' },
];

function targetOf(output: string, to: string | undefined): (typeof TARGETS)[number] {
  const target = TARGETS.find(({ flag, format }) =>
    to === undefined ? format === formatOfName(output) : flag === to,
  );
  if (target) return target;
  const flags = TARGETS.map(({ flag }) => flag).join(', ');
  const endings = '.dat-s, .dat, .sdp.json or .mof.json';
  throw new Refusal(
    printable(
      to === undefined
        ? `Cannot tell a format from the name ${output}. End it in ${endings}, or give --to with one of ${flags}.`
        : `--to takes one of ${flags}, not "${to}".`,
    ),
  );
}

function sideOf(side: string, format: Format): WriteOptions['side'] {
  if (side !== 'auto' && side !== 'primal' && side !== 'dual') {
    throw new Refusal(printable(`--side takes auto, primal or dual, not "${side}".`));
  }
  if (side === 'dual' && !format.startsWith('sdpa'))
    throw new Refusal('--side dual is for SDPA output only.');
  return side;
}

export function convertCommand(input: string, output: string, options: ConvertOptions = {}): number {
  const { flag, format, title } = targetOf(output, options.to);
  const side = sideOf(options.side ?? 'auto', format);
  const { model } = loadModel(input);
  checkOutput(input, output);
  try {
    const { text, rewrites } = writeProblem(model, format, { side });
    writeFileAtomically(output, text);
    const lines = [`Wrote ${output} as ${title}.`, ...rewrites.map((rewrite) => `  - ${rewrite}`)];
    const report = JSON.stringify({ version: 1, output, format: flag, rewrites }, null, 2);
    print(`${options.json ? report : lines.map(printable).join('\n')}\n`);
    return EXIT.done;
  } catch (error) {
    throw error instanceof LimitError
      ? new Refusal(printable(`Cannot write ${output}: ${error.message}.`))
      : error;
  }
}
