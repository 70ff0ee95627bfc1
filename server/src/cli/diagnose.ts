import type { Findings } from '../explain/context';
import { holdableNames, investigate } from '../explain/investigate';
import type { DownloadKind } from '../explain/report';
import { savedFiles } from '../explain/saved';
import { subjectOf, type ModelReading } from '../explain/subject';
import { listed, plainText } from '../explain/words';
import { encodeText } from '../formats/decode';
import { formatOfName } from '../formats/write';
import { Refusal } from './exit';
import { Outputs } from './outputs';
import { withProgress } from './progress';
import { finish, prepare, type SolvingFlags } from './solving';

type DiagnoseFlags = SolvingFlags &
  Partial<Record<DownloadKind, string>> & { readonly hold?: readonly string[] };

/** Why there may be nothing to save. */
const MISSING = {
  proof: 'no side was proved infeasible',
  conflict: 'no side was found infeasible',
  repair: 'there is no repair',
  regularised: 'no side was found feasible without an interior point',
} as const;

function checkHeld({ model }: ModelReading, hold: readonly string[]): void {
  if (hold.length === 0) return;
  const names = holdableNames(model);
  const unknown = hold.find((name) => !names.includes(name));
  if (unknown === undefined) return;
  const known =
    names.length > 0 ? ` The names are ${plainText(listed(names.map((name) => `\`${name}\``)))}.` : '';
  throw new Refusal(`--hold: the problem has no constraint named \`${unknown}\`.${known}`);
}

function explanationFields(reading: ModelReading, { conflicts, repair }: Findings): object {
  const { refer } = subjectOf(reading);
  const place = (item: Parameters<typeof refer>[0]): { name: string; line: number } => ({
    name: item.name,
    line: refer(item).line,
  });
  const all = conflicts.map(({ side, irreducible, withinRounding, members }) => ({
    side,
    irreducible,
    withinRounding,
    members: members.map(place),
  }));
  const found = repair && typeof repair !== 'string' && repair;
  return {
    ...(all.length > 0 && { conflict: all[0].members, conflicts: all }),
    ...(repair && {
      repair: found
        ? {
            changes: found.changes.map((change) => ({
              ...place(change),
              from: change.from,
              to: change.to,
              description: change.words,
            })),
            status: found.outcome.result.status,
            value: found.outcome.result.primalValue,
          }
        : null,
    }),
  };
}

export async function diagnoseCommand(path: string, flags: DiagnoseFlags): Promise<number> {
  const { reading, options } = await prepare(path, flags);
  const { hold = [] } = flags;
  checkHeld(reading, hold);
  const findings = withProgress(flags.quiet ?? false, (onProgress) =>
    investigate(reading, { ...options, hold, onProgress }),
  );

  const outputs = new Outputs();
  const files = savedFiles(reading, findings);
  const unsaved: string[] = [];
  for (const { kind, label, text } of files) {
    const target = flags[kind];
    if (target === undefined) unsaved.push(`--${kind}`);
    else
      outputs.save(label.toLowerCase(), target, () =>
        kind === 'repair' ? encodeText(text(), reading.encoding) : text(formatOfName(target)),
      );
  }
  const implied = flags.repair === undefined ? null : formatOfName(flags.repair);
  const isMisnamed = implied && implied.startsWith('sdpa') !== reading.format.startsWith('sdpa');
  if (isMisnamed && files.some(({ kind }) => kind === 'repair'))
    outputs.messages.push(
      'A repair is in the format of the problem, whatever its name. `farkas convert` changes that.',
    );
  for (const [kind, why] of Object.entries(MISSING) as [DownloadKind, string][]) {
    const target = flags[kind];
    if (target !== undefined && !files.some((file) => file.kind === kind))
      outputs.messages.push(`${target} was not written: ${why}.`);
  }
  const hints =
    outputs.messages.length === 0 && unsaved.length > 1
      ? [
          `To save what was found, give a file name to ${plainText(listed(unsaved)).replace(' and ', ' or ')}.`,
        ]
      : [];
  return finish(
    { path, reading, findings, outputs, fields: explanationFields(reading, findings), hints },
    flags,
  );
}
