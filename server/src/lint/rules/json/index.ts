import type { Rule } from '../../rule';
import { ambiguousSign } from './ambiguous-sign';
import { entrywiseInequality } from './entrywise-inequality';
import { indefiniteQuadratic } from './indefinite-quadratic';
import { invalidArgument } from './invalid-argument';
import { invalidField } from './invalid-field';
import { nonconvex } from './nonconvex';
import { roundedData } from './rounded-data';
import { strictInequality } from './strict-inequality';
import { unknownName } from './unknown-name';
import { unusedName } from './unused-name';
import { variableProduct } from './variable-product';

export const JSON_RULES: readonly Rule[] = [
  invalidField,
  unknownName,
  invalidArgument,
  variableProduct,
  nonconvex,
  indefiniteQuadratic,
  strictInequality,
  entrywiseInequality,
  ambiguousSign,
  unusedName,
  roundedData,
];
