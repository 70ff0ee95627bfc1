import { CancellationTokenSource, ProgressLocation, window, type CancellationToken } from 'vscode';
import { inert } from './navigate';

/** Work that ends sooner than this shows no notification. */
const QUIET_MS = 700;

/** Runs `work`, with a notification that can cancel it once it takes a while. */
export async function withCancel<T>(
  title: string,
  work: (token: CancellationToken, say: (message: string) => void) => Promise<T>,
  cancellation: CancellationTokenSource = new CancellationTokenSource(),
): Promise<T> {
  let show: ((message: string) => void) | undefined;
  let latest = '';
  const done = work(cancellation.token, (message) => {
    latest = inert(message);
    show?.(latest);
  });
  const timer = setTimeout(() => {
    const options = { title: inert(title), location: ProgressLocation.Notification, cancellable: true };
    void window.withProgress(options, (progress, token) => {
      token.onCancellationRequested(() => cancellation.cancel());
      show = (message) => progress.report({ message });
      show(latest);
      return Promise.allSettled([done]);
    });
  }, QUIET_MS);
  try {
    return await done;
  } finally {
    clearTimeout(timer);
  }
}
