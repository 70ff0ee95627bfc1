import type { Rule } from '../rule';
import { ERROR_RULES } from './errors';
import { JSON_RULES } from './json';
import { MOF_RULES } from './mof';
import { PORTABILITY_RULES } from './portability';
import { PROBLEM_RULES } from './problem';

export const RULE_GROUPS: readonly { readonly title: string; readonly rules: readonly Rule[] }[] = [
  { title: 'Errors', rules: ERROR_RULES },
  { title: 'What other solvers misread', rules: PORTABILITY_RULES },
  { title: 'The problem itself', rules: PROBLEM_RULES },
  { title: 'JSON problems', rules: JSON_RULES },
  { title: 'MathOptFormat', rules: MOF_RULES },
];

export const RULES: readonly Rule[] = RULE_GROUPS.flatMap(({ rules }) => rules);
