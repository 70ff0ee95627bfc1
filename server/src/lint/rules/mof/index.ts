import type { Rule } from '../../rule';

export const MOF_RULES: readonly Rule[] = [];
