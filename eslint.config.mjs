import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** A layer may import those before it and none after. */
const LAYERS = ['problem', 'linalg', 'modeling', 'formats', 'lint', 'solver', 'proof', 'explain', 'service'];
const FRONT_ENDS = ['lsp', 'cli'];

const layers = (names, message) => ({ regex: `^(\\.\\./)+(${names.join('|')})(/|$)`, message });
const noInputOutput = {
  regex: '^(node:(fs|net|http|child_process)(/|$)|vscode$|vscode-languageserver(/|$))',
  message: 'Only lsp/ and cli/ touch files or a connection.',
};
const restrict = (files, ...patterns) => ({
  files: [files],
  rules: { 'no-restricted-imports': ['error', { patterns }] },
});

export default defineConfig(
  { ignores: ['dist/', '.editor/', '.vscode-test/', '**/*.generated.ts'] },
  js.configs.recommended,
  typescript.configs.strict,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: 'error' } },
  {
    files: ['client/**/*.{ts,tsx}', 'server/**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  { files: ['test/editor/**'], languageOptions: { globals: globals.browser } },
  LAYERS.map((layer, index) =>
    restrict(
      `server/src/${layer}/**`,
      layers([...LAYERS.slice(index + 1), ...FRONT_ENDS], 'Data flows one way: see docs/architecture.md.'),
      noInputOutput,
    ),
  ),
  restrict(
    'server/src/proof/checker/**',
    { regex: '^\\.\\./(?!\\.\\./problem/)', message: 'The checker relies on problem/ alone.' },
    noInputOutput,
  ),
);
