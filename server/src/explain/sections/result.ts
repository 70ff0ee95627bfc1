import type { Block } from '../../problem/problem';
import { SIDES } from '../../proof/derived';
import { section, type Context } from '../context';
import type { Section } from '../report';
import { hasObjective } from '../subject';
import { notesOf } from '../summary';
import { facts } from '../tables';
import { constraintsOf } from '../values';
import { counted, formatError, formatNumber, listed, paragraph, plainText } from '../words';

const VALUE_DIGITS = 10;
const DOUBLE_BITS = 53;

function blockList(blocks: readonly Block[]): string {
  const counts = new Map<string, number>();
  for (const { cone, size } of blocks) {
    const name = cone === 'psd' ? `${size} × ${size}` : `${size} diagonal`;
    counts.set(name, (counts.get(name) ?? 0) + 1);
  }
  return plainText(
    listed(
      [...counts].map(([name, count]) => (count > 1 ? `${name} (${count} times)` : name)),
      5,
    ),
  );
}

/** Written out, because CSDP and others use "primal" and "dual" the other way round. */
export function problemSection({ model, named, refer }: Context): Section[] {
  const { problem, source } = model;
  if (!named) {
    return section('problem', 'Problem', [
      facts([
        ['Primal', 'minimise cᵀx with Z = Σ xᵢ Fᵢ − F₀ ⪰ 0 (CSDP calls this the dual)'],
        ['Dual', 'maximise ⟨F₀, Y⟩ with ⟨Fᵢ, Y⟩ = cᵢ and Y ⪰ 0'],
        [
          'Size',
          `${counted(problem.cost.length, 'variable')}; ${problem.blocks.length === 1 ? 'one block,' : 'blocks'} ${blockList(problem.blocks)}`,
        ],
      ]),
    ]);
  }
  const count = constraintsOf(model).filter(({ role }) => role === 'constraint').length;
  const goal = hasObjective(model) ? `${problem.sense} the objective over ` : 'find ';
  return section(
    'problem',
    'Problem',
    [
      facts([
        [
          'Primal',
          [
            goal,
            ...listed(source.variables().map(refer), 6),
            ` under ${counted(count, 'constraint')}, as the file states it`,
          ],
        ],
        ['Dual', 'find the multipliers of those constraints that best bound the objective'],
      ]),
    ],
    true,
  );
}

export function resultSection(context: Context): Section[] {
  const { model, diagnosis, tolerance, seconds, command } = context;
  const { status, primalValue, dualValue, errors, accuracy, iterations, warmStarted } = diagnosis.result;
  const rows: [string, string][] = [];
  // Where neither side is settled, the best iterate is all that there is to show.
  const unsettled =
    status === 'ill_posed' && SIDES.every((side) => diagnosis.sides[side].state === 'unknown');
  const pair = status === 'optimal' || status === 'inconclusive' || unsettled;
  if (pair && primalValue !== null && dualValue !== null) {
    const at = status === 'optimal' ? '' : ' at the best iterate, which is no bound';
    if (hasObjective(model)) {
      rows.push(
        ['Primal value', formatNumber(primalValue, VALUE_DIGITS) + at],
        ['Dual value', formatNumber(dualValue, VALUE_DIGITS) + at],
      );
    }
    const [Yequalities, Ycone, Zequalities, Zcone, gap, product] = errors.map(formatError);
    rows.push(
      ['Primal errors', `equations ${Zequalities}, cones ${Zcone}`],
      ['Dual errors', `equations ${Yequalities}, cones ${Ycone}`],
      ['Gap', `values ${gap}, complementarity ${product}`],
    );
  }
  if (pair || (status !== 'ill_posed' && diagnosis.evidence !== 'proved')) {
    const verb = accuracy <= tolerance ? 'within' : 'short of';
    rows.push(['Accuracy', `${formatError(accuracy)}, ${verb} the tolerance of ${formatError(tolerance)}`]);
  }
  const work = [
    `${counted(iterations, 'iteration')}${warmStarted ? ' from a warm start' : ''}`,
    ...(diagnosis.bits > DOUBLE_BITS ? [`up to ${diagnosis.bits} bits`] : []),
    `${formatNumber(seconds, 2)} s${command === 'diagnose' ? ' in all' : ''}`,
  ];
  return section('result', pair ? 'Result' : 'Solver', [facts([...rows, ['Work', work.join(', ')]])]);
}

export function notesSection({ model, diagnosis }: Context): Section[] {
  return section('notes', 'Notes', notesOf(model, diagnosis).map(paragraph));
}

const PATH_READINGS = {
  I: 'τ levels off while ρ falls with μ: the mark of an optimal solution.',
  II: 'ρ levels off while τ falls with μ: the mark of a ray.',
  III: 'τ and ρ both fall, more slowly than μ: the mark of an ill-posed problem.',
  face: 'This is the path on the face that the constraints leave, so τ says nothing of the whole problem.',
};

export function pathSection({ diagnosis }: Context): Section[] {
  const { history, leaning, onFace } = diagnosis.result;
  const points = history.filter((point) => Object.values(point).every(Number.isFinite));
  const reading = onFace ? 'face' : leaning;
  const description = reading ? PATH_READINGS[reading] : 'τ and ρ have not yet shown which way they go.';
  return section(
    'path',
    'The solver’s path',
    [points.length > 1 && { kind: 'path', points, description }],
    true,
  );
}
