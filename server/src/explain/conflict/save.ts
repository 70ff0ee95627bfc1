import type { JsonDocument, JsonReading } from '../../formats/json/document';
import type { Member as JsonMember } from '../../formats/json/syntax';
import { writeProblem } from '../../formats/write';
import { jsonObject } from '../../formats/write/json-text';
import { namesIn } from '../../modeling/tokens';
import type { Format } from '../../problem/model';
import type { ModelReading } from '../subject';
import { listed, plainText } from '../words';
import type { Conflict } from './find';

const NAMES_LISTED = 100;

/** The members as the user wrote them, with the data and variables that they mention. */
function asWritten(text: string, document: JsonDocument, { members }: Conflict, description: string): string {
  const names = new Set(members.map(({ name }) => name));
  const constraints = document.statements
    .filter(({ name, role }) => role === 'constraint' && names.has(name))
    .map(({ key, node }): JsonMember => ({ key, value: node }));
  const declared = new Map(document.declarations.map((declaration) => [declaration.key.value, declaration]));
  const used = new Set<JsonMember>(constraints);
  // A declaration may mention others. The loop also visits what it adds.
  for (const member of used) {
    if (member.value.kind !== 'string') continue;
    for (const name of namesIn(member.value.value)) used.add(declared.get(name.text) ?? member);
  }
  const written = (some: readonly JsonMember[]): string =>
    jsonObject(
      some.map(({ key, value }) => [key.value, text.slice(value.start, value.end)]),
      1,
    );
  const sections = ['data', 'variables'].flatMap((name) => {
    const kept = document.declarations.filter((each) => each.section === name && used.has(each));
    return kept.length > 0 || name === 'variables' ? [[name, written(kept)] as const] : [];
  });
  return `${jsonObject([['description', JSON.stringify(description)], ...sections, ['constraints', written(constraints)]], 0)}\n`;
}

/** The conflict as a problem of its own. */
export function writeConflict(reading: ModelReading, conflict: Conflict, format: Format): string {
  const { side, members, total, irreducible, model } = conflict;
  const description = `The ${side} is infeasible. Of the original problem's ${side === 'primal' ? 'constraints' : 'variables'} this keeps ${members.length} of ${total}, and ${irreducible ? 'none can be left out' : 'some may not be needed'}.`;
  const { document } = reading as JsonReading;
  const isWritten = format === 'json-model' && reading.format === format && side === 'primal';
  if (document && isWritten && model.problem.cost.length > 0)
    return asWritten(reading.text, document, conflict, description);
  const origin = `There they are ${plainText(
    listed(
      members.map(({ name }) => name),
      NAMES_LISTED,
    ),
  )}.`;
  const renumbered = reading.format.startsWith('sdpa');
  return writeProblem(model, format, {
    side: 'primal',
    comments: renumbered ? [description, origin] : [description],
  }).text;
}
