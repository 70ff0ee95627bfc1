import { membersOf } from '../conflict/restrict';
import { section, type Context } from '../context';
import type { Repair, RepairFailure } from '../repair/find';
import { canRepair } from '../repair/levers';
import { MAX_ROWS, type Part, type RepairView, type Section } from '../report';
import { meetsConstraints } from '../start';
import { hasObjective } from '../subject';
import { table } from '../tables';
import { optimalValue, senseWords } from '../verdict';
import { counted, listed, paragraph, plainText, warning } from '../words';

const WEAK =
  'Any change, however small, will do for a weakly infeasible problem, if it points the right way. That is no comfort: the smaller the change, the larger the solution, so the answer comes from the change and not from your model. Look for the fault in the model.';
const TRIVIAL =
  'After this change, setting every variable to 0 meets the constraints. If the right-hand sides were there to rule that out, as in a Lyapunov inequality, the fault is in the matrices, and no right-hand side can mend it.';

const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

const wordsOf = ({ words }: Repair['changes'][number]): string => words.replaceAll('`', '');

function failureText({ held }: Context, failure: RepairFailure): string {
  if (failure === 'out-of-time')
    return 'The time ran out before a repair was found. A longer time limit may find one.';
  if (failure === 'not-found') return 'No change of right-hand sides was found that made the problem solve.';
  return held.size > 0
    ? 'No change of the other right-hand sides makes the problem feasible. One of those held has to move.'
    : 'No change of right-hand sides makes the problem feasible.';
}

function outcomeText(context: Context, { problem, outcome: { result } }: Repair): string {
  const lead = 'The changed file was read and solved again: it is feasible';
  if (result.status === 'dual_infeasible') return `${lead}, and now unbounded.`;
  if (result.status === 'ill_posed') return `${lead}, but still ill-posed.`;
  if (result.status !== 'optimal') return `${lead}, but its optimum was not settled.`;
  return hasObjective(context.model)
    ? `${lead}, and its ${senseWords(context).best} is ${optimalValue(problem, result)}.`
    : `${lead}.`;
}

function changeParts(context: Context, repair: Repair, weak: boolean): Part[] {
  const { held, refer, conflicts } = context;
  const what =
    conflicts.length > 1 && !context.named
      ? 'both sides'
      : conflicts[0].side === 'dual'
        ? 'the dual'
        : 'the problem';
  const lead = weak
    ? `One small change that makes ${what} feasible`
    : `The least change found that makes ${what} feasible, in round numbers`;
  const names = [...held].map((name) => `\`${name}\``);
  const movesMatrix = repair.proposal.some(
    ({ shift }) => 'constraint' in shift && ['>>', '<<'].includes(shift.constraint.relation),
  );
  return [
    paragraph(`${lead}${held.size > 0 ? `, with ${plainText(listed(names, 4))} held` : ''}:`),
    table(
      '',
      ['Constraint', 'Line#', 'Change'],
      repair.changes.toSorted((a, b) => a.span.start - b.span.start),
      (change) => {
        const reference = refer(change);
        return { cells: [reference, `${reference.line}`, wordsOf(change)] };
      },
    ),
    paragraph(outcomeText(context, repair)),
    ...(movesMatrix &&
    !weak &&
    meetsConstraints(
      repair.problem,
      repair.problem.cost.map(() => 0),
    )
      ? [warning(TRIVIAL)]
      : []),
  ];
}

export function repairSection(context: Context): Section[] {
  const { repair, diagnosis, conflicts } = context;
  if (!repair) return [];
  const weak = conflicts.some(
    ({ side }) =>
      diagnosis.sides[side].state === 'weakly_infeasible' && (side === 'primal' || !context.named),
  );
  return section('repair', 'Repair', [
    typeof repair === 'string' ? paragraph(failureText(context, repair)) : changeParts(context, repair, weak),
    weak && warning(WEAK),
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
  const words = changes.map(wordsOf);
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
