import { render } from 'preact';
import type { PanelState, Request, Stored, Update } from './messages';
import { PanelView } from './panel-view';
import { Standalone, type StandaloneProps } from './report-view';

declare function acquireVsCodeApi(): {
  postMessage(request: Request): void;
  getState(): Stored | undefined;
  setState(stored: Stored): void;
};

const STORE_DELAY_MS = 100;

function startPanel(root: HTMLElement): void {
  const editor = acquireVsCodeApi();
  const send = (request: Request): void => editor.postMessage(request);
  const stored = editor.getState();
  const restored = stored?.version === 1 ? stored : undefined;
  const toggled = new Map(restored?.toggled);
  let state = restored?.state;
  let timer: number | undefined;

  const show = (shown: PanelState): void =>
    render(<PanelView state={shown} toggled={toggled} send={send} />, root);
  const store = (): void => {
    clearTimeout(timer);
    if (state)
      editor.setState({
        version: 1,
        state: { ...state, running: null },
        toggled: [...toggled],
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
    const started = data.running && !state?.running;
    state = { ...state, ...data } as PanelState;
    show(state);
    if (started) scrollTo(0, 0);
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
