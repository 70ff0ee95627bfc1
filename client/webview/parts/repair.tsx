import type { JSX } from 'preact';
import { useContext, useState } from 'preact/hooks';
import type { RepairView } from '../../../server/src/explain/report';
import { printable } from '../../../server/src/problem/text';
import { PageContext } from '../context';

/** Past this many constraints, the list gets a filter. */
const LISTED = 60;

function Holds({ holdable }: { holdable: RepairView['holdable'] }): JSX.Element {
  const { send, outdated } = useContext(PageContext);
  const before = holdable.filter(({ held }) => held).map(({ reference }) => reference.name);
  const [hold, setHold] = useState(before);
  const [filter, setFilter] = useState('');
  const names = holdable.map(({ reference }) => reference.name).filter((name) => name.includes(filter));
  const unchanged = hold.length === before.length && hold.every((name) => before.includes(name));
  const toggle = (name: string): void =>
    setHold(hold.includes(name) ? hold.filter((other) => other !== name) : [...hold, name]);
  return (
    <fieldset class="holds" disabled={outdated}>
      <legend>Hold fixed</legend>
      {holdable.length > LISTED && (
        <input
          type="search"
          aria-label="Filter the constraints"
          placeholder={`Filter ${holdable.length} constraints`}
          onInput={(event) => setFilter(event.currentTarget.value)}
        />
      )}
      <div class="choices">
        {names.slice(0, LISTED).map((name) => (
          <label key={name}>
            <input type="checkbox" checked={hold.includes(name)} onChange={() => toggle(name)} />
            <code>{printable(name)}</code>
          </label>
        ))}
      </div>
      <button disabled={unchanged} onClick={() => send?.({ type: 'run', command: 'diagnose', hold })}>
        Find another repair
      </button>
    </fieldset>
  );
}

export function RepairControls(): JSX.Element | null {
  const { send, repair, outdated } = useContext(PageContext);
  if (!send || !repair) return null;
  return (
    <>
      {repair.edits.length > 0 && (
        <p class="buttons">
          <button class="primary" disabled={outdated} onClick={() => send({ type: 'apply-repair' })}>
            Apply repair
          </button>
          <button disabled={outdated} onClick={() => send({ type: 'preview-repair' })}>
            Preview
          </button>
        </p>
      )}
      {repair.holdable.length > 0 && <Holds holdable={repair.holdable} />}
    </>
  );
}
