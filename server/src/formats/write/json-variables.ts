import { isName } from '../../modeling/tokens';

/** A variable of a JSON model. */
export interface Declared {
  readonly name: string;
  readonly kind: 'scalar' | 'vector' | 'matrix' | 'symmetric';
  readonly rows: number;
  readonly columns: number;
}

/** Where a program's scalar lives, counting from 0. */
export interface Home {
  readonly variable: Declared;
  readonly row: number;
  readonly column: number;
}

interface Member {
  readonly key: number;
  readonly row: number;
  readonly column: number;
}

const INDEXED = /^(.+)\[([1-9]\d*)(?:,([1-9]\d*))?\]$/;

/** The shape that these distinct entries fill completely, if any. */
function shapeOf(members: readonly Member[], twoIndices: boolean): Omit<Declared, 'name'> | null {
  const rows = members.reduce((most, { row }) => Math.max(most, row + 1), 0);
  const columns = members.reduce((most, { column }) => Math.max(most, column + 1), 0);
  if (members.length === rows * columns) return { kind: twoIndices ? 'matrix' : 'vector', rows, columns };
  const upper = rows === columns && members.every(({ row, column }) => row <= column);
  return upper && members.length === (rows * (rows + 1)) / 2 ? { kind: 'symmetric', rows, columns } : null;
}

function identifier(name: string): string {
  if (isName(name)) return name;
  const plain = name.replace(/[^\p{L}\p{Nd}_]+/gu, '_').replace(/_$/, '');
  return isName(plain) ? plain : `v${plain}`;
}

/** Gathers `x[1]`, `x[2]`, … into vectors and matrices, under names that expressions can hold. */
export function declareVariables(
  names: readonly string[],
  giveName: (wanted: string) => string,
): { homes: Home[]; renamed: [from: string, to: string][] } {
  const families = new Map<string, { base: string; indices: number; members: Member[] }>();
  names.forEach((name, key) => {
    const match = INDEXED.exec(name);
    const [base, indices] = match ? [match[1], match[3] ? 2 : 1] : [name, 0];
    const family = families.get(`${indices}${base}`) ?? { base, indices, members: [] };
    families.set(`${indices}${base}`, family);
    family.members.push({ key, row: Number(match?.[2] ?? 1) - 1, column: Number(match?.[3] ?? 1) - 1 });
  });

  const homes = new Array<Home>(names.length);
  const renamed: [string, string][] = [];
  const declare = (wanted: string, shape: Omit<Declared, 'name'>, members: readonly Member[]): void => {
    const variable = { ...shape, name: giveName(identifier(wanted)) };
    if (variable.name !== wanted) renamed.push([wanted, variable.name]);
    for (const { key, row, column } of members) homes[key] = { variable, row, column };
  };
  for (const { base, indices, members } of families.values()) {
    const shape = indices > 0 && shapeOf(members, indices === 2);
    if (shape) declare(base, shape, members);
    else
      for (const { key } of members)
        declare(names[key], { kind: 'scalar', rows: 1, columns: 1 }, [{ key, row: 0, column: 0 }]);
  }
  return { homes, renamed };
}

export function referenceTo({ variable: { name, kind }, row, column }: Home): string {
  if (kind === 'scalar') return name;
  return kind === 'vector' ? `${name}(${row + 1})` : `${name}(${row + 1},${column + 1})`;
}
