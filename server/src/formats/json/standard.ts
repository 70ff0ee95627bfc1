import { describeShape, isVector, sameShape, SCALAR, type Affine } from '../../modeling/affine';
import { gather, subtract } from '../../modeling/algebra';
import { Assembly, type Origin } from '../../modeling/assemble';
import { diagnostic, guess, quoted, replace } from '../../modeling/fault';
import { Budget } from '../../modeling/limits';
import { innerProduct } from '../../modeling/multiply';
import { Scope } from '../../modeling/scope';
import { asymmetries, describeAsymmetry, mirrored } from '../../modeling/symmetry';
import type { Model } from '../../problem/model';
import type { Span } from '../../problem/text';
import { COMMON_KEYS, STANDARD_KEYS, type Form } from './document';
import { describeJson, opening, type Findings } from './findings';
import { readMatrix, type Datum } from './matrix';
import { mirrorHelp } from './mirror';
import { nodeOf, type Json, type JsonObject } from './syntax';

const RELATIONS = ['>=', '==', '<='] as const;
type Relation = (typeof RELATIONS)[number];

const MEANINGS: Readonly<Record<string, string>> = {
  C: 'the matrix of the objective Tr(C X)',
  A: "the array of the constraints' matrices",
  b: 'the right-hand sides',
  relation: 'one of ">=", "==" and "<=", or an array of them',
};

const LIKELY: readonly (readonly [RegExp, Relation])[] = [
  [/>|≥|^ge/i, '>='],
  [/<|≤|^le/i, '<='],
  [/=|^eq/i, '=='],
];

/** Minimise Tr(C X) with each Tr(A_i X) related to b_i, and X ⪰ 0. */
export function readStandard(findings: Findings, root: JsonObject): Form {
  const { text } = findings;
  findings.allowKeys(root, [...STANDARD_KEYS, ...COMMON_KEYS], 'the standard form');
  const [costNode, list, rightNode, relationNode] = STANDARD_KEYS.map((key) => {
    const member = root.members.get(key);
    if (!member)
      findings.invalid(
        { start: root.start, end: root.start + 1 },
        `The standard form needs \`${key}\`, ${MEANINGS[key]}`,
      );
    return member?.value;
  });
  const C = costNode ? readSymmetric(findings, costNode, 'C', null) : null;
  if (list && list.kind !== 'array')
    findings.invalid(opening(list), `\`A\` is an array of matrices, not ${describeJson(text, list)}`);
  const nodes = list?.kind === 'array' ? list.items.map((item) => nodeOf(text, item)) : null;
  const A = nodes?.map((node, i) => readSymmetric(findings, node, `Matrix ${i + 1} of A`, C)) ?? [];
  const b = rightNode ? readRightHandSides(findings, rightNode, nodes?.length) : null;
  const relations = relationNode ? readRelations(findings, relationNode, nodes?.length) : [];

  const scope = new Scope();
  const fits = b && b.rows * b.columns === A.length;
  const rightHandSides = fits ? A.map((_, i) => b.literalAt(i) ?? b.node) : [];
  const ready = C && !findings.failed;
  const model = ready ? findings.attempt(C.node, () => lower(scope, C, A as Datum[], b, relations)) : null;
  return { model, scope, declarations: [], statements: [], rightHandSides };
}

function readSymmetric(findings: Findings, node: Json, name: string, C: Datum | null): Datum | null {
  const datum = readMatrix(findings, node);
  if (!datum) return null;
  if (C ? !sameShape(datum, C) : datum.rows !== datum.columns) {
    const need = C ? `C is ${describeShape(C)}` : 'it must be square';
    const hint = C && isVector(datum) ? '; A is an array of matrices, even for one constraint' : '';
    findings.add(
      diagnostic(
        'error',
        'dimension-mismatch',
        opening(node),
        `${name} is ${describeShape(datum)}, but ${need}${hint}`,
      ),
    );
    return null;
  }
  const positions = asymmetries(datum.value());
  if (positions.length === 0) return datum;
  const help = mirrorHelp(findings.text, datum);
  const message = `${name} must be symmetric: ${describeAsymmetry(datum.value(), positions)}`;
  const [here, ...related] = help.related.toReversed();
  findings.add({ ...diagnostic('error', 'asymmetric-matrix', here.span, message, help.fixes), related });
  return datum;
}

