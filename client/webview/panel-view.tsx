import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { printable } from '../../server/src/problem/text';
import { PageContext, type Page } from './context';
import type { PanelState, Request } from './messages';
import { PathPlots } from './parts/plots';
import { plain } from './parts/prose';
import { ReportView } from './report-view';

interface Props extends Pick<Page, 'toggled' | 'format' | 'chooseFormat'> {
  readonly state: PanelState;
  readonly send: (request: Request) => void;
}

/** For screen readers, which would not otherwise notice a panel that never takes the focus. */
function announcement({ running, notice, stale, result }: PanelState): string {
  if (running) return running.stage;
  if (notice || !result) return notice ?? '';
  return stale ? 'The result is out of date.' : `${result.report.title}. ${plain(result.report.verdict)}`;
}

export function PanelView({ state, toggled, format, chooseFormat, send }: Props): JSX.Element {
  const { fileName, result, running, stale, notice } = state;
  const outdated = stale || running !== null;
  const page = useMemo(
    () => ({ send, toggled, format, chooseFormat, outdated, repair: result?.report.repair ?? null }),
    [result, outdated, format],
  );
  // The same element is not rendered again, so progress costs nothing however long the report is.
  const report = useMemo(() => result && <ReportView key={result.id} report={result.report} />, [result]);
  return (
    <main aria-busy={running !== null}>
      <div class="top">
        <span class="aside file">{printable(fileName)}</span>
        <span class="buttons">
          <button onClick={() => send({ type: 'run', command: 'solve' })}>Solve</button>
          <button onClick={() => send({ type: 'run', command: 'diagnose' })}>Diagnose</button>
        </span>
      </div>
      {running && (
        <section class="running" aria-label="Progress">
          <p class="callout">
            <span>
              <span class="spinner" />
              {printable(running.stage)}
              {running.points.length > 0 && (
                <span class="aside"> · iteration {running.points.at(-1)?.iteration}</span>
              )}
            </span>
            <button onClick={() => send({ type: 'cancel' })}>Cancel</button>
          </p>
          {running.points.length > 0 && <PathPlots points={running.points} description="The path so far." />}
        </section>
      )}
      {notice && <p class="callout warning notice">{printable(notice)}</p>}
      {stale && !running && result && (
        <p class="callout warning stale">
          <span>The file has changed, so this result is out of date.</span>
          <button class="primary" onClick={() => send({ type: 'run', command: result.report.command })}>
            {result.report.command === 'solve' ? 'Solve again' : 'Diagnose again'}
          </button>
        </p>
      )}
      <div class={outdated ? 'outdated' : undefined}>
        <PageContext.Provider value={page}>{report}</PageContext.Provider>
      </div>
      <p class="unseen" role="status">
        {announcement(state)}
      </p>
    </main>
  );
}
