import { render } from 'preact';
import { MATRIX_FORMATS, type MatrixFormat } from '../../server/src/explain/export';
import type { PanelState, Request, Result, Stored, Update } from './messages';
import { PanelView } from './panel-view';
import { Standalone, type StandaloneProps } from './report-view';

declare function acquireVsCodeApi(): {
  postMessage(request: Request): void;
  getState(): Stored | undefined;
  setState(stored: Stored): void;
};

const STORE_DELAY_MS = 100;

function sameVerdict({ report }: Result, other: Result | null | undefined): boolean {
  return report.command === other?.report.command && report.title === other.report.title;
}

function startPanel(root: HTMLElement): void {
  const editor = acquireVsCodeApi();
  const send = (request: Request): void => editor.postMessage(request);
  const stored = editor.getState();
  const restored = stored?.version === 1 ? stored : undefined;
  const toggled = new Map(restored?.toggled);
  let format = restored?.format ?? MATRIX_FORMATS[0].format;
  let state = restored?.state;
  /** The scroll position from before a run's progress took the top of the page. */
  let reading = 0;
  let timer: number | undefined;

  const show = (shown: PanelState): void =>
    render(<PanelView state={shown} {...{ toggled, format, chooseFormat, send }} />, root);
  const chooseFormat = (chosen: MatrixFormat): void => {
    format = chosen;
    if (state) show(state);
    store();
  };
  const store = (): void => {
    clearTimeout(timer);
    if (state)
      editor.setState({
        version: 1,
        state: { ...state, running: null },
        toggled: [...toggled],
        format,
        scroll: scrollY,
      });
  };
  const storeSoon = (): void => {
    clearTimeout(timer);
    timer = window.setTimeout(store, STORE_DELAY_MS);
  };

  addEventListener('message', ({ data }: MessageEvent<Update>) => {
    // The first update after `ready` is the whole state.
    if (!state && !data.uri) return;
    const before = state;
    state = { ...state, ...data } as PanelState;
    if (!before?.running) reading = scrollY;
    show(state);
    if (state.running && !before?.running) scrollTo(0, 0);
    // A new verdict is read from the top. The same one again leaves the reader where they were.
    else if (data.result && !data.uri) scrollTo(0, sameVerdict(data.result, before?.result) ? reading : 0);
    else if (data.notice) scrollTo(0, 0);
    if (data.uri || data.result) store();
  });
  addEventListener('scroll', storeSoon);
  addEventListener('toggle', storeSoon, { capture: true });

  if (restored) {
    show(restored.state);
    scrollTo(0, restored.scroll);
  }
  send({ type: 'ready' });
}

const root = document.getElementById('root') as HTMLElement;
const embedded = document.getElementById('report')?.textContent;
if (embedded) {
  root.replaceChildren();
  render(<Standalone {...(JSON.parse(embedded) as StandaloneProps)} />, root);
} else {
  startPanel(root);
}
