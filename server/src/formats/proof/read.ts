import { parseTree, type Node, type ParseError } from 'jsonc-parser';
import type { Diagnostic } from '../../problem/diagnostic';
import type { Model, Rows } from '../../problem/model';
import { isZero, ZERO, type Rational } from '../../problem/rational';
import { auxiliaryIndices } from '../solution/layout';
import { counted } from '../sdpa/words';
import { isNumbered, PROOF_VERSION, type StoredEntry, type StoredProof } from './stored';
import { indexOf, itemsOf, memberOf, membersOf, ProofFault, rationalOf } from './values';

/** `proofs` is null exactly when there is a diagnostic. */
export interface ProofReading {
  readonly proofs: StoredProof[] | null;
  readonly diagnostics: readonly Diagnostic[];
}

function tupleOf(node: Node, fields: readonly string[]): Node[] {
  const items = node.type === 'array' ? itemsOf(node, 'An entry') : [];
  if (items.length === fields.length) return items;
  throw new ProofFault(node, `An entry must be [${fields.join(', ')}]`);
}

function readEntries({ problem }: Model, node: Node, parts: readonly Rows[], unit: string): StoredEntry[] {
  const seen = new Set<string>();
  return itemsOf(node, 'A list of entries').flatMap((item): StoredEntry[] => {
    const [part, row, column, number] = tupleOf(item, [unit, 'i', 'j', 'value']);
    const { block, first, count } = parts[indexOf(part, parts.length, `The ${unit}`)];
    const [i, j] = [indexOf(row, count, 'The row'), indexOf(column, count, 'The column')].sort(
      (a, b) => a - b,
    );
    const value = rationalOf(number);
    const key = `${part.value} ${i} ${j}`;
    if (seen.has(key)) throw new ProofFault(item, 'This step already has that entry', 'duplicate-entry');
    seen.add(key);
    if (isZero(value)) return [];
    if (i === j || problem.blocks[block].cone === 'psd') return [[block, first + i, first + j, value]];
    throw new ProofFault(item, `This ${unit} is a vector, so i and j must be equal`, 'dimension-mismatch');
  });
}

function named<T extends { name: string }>(
  node: Node,
  key: string,
  known: readonly T[],
  kind: string,
): [T, Node][] {
  const byName = new Map(known.map((item) => [item.name, item]));
  return [...membersOf(node, `For a problem with names, "${key}"`)].map(([name, value]) => {
    const item = byName.get(name);
    if (item) return [item, value];
    throw new ProofFault(value.parent?.children?.[0] ?? value, `The problem has no ${kind} "${name}"`);
  });
}

function readY(model: Model, step: Node): StoredEntry[] {
  const node = memberOf(step, 'A step against the primal', 'Y');
  if (isNumbered(model)) {
    const parts = model.problem.blocks.map(({ size }, block) => ({ block, first: 0, count: size }));
    return readEntries(model, node, parts, 'block');
  }
  return named(node, 'Y', model.source.constraints(), 'constraint').flatMap(([{ parts }, entries]) =>
    readEntries(model, entries, parts, 'part'),
  );
}

function readNumbers(node: Node, count: number, key: string): Rational[] {
  const items = itemsOf(node, `"${key}"`);
  if (items.length === count) return items.map(rationalOf);
  throw new ProofFault(
    node,
    `"${key}" has ${counted(items.length, 'number')}, and needs ${count}`,
    'dimension-mismatch',
  );
}

function readX(model: Model, step: Node): Rational[] {
  const node = memberOf(step, 'A step against the dual', 'x');
  const count = model.problem.cost.length;
  if (isNumbered(model)) return readNumbers(node, count, 'x');
  const x = new Array<Rational | undefined>(count).fill(undefined);
  for (const [{ name, rows, columns, indices }, entries] of named(
    node,
    'x',
    model.source.variables(),
    'variable',
  )) {
    for (const item of itemsOf(entries, `"${name}"`)) {
      const [row, column, number] = tupleOf(item, ['i', 'j', 'value']);
      const index = indices[indexOf(row, rows, 'The row') * columns + indexOf(column, columns, 'The column')];
      if (x[index])
        throw new ProofFault(item, `This step already has that entry of "${name}"`, 'duplicate-entry');
      x[index] = rationalOf(number);
    }
  }
  const auxiliary = membersOf(step, 'A step').get('auxiliary');
  if (auxiliary) {
    const indices = auxiliaryIndices(model);
    readNumbers(auxiliary, indices.length, 'auxiliary').forEach((value, k) => (x[indices[k]] = value));
  }
  return x.map((value) => value ?? ZERO);
}

function readProof(model: Model, node: Node): StoredProof {
  const side = memberOf(node, 'A proof', 'infeasible');
  const steps = itemsOf(memberOf(node, 'A proof', 'steps'), '"steps"');
  if (side.value === 'primal')
    return { infeasible: 'primal', steps: steps.map((step) => ({ Y: readY(model, step) })) };
  if (side.value === 'dual')
    return { infeasible: 'dual', steps: steps.map((step) => ({ x: readX(model, step) })) };
  throw new ProofFault(side, '"infeasible" must be "primal" or "dual"');
}

function parse(text: string): Node {
  const errors: ParseError[] = [];
  const start = { offset: 0, length: 1 };
  try {
    const root = parseTree(text, errors);
    if (root && errors.length === 0) return root;
  } catch (error) {
    throw error instanceof RangeError
      ? new ProofFault(start, 'The file is nested too deeply to be a proof')
      : error;
  }
  throw new ProofFault(errors[0] ?? start, 'A proof file must be JSON, and this is not');
}

/** Tells a proof file from a solution without reading it. */
export function looksLikeProof(text: string): boolean {
  return /^\s*\{/.test(text) && /"proofs"\s*:\s*\[\s*([{\]]|$)/.test(text);
}

export function readProofs(model: Model, text: string): ProofReading {
  try {
    const root = parse(text);
    const version = membersOf(root, 'A proof file').get('version');
    if (version && version.value !== PROOF_VERSION) {
      throw new ProofFault(version, `This release reads proofs of version ${PROOF_VERSION}`);
    }
    const proofs = itemsOf(memberOf(root, 'A proof file', 'proofs'), '"proofs"');
    return { proofs: proofs.map((proof) => readProof(model, proof)), diagnostics: [] };
  } catch (error) {
    if (!(error instanceof ProofFault)) throw error;
    const { node, code, message } = error;
    const span = { start: node.offset, end: Math.min(node.offset + node.length, text.length) };
    return { proofs: null, diagnostics: [{ code, severity: 'error', message, span }] };
  }
}