function requireCount(findings: Findings, node: Json, has: string, length: number, count?: number): void {
  if (count === undefined || length === count) return;
  const message = `${has} ${length} ${length === 1 ? 'entry' : 'entries'}, but A has ${count} ${count === 1 ? 'matrix' : 'matrices'}`;
  findings.attempt(node, () =>
    findings.add(diagnostic('error', 'dimension-mismatch', opening(node), message)),
  );
}

function readRightHandSides(findings: Findings, node: Json, count?: number): Datum | null {
  const empty = node.kind === 'array' && node.items.length === 0;
  const b = empty ? null : readMatrix(findings, node);
  if (b && !isVector(b)) {
    findings.add(
      diagnostic(
        'error',
        'dimension-mismatch',
        opening(node),
        `b is ${describeShape(b)}, but it must be a vector`,
      ),
    );
  } else if (b || empty) {
    requireCount(findings, node, 'b has', b ? b.rows * b.columns : 0, count);
  }
  return b;
}

function readRelations(findings: Findings, node: Json, count?: number): Relation[] {
  const read = (item: Json): Relation => {
    const word = item.kind === 'string' ? item.value : undefined;
    const relation = RELATIONS.find((known) => known === word?.trim());
    if (relation) return relation;
    const likely = LIKELY.find(([pattern]) => word && pattern.test(word))?.[1];
    const fixes = likely ? [guess(`Write "${likely}"`, replace(item, `"${likely}"`))] : [];
    const given = word === undefined ? describeJson(findings.text, item) : quoted(word);
    const code = word === '<' || word === '>' ? 'strict-inequality' : 'invalid-field';
    findings.add(
      diagnostic('error', code, opening(item), `A relation is ">=", "==" or "<=", not ${given}`, fixes),
    );
    return '==';
  };
  if (node.kind !== 'array') return new Array<Relation>(count ?? 0).fill(read(node));
  requireCount(findings, node, 'relation has', node.items.length, count);
  return node.items.map((item) => read(nodeOf(findings.text, item)));
}

function lower(
  scope: Scope,
  C: Datum,
  A: readonly Datum[],
  b: Datum | null,
  relations: readonly Relation[],
): Model {
  const n = C.rows;
  const X = scope.addVariable('X', 'psd', n, n);
  const assembly = new Assembly(scope);
  const budget = new Budget();
  const trace = (datum: Datum): Affine => innerProduct(datum.value(), X.value(), budget);
  const origin = (name: string, datum: Datum, constant?: Span): Origin => {
    const span = { start: datum.node.start, end: datum.node.end };
    const coefficientSpan = (variable: number): Span => {
      if (variable === 0) return constant ?? span;
      const [row, column] = scope.placeOf(variable);
      return datum.literalAt(row * n + column) ?? datum.literalAt(mirrored(row * n + column, n)) ?? span;
    };
    return { name, span, coefficientSpan };
  };
  const whole = opening(C.node);
  assembly.addDomain({ name: 'X >> 0', span: whole }, X);
  assembly.setObjective(origin('objective', C), 'minimise', trace(C));
  A.forEach((datum, i) => {
    const { value, literalAt } = b as Datum;
    const [relation, left, right] = [relations[i], trace(datum), gather(value(), SCALAR, () => i)];
    const slack = relation === '<=' ? subtract(right, left, budget) : subtract(left, right, budget);
    const cone = relation === '==' ? 'zero' : 'nonnegative';
    assembly.addConstraint(origin(`constraint ${i + 1}`, datum, literalAt(i)), {
      relation,
      cone,
      slack,
      symmetric: false,
    });
  });
  return {
    format: 'json-standard',
    problem: assembly.problem(true),
    source: assembly.sourceMap(() => whole),
    notes: [],
  };
}
