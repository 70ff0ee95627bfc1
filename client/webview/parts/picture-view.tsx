import type { JSX } from 'preact';
import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { MatrixView } from '../../../server/src/explain/report';
import { printable } from '../../../server/src/problem/text';
import { brief } from '../numbers';
import { useThemeChanges } from '../theme';
import { pictureOf, type Cell, type Picture } from './picture';

const MOVES = new Map<string, Cell>([
  ['ArrowUp', [-1, 0]],
  ['ArrowDown', [1, 0]],
  ['ArrowLeft', [0, -1]],
  ['ArrowRight', [0, 1]],
]);

function Scale({ picture: { kind, range } }: { picture: Picture }): JSX.Element {
  const [low, high] = range.map(brief);
  return (
    <span class="aside" aria-hidden="true">
      {low} {kind === 'heat map' ? <span class="scale" /> : 'to'} {high}
    </span>
  );
}

/** A matrix's picture, whose entries the pointer and the arrow keys read out. */
export function PictureView({ matrix }: { matrix: MatrixView }): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [cell, setCell] = useState<Cell | null>(null);
  const picture = useMemo(() => pictureOf(matrix), [matrix]);
  const theme = useThemeChanges();
  useEffect(() => {
    const context = canvas.current?.getContext('2d');
    context?.clearRect(0, 0, picture.width, picture.height);
    if (context) picture.paint(context);
  }, [picture, theme]);

  const [rows, columns] = picture.grid;
  const pick = (row: number, column: number): void =>
    setCell([
      Math.max(0, Math.min(rows - 1, Math.floor(row))),
      Math.max(0, Math.min(columns - 1, Math.floor(column))),
    ]);
  const point = (event: PointerEvent): void => {
    const box = (event.currentTarget as HTMLElement).getBoundingClientRect();
    pick(((event.clientY - box.top) / box.height) * rows, ((event.clientX - box.left) / box.width) * columns);
  };
  const move = (event: KeyboardEvent): void => {
    const step = MOVES.get(event.key);
    if (!step) return;
    event.preventDefault();
    if (cell) pick(cell[0] + step[0], cell[1] + step[1]);
    else pick(0, 0);
  };

  return (
    <>
      <div
        class="picture"
        tabIndex={0}
        role="application"
        aria-roledescription={picture.kind}
        aria-label={`${printable(matrix.description)} The arrow keys read its entries.`}
        onPointerMove={point}
        onPointerLeave={() => setCell(null)}
        onKeyDown={move}
        onBlur={() => setCell(null)}
      >
        <canvas ref={canvas} width={picture.width} height={picture.height}>
          {printable(matrix.description)}
        </canvas>
        {cell && (
          <svg viewBox={`0 0 ${columns} ${rows}`} preserveAspectRatio="none" aria-hidden="true">
            <rect x={cell[1]} y={cell[0]} width="1" height="1" />
          </svg>
        )}
      </div>
      <p class="readout" aria-live="polite">
        {cell ? picture.readout(cell) : <Scale picture={picture} />}
      </p>
    </>
  );
}
