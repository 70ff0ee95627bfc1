// Each kernel's GFlop/s, as the best of several runs.
import { availableParallelism } from 'node:os';
import { cholesky, invertFactored, multiply, solveFactored } from '../../server/src/linalg/dense';
import { CHUNK } from '../../server/src/linalg/kernels.generated';
import { sparseRows } from '../../server/src/linalg/sparse';
import { withWorkspace } from '../../server/src/linalg/workspace';
import { generator } from '../support/generator';
import { printHeader, printRow } from './table.mjs';

const SECONDS_EACH = 0.4;

function rate(flops, work, prepare = () => undefined) {
  let best = Infinity;
  for (const end = performance.now() + 1000 * SECONDS_EACH; performance.now() < end;) {
    prepare();
    const start = performance.now();
    work();
    best = Math.min(best, performance.now() - start);
  }
  return (flops / best / 1e6).toFixed(1);
}

function measure(workspace, n) {
  const { signed, integer } = generator(n);
  const a = workspace.doubles(n * n);
  for (let k = 0; k < a.length; k++) a[k] = k % (n + 1) ? signed() : n;
  const [l, out, x] = [n * n, n * n, n].map((length) => workspace.doubles(length));
  const width = n / 10;
  const index = Array.from({ length: n * width }, (_, k) => 10 * (k % width) + integer(0, 9));
  const start = Array.from({ length: n + 1 }, (_, i) => i * width);
  const sparse = sparseRows(workspace, { start, index, value: index.map(signed) });
  const scratch = workspace.doubles(2 * n * CHUNK * workspace.pool.threads);
  const operands = workspace.integersFrom([
    n,
    sparse.address,
    a.byteOffset,
    0,
    0,
    scratch.byteOffset,
  ]).byteOffset;
  const sparseFlops = 2 * index.length * n;
  return [
    rate(2 * n ** 3, () => multiply(workspace, out.byteOffset, a.byteOffset, a.byteOffset, n)),
    rate(
      n ** 3 / 3,
      () => cholesky(workspace, l.byteOffset, n),
      () => l.set(a),
    ),
    rate((2 * n ** 3) / 3, () => invertFactored(workspace, out.byteOffset, l.byteOffset, n)),
    rate(
      2 * n * n,
      () => solveFactored(workspace, l.byteOffset, n, x.byteOffset),
      () => x.fill(1),
    ),
    rate(sparseFlops, () =>
      workspace.pool.run('sparseSolve', Math.ceil(n / CHUNK), sparseFlops, out.byteOffset, operands, 0, 0, 0),
    ),
  ];
}

console.log('\nGFlop/s of each kernel.\n');
printHeader([
  'Order',
  'Threads',
  'Product',
  'Cholesky',
  'Inverse',
  'Triangular solves',
  'Sparse (10%) × dense',
]);
for (const n of [240, 500, 1000]) {
  for (const threads of new Set([1, availableParallelism()])) {
    withWorkspace((workspace) => {
      workspace.useThreads(threads);
      printRow([n, threads, ...measure(workspace, n)]);
    });
  }
}
