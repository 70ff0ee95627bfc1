import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { rulePages } from '../../../server/src/lint/pages';
import { RULES } from '../../../server/src/lint/rules';
import { lintText } from './support';

/** Prettier pads tables and escapes marks, which changes no word. */
const words = (markdown) =>
  markdown
    .replace(/[\s\\_*-]+/g, ' ')
    .replace(/,? ?([\]}[{]) ?/g, '$1')
    .trim();

test('docs/rules is current; if not, run `node scripts/rule-docs.mjs`', () => {
  const pages = rulePages();
  expect(readdirSync('docs/rules').sort()).toEqual(pages.map(([name]) => name).sort());
  for (const [name, markdown] of pages) {
    expect(words(readFileSync(`docs/rules/${name}`, 'utf8'))).toBe(words(markdown));
  }
});

test.each(RULES.filter(({ example }) => example))(
  'the example of $code draws it',
  ({ code, severity, example }) => {
    expect(lintText(example)).toContainEqual(expect.objectContaining({ code, severity }));
  },
);
