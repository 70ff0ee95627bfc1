import type { Model } from '../../problem/model';
import { formatRational, isZero, type Rational } from '../../problem/rational';
import { auxiliaryIndices } from '../solution/layout';
import { jsonList, jsonObject } from '../write/json-text';
import { isNumbered, PROOF_VERSION, type StoredEntry, type StoredProof } from './stored';

type Member = readonly [key: string, json: string];

/** The nesting of a step's members. */
const DEPTH = 5;

function entry(indices: readonly number[], value: Rational): string {
  return `[${indices.map((index) => index + 1).join(', ')}, "${formatRational(value)}"]`;
}

function numbers(values: readonly Rational[]): string {
  return `[${values.map((value) => `"${formatRational(value)}"`).join(', ')}]`;
}

function byName(lists: Iterable<readonly [name: string, entries: string[]]>): string {
  const used = [...lists].filter(([, entries]) => entries.length > 0);
  return jsonObject(
    used.map(([name, entries]) => [name, jsonList(entries, DEPTH + 1)]),
    DEPTH,
  );
}

function writeY(model: Model, Y: readonly StoredEntry[]): Member[] {
  if (isNumbered(model)) {
    const entries = Y.map(([block, i, j, value]) => entry([block, i, j], value));
    return [['Y', jsonList(entries, DEPTH)]];
  }
  const lists = new Map<string, string[]>();
  const owners = model.problem.blocks.map((): { list: string[]; part: number; first: number }[] => []);
  for (const { name, parts } of model.source.constraints()) {
    const list: string[] = [];
    lists.set(name, list);
    parts.forEach(({ block, first, count }, part) => {
      for (let row = first; row < first + count; row++) owners[block][row] = { list, part, first };
    });
  }
  for (const [block, i, j, value] of Y) {
    const { list, part, first } = owners[block][i];
    list.push(entry([part, i - first, j - first], value));
  }
  return [['Y', byName(lists)]];
}

function writeX(model: Model, x: readonly Rational[]): Member[] {
  if (isNumbered(model)) return [['x', numbers(x)]];
  const written = new Set<number>();
  const lists = model.source.variables().map(({ name, columns, indices }): [string, string[]] => [
    name,
    Array.from(indices).flatMap((index, k) => {
      if (isZero(x[index]) || written.has(index)) return [];
      written.add(index);
      return [entry([Math.floor(k / columns), k % columns], x[index])];
    }),
  ]);
  const auxiliary = auxiliaryIndices(model).map((index) => x[index]);
  const members: Member[] = [['x', byName(lists)]];
  return auxiliary.length > 0 ? [...members, ['auxiliary', numbers(auxiliary)]] : members;
}

export function writeProofs(model: Model, proofs: readonly StoredProof[]): string {
  const written = proofs.map(({ infeasible, steps }) => {
    const list = steps.map((step) =>
      jsonObject('Y' in step ? writeY(model, step.Y) : writeX(model, step.x), DEPTH - 1),
    );
    const members: Member[] = [
      ['infeasible', `"${infeasible}"`],
      ['steps', jsonList(list, 3)],
    ];
    return jsonObject(members, 2);
  });
  const members: Member[] = [
    ['version', `${PROOF_VERSION}`],
    ['proofs', jsonList(written, 1)],
  ];
  return `${jsonObject(members, 0)}\n`;
}
