import type { JSX } from 'preact';
import { useContext } from 'preact/hooks';
import { MATRIX_FORMATS, type MatrixFormat } from '../../../server/src/explain/export';
import type { MatrixView } from '../../../server/src/explain/report';
import { PageContext } from '../context';
import { CopyAndSave } from './downloads';
import { intensity } from './picture';
import { PictureView } from './picture-view';
import { plain, Text } from './prose';

/** The strongest tint behind a number, in percent, at which it is still easy to read. */
const TINT = 34;

function Numbers({
  matrix,
  text,
}: {
  matrix: MatrixView;
  text: readonly (readonly string[])[];
}): JSX.Element {
  const tint = (value: number): string =>
    `color-mix(in srgb, var(--${value > 0 ? 'positive' : 'negative'}) ${Math.round(TINT * intensity(value, matrix.largest))}%, transparent)`;
  return (
    <div class="scroll">
      <table class="numbers" aria-label={plain(matrix.title)}>
        <tbody>
          {text.map((entries, row) => (
            <tr>
              {entries.map((entry, column) => (
                <td
                  // Noise that is written as 0 must not be tinted as if it had a sign.
                  style={{ background: tint(entry === '0' ? 0 : matrix.cells[row][column]) }}
                  title={`(${row + 1}, ${column + 1}) = ${matrix.cells[row][column]}`}
                >
                  {entry}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

function Tools({ matrix }: { matrix: MatrixView }): JSX.Element {
  const { format, chooseFormat } = useContext(PageContext);
  const name = plain(matrix.title);
  return (
    <span class="tools">
      <select
        aria-label={`Format for ${name}`}
        value={format}
        onChange={(event) => chooseFormat(event.currentTarget.value as MatrixFormat)}
      >
        {MATRIX_FORMATS.map((option) => (
          <option value={option.format}>{option.label}</option>
        ))}
      </select>
      <CopyAndSave item={{ matrix: matrix.id, format }} name={name} />
    </span>
  );
}

export function Matrix({ matrix }: { matrix: MatrixView }): JSX.Element {
  const { send } = useContext(PageContext);
  return (
    <figure class="matrix">
      <figcaption>
        <span>
          <Text prose={matrix.title} />{' '}
          <span class="aside size">
            {matrix.rows} × {matrix.columns}
          </span>
        </span>
        {send && <Tools matrix={matrix} />}
      </figcaption>
      {matrix.text ? <Numbers matrix={matrix} text={matrix.text} /> : <PictureView matrix={matrix} />}
    </figure>
  );
}
