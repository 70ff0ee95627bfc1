import type { JSX } from 'preact';
import { useContext } from 'preact/hooks';
import type { Prose, Reference } from '../../../server/src/explain/report';
import { printable } from '../../../server/src/problem/text';
import { PageContext } from '../context';

export function plain(prose: Prose): string {
  return printable(prose.map((inline) => (typeof inline === 'string' ? inline : inline.name)).join(''));
}

function Name({ reference }: { reference: Reference }): JSX.Element {
  const { send } = useContext(PageContext);
  const name = printable(reference.name);
  if (!send) {
    return (
      <code class="name" title={`Line ${reference.line}`}>
        {name}
      </code>
    );
  }
  return (
    <button
      class="name"
      title={`Go to line ${reference.line}`}
      onClick={() => send({ type: 'reveal', reference })}
    >
      {name}
    </button>
  );
}

export function Text({ prose }: { prose: Prose }): JSX.Element {
  return (
    <>
      {prose.map((inline) => (typeof inline === 'string' ? printable(inline) : <Name reference={inline} />))}
    </>
  );
}
