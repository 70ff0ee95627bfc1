import type { Scope } from '../../modeling/scope';
import type { Reading } from '../../problem/model';
import type { Span } from '../../problem/text';
import type { JsonObject, JsonString, Member } from './syntax';

export interface Declaration extends Member {
  readonly section: 'data' | 'variables';
}

export interface Statement {
  readonly name: string;
  readonly role: 'constraint' | 'objective';
  readonly key: JsonString;
  /** The expression. */
  readonly node: JsonString;
}

/** What the editor and repairs need of a file, with or without errors. */
export interface JsonDocument {
  readonly root: JsonObject;
  readonly scope: Scope;
  readonly declarations: readonly Declaration[];
  readonly statements: readonly Statement[];
  /** The standard form's b_i; the whole of a sparse b where it leaves one out. */
  readonly rightHandSides: readonly Span[];
}

export interface JsonReading extends Reading {
  /** Absent for MathOptFormat, and where the text holds no object. */
  readonly document?: JsonDocument;
}

/** What reading one of the two forms gives. */
export type Form = Pick<JsonReading, 'model'> & Omit<JsonDocument, 'root'>;

export const COMMON_KEYS = ['$schema', 'version', 'name', 'description'];
export const MODEL_KEYS = ['data', 'variables', 'minimize', 'maximize', 'constraints'];
export const STANDARD_KEYS = ['C', 'A', 'b', 'relation'];
