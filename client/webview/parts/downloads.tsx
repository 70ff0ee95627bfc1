import type { JSX } from 'preact';
import { useContext } from 'preact/hooks';
import type { Download } from '../../../server/src/explain/report';
import type { Item } from '../../../server/src/lsp/protocol';
import { PageContext } from '../context';

export function CopyAndSave({ item, name }: { item: Item; name: string }): JSX.Element {
  const { send } = useContext(PageContext);
  return (
    <>
      <button
        class="link"
        aria-label={`Copy ${name}`}
        onClick={() => send?.({ type: 'download', item, to: 'clipboard' })}
      >
        Copy
      </button>
      <button
        class="link"
        aria-label={`Save ${name}`}
        onClick={() => send?.({ type: 'download', item, to: 'file' })}
      >
        Save…
      </button>
    </>
  );
}

export function Downloads({ downloads }: { downloads: readonly Download[] }): JSX.Element {
  const { send } = useContext(PageContext);
  return (
    <ul class="downloads">
      {downloads.map(({ kind, label }) => (
        <li>
          {label}
          <span class="tools">
            <CopyAndSave item={{ file: kind }} name={label} />
          </span>
        </li>
      ))}
      <li>
        This page, as one HTML file
        <span class="tools">
          <button class="link" aria-label="Save this page" onClick={() => send?.({ type: 'save-report' })}>
            Save…
          </button>
        </span>
      </li>
    </ul>
  );
}
