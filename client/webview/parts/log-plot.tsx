import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import uPlot from 'uplot';
import { printable } from '../../../server/src/problem/text';
import { brief } from '../numbers';
import { colour, useThemeChanges } from '../theme';

export interface Series {
  readonly label: string;
  readonly meaning?: string;
  readonly values: readonly (number | null)[];
  /** Drawn across the plot as a dotted line. */
  readonly level?: number;
  /** Which of the style sheet's `--series-N` colours. */
  readonly colour: number;
  readonly style: 'solid' | 'dashed' | 'dotted' | 'points';
}

interface Props {
  readonly x: readonly number[];
  readonly xLabel: string;
  readonly series: readonly Series[];
  readonly description: string;
}

const HEIGHT = 190;
const DASHES = { solid: [], points: [], dashed: [9, 4], dotted: [3, 4] };
const WHOLE_STEPS = [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000, 5000, 1e4, 2e4, 5e4, 1e5, 1e6, 1e7];

/** The series, and after them their levels. */
function drawn({ x, series }: Props): Series[] {
  const levels = series.flatMap(({ level, ...rest }): Series[] =>
    level === undefined ? [] : [{ ...rest, values: x.map(() => level), style: 'dotted' }],
  );
  return [...series, ...levels];
}

/** Exponents on a linear axis: the library's own log scale cannot span the range of extended precision. */
function exponents(props: Props): uPlot.AlignedData {
  const exponent = (value: number | null): number | null =>
    value !== null && value > 0 ? Math.log10(value) : null;
  return [[...props.x], ...drawn(props).map(({ values }) => values.map(exponent))];
}

function options(props: Props, width: number, onCursor: (index: number | null) => void): uPlot.Options {
  const font = `11px ${getComputedStyle(document.body).fontFamily}`;
  const line = { stroke: colour('grid'), width: 1 };
  const axis = { font, stroke: colour('muted'), grid: line, ticks: { show: false }, incrs: WHOLE_STEPS };
  return {
    width,
    height: HEIGHT,
    legend: { show: false },
    cursor: { y: false, drag: { x: false, y: false } },
    scales: {
      x: { time: false, range: (_, low, high) => [low - 0.3, high + 0.3] },
      y: { range: (_, low, high) => [Math.floor((low ?? 0) - 0.1), Math.ceil((high ?? 0) + 0.1)] },
    },
    axes: [
      { ...axis, size: 22, label: props.xLabel, labelFont: font, labelSize: 16 },
      {
        ...axis,
        size: 48,
        space: 24,
        values: (_, powers) => powers.map((power) => (power ? `1e${power}` : '1')),
      },
    ],
    series: [
      {},
      ...drawn(props).map(({ style, colour: index }): uPlot.Series => {
        const stroke = colour(`series-${index}`);
        return {
          stroke,
          width: 2,
          dash: DASHES[style].map((length) => length * devicePixelRatio),
          paths: style === 'points' ? () => null : undefined,
          points: { show: style === 'points', size: props.x.length > 40 ? 4 : 7, fill: stroke },
        };
      }),
    ],
    hooks: { setCursor: [({ cursor }) => onCursor(cursor.idx ?? null)] },
  };
}

function Key({ series, value }: { series: Series; value: number | null | undefined }): JSX.Element {
  return (
    <li>
      <svg class={`key series-${series.colour}`} viewBox="0 0 22 8" aria-hidden="true">
        {series.style === 'points' ? (
          <circle cx="11" cy="4" r="2" />
        ) : (
          <path d="M0 4h22" stroke-dasharray={DASHES[series.style].join(' ')} />
        )}
      </svg>
      <span>
        <b>{printable(series.label)}</b>{' '}
        <span class="aside">{typeof value === 'number' ? `= ${brief(value)}` : series.meaning}</span>
      </span>
    </li>
  );
}

export function LogPlot(props: Props): JSX.Element {
  const frame = useRef<HTMLDivElement>(null);
  const plot = useRef<uPlot | null>(null);
  const [cursor, setCursor] = useState<number | null>(null);
  const theme = useThemeChanges();
  const layout = props.series.map(({ colour, style }) => colour + style).join();

  useEffect(() => {
    const element = frame.current;
    if (!element) return undefined;
    const created = new uPlot(options(props, element.clientWidth, setCursor), exponents(props), element);
    const observer = new ResizeObserver(() =>
      created.setSize({ width: element.clientWidth, height: HEIGHT }),
    );
    observer.observe(element);
    plot.current = created;
    return () => {
      observer.disconnect();
      created.destroy();
    };
  }, [theme, layout]);
  useEffect(() => plot.current?.setData(exponents(props)), [props.series]);

  return (
    <div class="plot">
      <div ref={frame} class="canvas" role="img" aria-label={printable(props.description)} />
      <ul class="legend">
        {props.series.map((series) => (
          <Key series={series} value={cursor === null ? null : series.values[cursor]} />
        ))}
      </ul>
    </div>
  );
}
