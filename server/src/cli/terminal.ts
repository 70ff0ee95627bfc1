import { CURVES } from '../explain/curves';
import type { Facts, Inline, MatrixView, Part, Path, Prose, Report, Table, Tone } from '../explain/report';
import { formatError, plainText } from '../explain/words';
import { printable } from '../problem/text';
import { terminalAt } from './streams';

export interface TerminalStyle {
  readonly width: number;
  readonly colour: boolean;
  /** Also the folded sections, long tables and the iterations. */
  readonly verbose: boolean;
}

const SHORT_TABLE = 12;
const BAR_LENGTH = 10;
const BOLD = '1';
const TONE_COLOURS: Record<Tone, string> = { good: '1;32', bad: '1;31', warning: '1;33', unknown: BOLD };

const textOf = (text: Prose): string => printable(plainText(text));
const cellOf = (cell: Inline): string => printable(typeof cell === 'string' ? cell : cell.name);
const indent = (lines: readonly string[]): string[] => lines.map((line) => line && `  ${line}`);
const spaced = (groups: readonly string[][]): string[] =>
  groups.filter((group) => group.length > 0).flatMap((group, i) => (i === 0 ? group : ['', ...group]));

function wrap(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(' ')) {
    const last = lines.at(-1);
    if (last === undefined || last.length + 1 + word.length > width) lines.push(word);
    else lines[lines.length - 1] = `${last} ${word}`;
  }
  return lines;
}

function align(rows: readonly (readonly string[])[], toTheRight: (column: number) => boolean): string[] {
  const widths = rows[0].map((_, j) => Math.max(...rows.map((row) => row[j].length)));
  const pad = (cell: string, j: number): string =>
    toTheRight(j) ? cell.padStart(widths[j]) : cell.padEnd(widths[j]);
  return rows.map((row) => row.map(pad).join('  ').trimEnd());
}

function factLines({ rows }: Facts, width: number): string[] {
  const margin = Math.max(...rows.map(({ label }) => label.length)) + 2;
  return rows.flatMap(({ label, value }) =>
    wrap(textOf(value), width - margin).map(
      (line, i) => printable(i === 0 ? label : '').padEnd(margin) + line,
    ),
  );
}

function tableLines({ columns, rows, omitted }: Table, verbose: boolean): string[] {
  const shown = verbose ? rows : rows.slice(0, SHORT_TABLE);
  const body = shown.map(({ cells, bar = 0 }) => [
    ...cells.map(cellOf),
    '█'.repeat(Math.round(bar * BAR_LENGTH)),
  ]);
  const lines = align([[...columns.map(({ title }) => title), ''], ...body], (j) => columns[j]?.numeric);
  const more = omitted + rows.length - shown.length;
  const hint = shown.length < rows.length ? ' (--verbose lists more)' : '';
  return more > 0 ? [...lines, `… and ${more} more${hint}`] : lines;
}

function matrixLines({ title, text, description }: MatrixView, width: number): string[] {
  if (!text) return wrap(`${textOf(title)}: ${printable(description)}`, width);
  return [`${textOf(title)}:`, ...indent(align(text, () => true))];
}

function pathLines({ points }: Path): string[] {
  const rows = points.map((point) => [
    `${point.iteration}`,
    ...CURVES.map(({ key }) => formatError(point[key])),
  ]);
  return align([['iteration', ...CURVES.map(({ label }) => label)], ...rows], () => true);
}

function partLines(part: Part, style: TerminalStyle): string[] {
  switch (part.kind) {
    case 'paragraph':
      return wrap((part.warning ? 'Warning: ' : '') + textOf(part.text), style.width);
    case 'formula':
      return indent(part.lines.map(printable));
    case 'facts':
      return factLines(part, style.width);
    case 'table':
      return tableLines(part, style.verbose);
    case 'matrix':
      return matrixLines(part, style.width);
    case 'spectrum':
      return style.verbose ? wrap(`${textOf(part.title)}: ${printable(part.description)}`, style.width) : [];
    case 'steps':
      return spaced(
        part.steps.map(({ title, face, parts }) => [
          ...wrap(printable(`${title} (${face.description})`), style.width),
          ...nestedLines(parts, style),
        ]),
      );
    case 'path':
      return spaced([wrap(part.description, style.width), pathLines(part)]);
    case 'repair-controls':
      return [];
  }
}

function nestedLines(parts: readonly Part[], style: TerminalStyle): string[] {
  return indent(spaced(parts.map((part) => partLines(part, { ...style, width: style.width - 2 }))));
}

/** The report as text, followed by `closing`: a paragraph each, on what was saved and what to try next. */
export function renderReport(report: Report, closing: readonly string[], style: TerminalStyle): string {
  const paint = (text: string, code: string): string => (style.colour ? `\x1b[${code}m${text}\x1b[0m` : text);
  const badge = report.badge ? ` (${report.badge.label.toLowerCase()})` : '';
  const head = [
    paint(report.title, TONE_COLOURS[report.tone]) + badge,
    ...wrap(textOf(report.verdict), style.width),
    ...(report.evidence === 'proved' && report.badge ? wrap(report.badge.meaning, style.width) : []),
  ];
  const sections = report.sections
    .filter(({ folded }) => style.verbose || !folded)
    .map(({ title, parts }) => [paint(printable(title), BOLD), ...nestedLines(parts, style)]);
  const tail = closing.flatMap((line) => wrap(printable(line), style.width));
  return `${spaced([head, ...sections, tail]).join('\n')}\n`;
}

const WIDEST = 100;
const NARROWEST = 50;

export function terminalStyle(verbose: boolean): TerminalStyle {
  const terminal = terminalAt('stdout');
  return {
    width: Math.max(NARROWEST, Math.min(WIDEST, terminal?.columns || WIDEST)),
    colour: terminal?.hasColors() ?? false,
    verbose,
  };
}
