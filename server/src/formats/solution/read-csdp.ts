import { slackOf, zeroBlocks } from '../../problem/evaluate';
import type { Problem, Solution } from '../../problem/problem';
import type { Span } from '../../problem/text';
import { SolutionFault } from './reading';

const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;
const ENTRY = /[ \t]*([12])[ \t]+(\d+)[ \t]+(\d+)[ \t]+(\d+)[ \t]+([-+.\deE]+)[ \t]*(?![^\r\n])\s*/y;

/** The line that starts at the first character from `offset` on that is not blank. */
function lineAt(text: string, offset: number): Span {
  const line = /\S[^\r\n]*/g;
  line.lastIndex = offset;
  const match = line.exec(text);
  return match ? { start: match.index, end: line.lastIndex } : { start: text.length, end: text.length };
}

function numbersIn(text: string, line: Span): number[] {
  return Array.from(text.slice(line.start, line.end).matchAll(/\S+/g), ({ 0: word, index }) => {
    if (NUMBER.test(word) && Number.isFinite(Number(word))) return Number(word);
    const span = { start: line.start + index, end: line.start + index + word.length };
    throw new SolutionFault(`"${word.slice(0, 40)}" is not a finite number`, span);
  });
}

function readFirstLine(problem: Problem, text: string): { x: Float64Array; end: number } {
  const m = problem.cost.length;
  if (m === 0) return { x: new Float64Array(0), end: 0 };
  const line = lineAt(text, 0);
  if (text.startsWith('SDPA', line.start))
    throw new SolutionFault(
      "This is SDPA's printed output. Give a solution as CSDP or `dsdp5 -save` writes it",
      line,
    );
  const x = Float64Array.from(numbersIn(text, line));
  if (x.length === m) return { x, end: line.end };
  throw new SolutionFault(
    `The first line must hold the ${m} values of x, but has ${x.length}. Is this a solution of another problem?`,
    line,
    'dimension-mismatch',
  );
}

function misplacement(problem: Problem, block: number, i: number, j: number): string | null {
  if (block < 1 || block > problem.blocks.length) {
    return `There is no block ${block}: the problem has ${problem.blocks.length}`;
  }
  const { cone, size } = problem.blocks[block - 1];
  if (Math.min(i, j) < 1 || Math.max(i, j) > size) {
    return `Entry (${i},${j}) is outside block ${block}, which is ${size} × ${size}`;
  }
  return cone !== 'psd' && i !== j
    ? `Entry (${i},${j}) is off the diagonal of diagonal block ${block}`
    : null;
}

/** Reads what CSDP and `dsdp5 -save` write. A file without Z gets the slack of its x. */
export function readCsdpSolution(problem: Problem, text: string): Solution {
  const { x, end } = readFirstLine(problem, text);
  const [Z, Y] = [zeroBlocks(problem.blocks), zeroBlocks(problem.blocks)];
  let hasSlack = false;
  for (let offset = lineAt(text, end).start; offset < text.length; offset = ENTRY.lastIndex) {
    ENTRY.lastIndex = offset;
    const match = ENTRY.exec(text);
    const value = Number(match?.[5]);
    if (!match || !Number.isFinite(value)) {
      const line = lineAt(text, offset);
      numbersIn(text, line);
      throw new SolutionFault('Expected "1 block i j value" for Z, or "2 block i j value" for Y', line);
    }
    const block = Number(match[2]);
    const i = Number(match[3]);
    const j = Number(match[4]);
    const fault = misplacement(problem, block, i, j);
    if (fault) throw new SolutionFault(fault, lineAt(text, offset), 'dimension-mismatch');

    hasSlack ||= match[1] === '1';
    const target = (match[1] === '1' ? Z : Y)[block - 1];
    const { cone, size } = problem.blocks[block - 1];
    const stride = cone === 'psd' ? size : 0;
    const earlier = target[(i - 1) * stride + j - 1];
    if (earlier !== 0 && earlier !== value) {
      const message = `Entry (${i},${j}) of block ${block} was already given as ${earlier}`;
      throw new SolutionFault(message, lineAt(text, offset), 'duplicate-entry');
    }
    target[(i - 1) * stride + j - 1] = target[(j - 1) * stride + i - 1] = value;
  }
  return { x, Z: hasSlack ? Z : slackOf(problem, x), Y };
}
