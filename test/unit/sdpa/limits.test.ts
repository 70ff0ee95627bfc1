import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { LIMITS } from '../../../server/src/formats/limits';
import { MODEL_LIMITS } from '../../../server/src/modeling/limits';

const page = readFileSync('docs/limits.md', 'utf8');
const { fileBytes, ...counts } = LIMITS;

test('docs/limits.md states the limits of both readers', () => {
  const figures = [...Object.values(counts), ...Object.values(MODEL_LIMITS)].map((limit) =>
    limit.toLocaleString('en-US'),
  );
  const missing = [`${fileBytes / 2 ** 20} MiB`, ...figures].filter(
    (figure) => !page.includes(`| ${figure} `),
  );
  expect(missing).toEqual([]);
});
