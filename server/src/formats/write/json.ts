import { FUNCTIONS } from '../../modeling/functions';
import { requireWithin } from '../../modeling/limits';
import { Expressions } from './json-expressions';
import { jsonObject } from './json-text';
import { declareVariables, type Declared } from './json-variables';
import { nameGiver } from './names';
import { type Program } from './program';

function expressionJson(expression: string): string {
  requireWithin('expressionLength', expression.length, 'characters in one expression of a JSON model');
  return JSON.stringify(expression);
}

function declaration({ kind, rows, columns }: Declared, semidefinite: boolean): string {
  if (semidefinite) return `psd ${rows}`;
  if (kind === 'scalar') return kind;
  return kind === 'matrix' ? `matrix ${rows}x${columns}` : `${kind} ${rows}`;
}

/** Writes the model form, which holds any program exactly. */
export function jsonModel(
  original: Program,
  comments: readonly string[],
): { text: string; rewrites: string[] } {
  const rewrites = [...original.rewrites];
  const empty = original.variables.length === 0;
  if (empty) rewrites.push('A model needs a variable, so an unused one is added.');
  const program = empty ? { ...original, variables: ['placeholder'] } : original;

  const giveName = nameGiver([...FUNCTIONS.keys(), 'end']);
  const { homes, renamed } = declareVariables(program.variables, giveName);
  if (renamed.length > 0) {
    const examples = renamed.slice(0, 5).map(([from, to]) => `\`${from}\` is now \`${to}\``);
    const more = renamed.length > 5 ? `, and likewise ${renamed.length - 5} more` : '';
    rewrites.push(`Renamed to suit expressions: ${examples.join(', ')}${more}.`);
  }

  const expressions = new Expressions(homes, giveName);
  const semidefinite = new Set<Declared>();
  const constraints = program.pieces.flatMap((piece): [string, string][] => {
    const whole = piece.role === 'domain' && expressions.wholeVariable(piece);
    if (!whole || semidefinite.has(whole))
      return [[piece.name, expressionJson(expressions.constraint(piece))]];
    semidefinite.add(whole);
    return [];
  });
  const objective: [string, string][] = [];
  if (program.objective.size > 0) {
    objective.push([
      program.sense === 'minimise' ? 'minimize' : 'maximize',
      expressionJson(expressions.column([program.objective])),
    ]);
  }
  const variables = [...new Set(homes.map(({ variable }) => variable))].map(
    (variable) => [variable.name, `"${declaration(variable, semidefinite.has(variable))}"`] as const,
  );

  const description = [...comments, ...rewrites].join(' ');
  const members: [string, string][] = [['version', '1']];
  if (description) members.push(['description', JSON.stringify(description)]);
  members.push(['variables', jsonObject(variables, 1)], ...objective, [
    'constraints',
    jsonObject(constraints, 1),
  ]);
  if (expressions.data.length > 0) members.push(['data', jsonObject(expressions.data, 1)]);
  return { text: `${jsonObject(members, 0)}\n`, rewrites };
}
