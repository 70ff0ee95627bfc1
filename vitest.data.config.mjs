import { defineConfig } from 'vitest/config';

// These checks need ../shared/data and Debian's csdp, sdpa and dsdp5, so `npm test` leaves them out.
export default defineConfig({
  test: { include: ['test/data/**/*.test.ts'], testTimeout: 300_000 },
});
