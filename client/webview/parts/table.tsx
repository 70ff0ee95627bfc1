import type { JSX } from 'preact';
import type { Facts, Table } from '../../../server/src/explain/report';
import { printable } from '../../../server/src/problem/text';
import { Text } from './prose';

export function FactList({ facts }: { facts: Facts }): JSX.Element {
  return (
    <dl class="facts">
      {facts.rows.map(({ label, value }) => (
        <>
          <dt>{printable(label)}</dt>
          <dd>
            <Text prose={value} />
          </dd>
        </>
      ))}
    </dl>
  );
}

function Bar({ share }: { share: number }): JSX.Element {
  return (
    <svg class="bar" viewBox="0 0 1 1" preserveAspectRatio="none" aria-hidden="true">
      <rect class="filled" width={share} height="1" />
    </svg>
  );
}

export function DataTable({ table }: { table: Table }): JSX.Element {
  const { caption, columns, rows, omitted } = table;
  const bars = rows.some((row) => row.bar !== undefined);
  const alignment = (column: number): string | undefined =>
    columns[column]?.numeric ? 'numeric' : undefined;
  return (
    <figure>
      {caption && <figcaption>{printable(caption)}</figcaption>}
      <div class="scroll" tabIndex={0} role="group" aria-label={printable(caption || columns[0].title)}>
        <table class="data">
          <thead>
            <tr>
              {columns.map(({ title }, column) => (
                <th scope="col" class={alignment(column)}>
                  {printable(title)}
                </th>
              ))}
              {bars && <td />}
            </tr>
          </thead>
          <tbody>
            {rows.map(({ cells, bar }) => (
              <tr>
                {cells.map((cell, column) => (
                  <td class={alignment(column)}>
                    <Text prose={[cell]} />
                  </td>
                ))}
                {bars && <td class="bars">{bar !== undefined && <Bar share={bar} />}</td>}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {omitted > 0 && (
        <p class="aside note">
          The table lists the first {rows.length} of {(rows.length + omitted).toLocaleString('en')}.
        </p>
      )}
    </figure>
  );
}
