import type { Rule } from '../../rule';
import { integralityRelaxed } from './integrality-relaxed';
import { unsupportedFeature } from './unsupported-feature';

export const MOF_RULES: readonly Rule[] = [integralityRelaxed, unsupportedFeature];
