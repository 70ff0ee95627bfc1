import type { Rule } from '../../rule';

export const JSON_RULES: readonly Rule[] = [];
