import { section, type Context } from '../context';
import { canRepair, type Repair, type RepairFailure } from '../repair/find';
import { MAX_ROWS, type RepairView, type Section } from '../report';
import { membersOf } from '../conflict/restrict';
import { table } from '../tables';
import { hasObjective } from '../subject';
import { senseWords } from '../verdict';
import { counted, formatNumber, listed, paragraph, prose, warning } from '../words';

const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

function failureText({ held }: Context, failure: RepairFailure): string {
  if (failure === 'out-of-time')
    return 'The time ran out before a repair was found. A longer time limit may find one.';
  if (failure === 'not-found') return 'No change of right-hand sides was found that made the problem solve.';
  return held.size > 0
    ? 'No change of the other right-hand sides makes the problem feasible. One of those held has to move.'
    : 'No change of right-hand sides makes the problem feasible.';
}

function outcomeText(context: Context, { outcome }: Repair): string {
  const { status, primalValue } = outcome.result;
  const lead = 'The changed file was read and solved again:';
  if (status === 'optimal') {
    const value =
      hasObjective(context.model) && primalValue !== null
        ? `, and its ${senseWords(context).best} is ${formatNumber(primalValue)}`
        : '';
    return `${lead} it is feasible${value}.`;
  }
  if (status === 'dual_infeasible') return `${lead} it is feasible, and now unbounded.`;
  return `${lead} it is feasible, but its optimum ${status === 'ill_posed' ? 'is ill-posed' : 'was not settled'}.`;
}

export function repairSection(context: Context): Section[] {
  const { repair, held, refer, diagnosis, conflicts } = context;
  if (!repair) return [];
  const weak = conflicts.some(({ side }) => diagnosis.sides[side].state === 'weakly_infeasible');
  const caution =
    weak &&
    warning(
      'For a weakly infeasible problem any change, however small, will do if it points the right way. That is no comfort: the smaller the change, the larger the solution, so what you get is decided by the change and not by your model. Look for the fault in the model.',
    );
  const holding =
    held.size > 0
      ? prose`, holding ${listed(
          [...held].map((name) => `\`${name}\``),
          4,
        )} fixed`
      : '';
  if (typeof repair === 'string')
    return section('repair', 'Repair', [
      paragraph(failureText(context, repair)),
      caution,
      { kind: 'repair-controls' },
    ]);
  const lead = weak
    ? 'One small change that makes the problem feasible'
    : 'The least change found that makes the problem feasible, rounded with a margin';
  return section('repair', 'Repair', [
    paragraph(prose`${lead}${holding}:`),
    table('Changes', ['Constraint', 'Line#', 'Change'], repair.changes, (change) => {
      const reference = refer(change);
      return { cells: [reference, `${reference.line}`, change.words.replaceAll('`', '')] };
    }),
    paragraph(outcomeText(context, repair)),
    caution,
    { kind: 'repair-controls' },
  ]);
}

export function repairView({ repair, conflicts, held, model, refer }: Context): RepairView | null {
  if (!repair) return null;
  const changes = typeof repair === 'string' ? [] : repair.changes;
  const members = new Set([
    ...changes.map(({ member }) => member),
    ...conflicts.flatMap(({ side }) => membersOf(model, side).filter(({ name }) => held.has(name))),
    ...conflicts.flatMap(({ side, members }) => members.filter((member) => canRepair(model, side, member))),
  ]);
  const words = changes.map((change) => change.words.replaceAll('`', ''));
  return {
    edits: typeof repair === 'string' ? [] : repair.edits,
    summary:
      words.length === 0
        ? 'No repair was found'
        : capitalised(
            words.length <= 3 ? words.join('; ') : `change ${counted(words.length, 'right-hand side')}`,
          ),
    holdable: [...members]
      .slice(0, MAX_ROWS)
      .sort((a, b) => a.span.start - b.span.start)
      .map((member) => ({ reference: refer(member), held: held.has(member.name) })),
  };
}
