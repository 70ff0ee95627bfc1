import type { ComponentChildren, JSX } from 'preact';
import { useContext, useState } from 'preact/hooks';
import type { Report } from '../../server/src/explain/report';
import { printable } from '../../server/src/problem/text';
import { PageContext } from './context';
import { Downloads } from './parts/downloads';
import { Parts } from './parts/part';
import { Text } from './parts/prose';

interface FoldProps {
  readonly id: string;
  readonly title: string;
  readonly folded: boolean;
  readonly children: ComponentChildren;
}

function Fold({ id, title, folded, children }: FoldProps): JSX.Element {
  const { send, toggled } = useContext(PageContext);
  const [open, setOpen] = useState(toggled.get(id) ?? !folded);
  const toggle = (now: boolean): void => {
    if (now === open) return;
    toggled.set(id, now);
    setOpen(now);
  };
  // The panel draws a section only when it is open; the HTML report must hold all of its text.
  return (
    <details id={`section-${id}`} open={open} onToggle={(event) => toggle(event.currentTarget.open)}>
      <summary>
        <h2>{printable(title)}</h2>
      </summary>
      {(open || !send) && children}
    </details>
  );
}

export function ReportView({ report }: { report: Report }): JSX.Element {
  const { send } = useContext(PageContext);
  return (
    <article data-status={report.status}>
      <header class={`verdict ${report.tone}`}>
        <div class="heading">
          <h1>{report.title}</h1>
          {report.badge && (
            <span class={`badge ${report.evidence}`} title={report.badge.meaning}>
              {report.badge.label}
            </span>
          )}
        </div>
        <p class="sentence">
          <Text prose={report.verdict} />
        </p>
        {report.badge && <p class="aside">{report.badge.meaning}</p>}
      </header>
      {send && report.diagnoseOffer && (
        <p class="callout offer">
          <span>{report.diagnoseOffer}</span>
          <button class="primary" onClick={() => send({ type: 'run', command: 'diagnose' })}>
            Diagnose
          </button>
        </p>
      )}
      {report.sections.map(({ id, title, folded, parts }) => (
        <Fold key={id} id={id} title={title} folded={folded}>
          <Parts parts={parts} />
        </Fold>
      ))}
      {send && (
        <Fold id="downloads" title="Copy or save" folded={false}>
          <Downloads downloads={report.downloads} />
        </Fold>
      )}
    </article>
  );
}

export interface StandaloneProps {
  readonly report: Report;
  readonly fileName: string;
}

/** The page of the HTML report. */
export function Standalone({ report, fileName }: StandaloneProps): JSX.Element {
  return (
    <main>
      <p class="top aside">{printable(fileName)} · Farkas</p>
      <ReportView report={report} />
    </main>
  );
}
