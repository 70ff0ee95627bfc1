import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { MatrixView } from '../../../server/src/explain/report';
import { printable } from '../../../server/src/problem/text';
import { brief } from '../numbers';
import { colour, useThemeChanges } from '../theme';

type Cell = readonly [row: number, column: number];

const SIDE = 320;
const LARGEST_CELL = 24;
const MOVES = new Map<string, Cell>([
  ['ArrowUp', [-1, 0]],
  ['ArrowDown', [1, 0]],
  ['ArrowLeft', [0, -1]],
  ['ArrowRight', [0, 1]],
]);

/** The square root keeps small entries visible beside large ones. */
export function intensity(value: number, largest: number): number {
  return largest > 0 ? Math.sqrt(Math.min(1, Math.abs(value) / largest)) : 0;
}

function readout({ cells, stride, rows, columns }: MatrixView, [row, column]: Cell): string {
  const value = brief(cells[row][column]);
  if (stride === 1) return `(${row + 1}, ${column + 1}) = ${value}`;
  const covered = (cell: number, count: number): string =>
    `${cell * stride + 1}–${Math.min(count, (cell + 1) * stride)}`;
  return `rows ${covered(row, rows)}, columns ${covered(column, columns)}: largest ${value}`;
}

function paint(canvas: HTMLCanvasElement, { cells, largest }: MatrixView): void {
  const context = canvas.getContext('2d');
  if (!context) return;
  const [positive, negative] = [colour('positive'), colour('negative')];
  context.clearRect(0, 0, canvas.width, canvas.height);
  cells.forEach((values, row) =>
    values.forEach((value, column) => {
      context.fillStyle = value > 0 ? positive : negative;
      context.globalAlpha = intensity(value, largest);
      context.fillRect(column, row, 1, 1);
    }),
  );
}

export function HeatMap({ matrix }: { matrix: MatrixView }): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [picked, pick] = useState<Cell | null>(null);
  const theme = useThemeChanges();
  useEffect(() => {
    if (canvas.current) paint(canvas.current, matrix);
  }, [matrix, theme]);

  const [height, width] = [matrix.cells.length, matrix.cells[0]?.length ?? 0];
  const scale = Math.min(LARGEST_CELL, Math.floor(SIDE / Math.max(height, width)));
  const within = ([row, column]: Cell): Cell => [
    Math.max(0, Math.min(height - 1, Math.floor(row))),
    Math.max(0, Math.min(width - 1, Math.floor(column))),
  ];
  const cell = picked && within(picked);

  const point = (event: PointerEvent): void => {
    const box = (event.currentTarget as HTMLElement).getBoundingClientRect();
    pick([
      ((event.clientY - box.top) / box.height) * height,
      ((event.clientX - box.left) / box.width) * width,
    ]);
  };
  const move = (event: KeyboardEvent): void => {
    const step = MOVES.get(event.key);
    if (!step) return;
    event.preventDefault();
    pick(cell ? [cell[0] + step[0], cell[1] + step[1]] : [0, 0]);
  };

  return (
    <>
      <div
        class="heat-map"
        style={{ width: `${Math.max(LARGEST_CELL, width * scale)}px` }}
        tabIndex={0}
        role="application"
        aria-roledescription="heat map"
        aria-label={`${printable(matrix.description)} The arrow keys read its entries.`}
        onPointerMove={point}
        onPointerLeave={() => pick(null)}
        onKeyDown={move}
        onBlur={() => pick(null)}
      >
        <canvas ref={canvas} width={width} height={height} style={{ height: `${height * scale}px` }}>
          {printable(matrix.description)}
        </canvas>
        {cell && (
          <svg viewBox={`0 0 ${width} ${height}`} preserveAspectRatio="none" aria-hidden="true">
            <rect x={cell[1]} y={cell[0]} width="1" height="1" />
          </svg>
        )}
      </div>
      <p class="readout" aria-live="polite">
        {cell ? (
          readout(matrix, cell)
        ) : (
          <span aria-hidden="true">
            {brief(-matrix.largest)} <span class="scale" /> {brief(matrix.largest)}
          </span>
        )}
      </p>
    </>
  );
}
