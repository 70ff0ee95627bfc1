import { expect, test } from 'vitest';
import { withWorkspace } from '../../../server/src/linalg/workspace';
import { SchurSystem } from '../../../server/src/solver/schur-system';
import { generator } from '../../support/generator';

const ORDER = 1001;

// Conjugate gradients manage the first; the second outlasts their allowance, and is factored.
test.each([10, 2])('a large system with %d on the diagonal and −1 beside it is solved', (diagonal) =>
  withWorkspace((workspace) => {
    const system = new SchurSystem(workspace, ORDER, (address) => {
      const matrix = new Float64Array(workspace.doubles(0).buffer, address, ORDER ** 2).fill(0);
      for (let i = 0; i < ORDER; i++) matrix[i * (ORDER + 1)] = diagonal;
      for (let i = 1; i < ORDER; i++) matrix[i * (ORDER + 1) - 1] = -1;
    });
    const x = Float64Array.from({ length: ORDER }, generator(1).signed);
    const right = workspace.doublesFrom(
      x.map((value, i) => diagonal * value - (x[i - 1] ?? 0) - (x[i + 1] ?? 0)),
    );
    const out = workspace.doubles(ORDER);
    for (let round = 0; round < 2; round++) {
      expect(system.update()).toBe(true);
      system.solve(out, right);
      expect(Math.max(...out.map((value, i) => Math.abs(value - x[i])))).toBeLessThan(1e-8);
    }
  }),
);
