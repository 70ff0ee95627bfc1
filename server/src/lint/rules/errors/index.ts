import type { Rule } from '../../rule';
import { ambiguousHeader } from './ambiguous-header';
import { asymmetricMatrix } from './asymmetric-matrix';
import { dimensionMismatch } from './dimension-mismatch';
import { duplicateEntry } from './duplicate-entry';
import { invalidNumber } from './invalid-number';
import { limitExceeded } from './limit-exceeded';
import { numberOutOfRange } from './number-out-of-range';
import { offDiagonalEntry } from './off-diagonal-entry';
import { syntaxError } from './syntax-error';

export const ERROR_RULES: readonly Rule[] = [
  ambiguousHeader,
  asymmetricMatrix,
  dimensionMismatch,
  duplicateEntry,
  invalidNumber,
  limitExceeded,
  numberOutOfRange,
  offDiagonalEntry,
  syntaxError,
];
