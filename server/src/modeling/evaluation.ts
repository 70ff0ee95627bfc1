import type { Diagnostic } from '../problem/diagnostic';
import type { Span } from '../problem/text';
import { describeShape, type Affine, type Shape } from './affine';
import type { Node } from './ast';
import { diagnostic, quoted } from './fault';
import type { Budget } from './limits';
import type { Epigraph } from './quadratic';
import type { Scope } from './scope';
import { literal, scalar } from './terms';

/** What the surroundings of a node say about its value. */
export interface Context {
  /** Only the diagonal of a square value will be read, or only the sum of it. */
  readonly read?: 'diagonal' | 'trace';
  /** The value is compared in the semidefinite order, where adding 1 looks too much like adding I. */
  readonly semidefinite?: boolean;
  /** The value of `end`, inside an index. */
  readonly end?: number;
}

/**
 * A new scalar that bounds a convex function from above. With these every expression is affine, and is
 * convex where they have positive coefficients. A concave function is minus a convex one.
 */
export interface Atom extends ReturnType<Epigraph> {
  readonly call: Span;
  readonly concave: boolean;
  readonly nonnegative: boolean;
}

/** The state of one objective or constraint while it is expanded. */
export abstract class Evaluation {
  /** The first is variable `scope.scalars + 1`. */
  readonly atoms: Atom[] = [];
  /** The convex and concave calls so far, by their text. Equal ones share their atoms, and so compare equal. */
  readonly calls = new Map<string, Affine>();
  readonly warnings: Diagnostic[] = [];
  /** Where an irrational value was rounded, each place in words. */
  readonly rounded: string[] = [];
  /** The first 0 among blocks whose size nothing gave. */
  unsizedZero?: Span;

  constructor(
    readonly source: string,
    readonly scope: Scope,
    readonly budget: Budget,
  ) {}

  abstract value(node: Node, context?: Context): Affine;

  quote(span: Span): string {
    return quoted(this.source, span);
  }

  /** "`A*P` is 2 × 3" */
  sized(span: Span, shape: Shape): string {
    return `${this.quote(span)} is ${describeShape(shape)}`;
  }

  atomOf(variable: number): Atom | undefined {
    return variable > this.scope.scalars ? this.atoms[variable - this.scope.scalars - 1] : undefined;
  }

  /** The function that the epigraph bounds, or minus it where `concave`. */
  addAtom(epigraph: Epigraph, { call, concave, nonnegative }: Omit<Atom, 'cone' | 'slack'>): Affine {
    const variable = this.scope.scalars + this.atoms.length + 1;
    const { cone, slack } = epigraph(scalar(1, 1, variable));
    this.budget.spend(slack.value.length);
    this.atoms.push({ call, concave, nonnegative, cone, slack });
    return scalar(concave ? -1 : 1, 1, variable);
  }

  noteRounding(span: Span, severity: 'warning' | 'info', what: string): void {
    const message = `${what}, so no verdict on this problem can be proved exactly`;
    this.warnings.push(diagnostic(severity, 'rounded-data', span, message));
    this.rounded.push(`${message}.`);
  }

  /** Stands in for an irrational constant. */
  approximate(call: Span, value: number): Affine {
    this.noteRounding(call, 'info', `${this.quote(call)} is rounded to ${value}`);
    return literal(String(value));
  }
}
