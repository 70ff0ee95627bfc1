import { stepCount } from '../certificate';
import { certificateOf, type Conflict } from '../conflict/find';
import { rankMembers } from '../conflict/rank';
import { section, sideId, type Context } from '../context';
import type { ConflictView, Section } from '../report';
import { table } from '../tables';
import { domainsOf } from '../values';
import { counted, listed, paragraph, plainText, prose, warning } from '../words';

const ROUNDING =
  'This conflict holds to within rounding. Taken exactly as written, the last digits of the data let these be met, but only by numbers far too large for floating point to tell.';
const UNPROVED = 'The exact proof uses others too. That these alone are enough is a numerical finding.';

function proofUsesOthers({ model, diagnosis }: Context, { side, members }: Conflict): boolean {
  if (stepCount(diagnosis, side) === 0) return false;
  const names = new Set(members.map(({ name }) => name));
  return rankMembers(model, side, certificateOf(model, diagnosis, side)).some(
    ({ item, share }) => share > 0 && !names.has(item.name),
  );
}

function claim({ named, diagnosis }: Context, { side, members, total }: Conflict): string {
  const count = members.length;
  const noun =
    side === 'primal'
      ? ['constraint', 'constraints']
      : named
        ? ['variable', 'variables']
        : ['equality of the dual', 'equalities of the dual'];
  const these =
    count === 1
      ? `This one ${noun[0]}`
      : count === total
        ? `The ${count} ${noun[1]}`
        : `These ${count} of the ${total} ${noun[1]}`;
  if (side === 'primal' || !named)
    return `${these} ${count === 1 ? `cannot be met${total > 1 ? ', whatever the others say' : ''}` : 'cannot be met together'}.`;
  const effect =
    diagnosis.sides.dual.state === 'weakly_infeasible'
      ? 'to make the dual infeasible'
      : 'for a direction without end, with any others held still';
  return `${these} ${count === 1 ? 'is' : 'are'} enough ${effect}.`;
}

function minimality({ named }: Context, { side, members }: Conflict): string {
  if (members.length < 2) return '';
  return side === 'dual' && named
    ? ' Hold any one of them still, and the rest are not.'
    : ' Leave out any one, and the rest can be.';
}

export function conflictSection(context: Context, conflict: Conflict): Section[] {
  const { side, members, irreducible, total } = conflict;
  if (members.length === 0) {
    return section(sideId('conflict', side), 'Conflict', [
      side === 'primal' &&
        paragraph('The variables’ own domains cannot be met, whatever the constraints say.'),
    ]);
  }
  const domains = side === 'primal' ? domainsOf(conflict.model) : [];
  if (total === 1 && domains.length === 0) return [];
  const given =
    domains.length > 0 ? prose` That takes ${listed(domains.map(context.refer), 4)} as given.` : '';
  const why = conflict.outOfTime
    ? 'the time ran out; a longer time limit may shrink it'
    : 'for some members it could not be settled whether the rest are feasible';
  const title =
    side === 'primal' ? 'Conflict' : context.named ? 'The variables to look at' : 'Conflict in the dual';
  return section(sideId('conflict', side), title, [
    paragraph(prose`${claim(context, conflict)}${irreducible ? minimality(context, conflict) : ''}${given}`),
    table(
      '',
      [side === 'primal' ? 'Constraint' : context.named ? 'Variable' : 'Equality of', 'Line#'],
      members,
      (member) => {
        const reference = context.refer(member);
        return { cells: [reference, `${reference.line}`] };
      },
    ),
    conflict.withinRounding ? warning(ROUNDING) : proofUsesOthers(context, conflict) && paragraph(UNPROVED),
    !irreducible && warning(`This set is not yet irreducible: ${why}.`),
  ]);
}

export function conflictView(
  { refer, named }: Context,
  { side, members, irreducible }: Conflict,
): ConflictView {
  const references = members.map(refer);
  const names = plainText(listed(references));
  const message =
    side === 'dual' && named
      ? `Nothing limits the objective as ${names} ${members.length === 1 ? 'moves' : 'move'}`
      : `Conflict: ${side === 'dual' ? `the dual’s ${counted(members.length, 'equality', 'equalities')} for ` : ''}${names} cannot be met${members.length === 1 ? '' : ' together'}`;
  return {
    side,
    members: references,
    irreducible,
    message: `${message}${irreducible ? '' : ' (not yet irreducible)'}.`,
  };
}
