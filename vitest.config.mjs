import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: { include: ['test/{unit,cli,lsp}/**/*.test.{ts,tsx}'], testTimeout: 120_000 },
});
