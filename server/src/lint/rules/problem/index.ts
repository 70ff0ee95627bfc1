import type { Rule } from '../../rule';
import { dependentConstraints } from './dependent-constraints';
import { emptyConstraint } from './empty-constraint';
import { evidentInfeasibility } from './evident-infeasibility';
import { noInterior } from './no-interior';
import { oppositePair } from './opposite-pair';
import { repeatedConstraint } from './repeated-constraint';
import { roundingNoise } from './rounding-noise';
import { unusedBlock } from './unused-block';
import { unusedRow } from './unused-row';
import { wideRange } from './wide-range';

export const PROBLEM_RULES: readonly Rule[] = [
  dependentConstraints,
  emptyConstraint,
  evidentInfeasibility,
  noInterior,
  oppositePair,
  repeatedConstraint,
  roundingNoise,
  unusedBlock,
  unusedRow,
  wideRange,
];
