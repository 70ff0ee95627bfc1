import type { JSX } from 'preact';
import type { Part, Steps } from '../../../server/src/explain/report';
import { printable } from '../../../server/src/problem/text';
import { Matrix } from './matrix';
import { PathPlots, SpectrumPlot } from './plots';
import { Text } from './prose';
import { RepairControls } from './repair';
import { DataTable, FactList } from './table';

function StepList({ steps }: Steps): JSX.Element {
  return (
    <ol class="steps">
      {steps.map(({ title, face, parts }) => (
        <li>
          <h3>{printable(title)}</h3>
          <p class="face">
            <svg class="bar" viewBox={`0 0 ${face.whole} 1`} preserveAspectRatio="none" aria-hidden="true">
              <rect class="removed" width={face.before} height="1" />
              <rect class="filled" width={face.after} height="1" />
            </svg>
            <span class="aside">{printable(face.description)}</span>
          </p>
          <Parts parts={parts} />
        </li>
      ))}
    </ol>
  );
}

function view(part: Part): JSX.Element {
  switch (part.kind) {
    case 'paragraph':
      return (
        <p class={part.warning ? 'callout warning' : undefined}>
          <Text prose={part.text} />
        </p>
      );
    case 'formula':
      return <pre class="formula scroll">{part.lines.map(printable).join('\n')}</pre>;
    case 'facts':
      return <FactList facts={part} />;
    case 'table':
      return <DataTable table={part} />;
    case 'matrix':
      return <Matrix matrix={part} />;
    case 'spectrum':
      return <SpectrumPlot spectrum={part} />;
    case 'steps':
      return <StepList {...part} />;
    case 'path':
      return <PathPlots {...part} />;
    case 'repair-controls':
      return <RepairControls />;
  }
}

export function Parts({ parts }: { parts: readonly Part[] }): JSX.Element {
  return <>{parts.map(view)}</>;
}
