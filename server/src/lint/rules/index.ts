import type { Rule } from '../rule';
import { JSON_RULES } from './json';
import { MOF_RULES } from './mof';

export const RULE_GROUPS: readonly { readonly title: string; readonly rules: readonly Rule[] }[] = [
  { title: 'JSON problems', rules: JSON_RULES },
  { title: 'MathOptFormat', rules: MOF_RULES },
];

export const RULES: readonly Rule[] = RULE_GROUPS.flatMap(({ rules }) => rules);
