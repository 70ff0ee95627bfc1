// Large SDPA files of several shapes, the same on every run.
import { closeSync, openSync, writeSync } from 'node:fs';

function randomNumbers() {
  let state = 1;
  return () => (state = (state * 48271) % 2147483647) / 2147483647;
}

const ones = (count) => Array(count).fill(1).join(' ');

/** 200 full upper triangles of one block. A step other than 1 scatters the entries. */
function triangles(lineBytes, line, step = 1) {
  return function* (bytes) {
    const random = randomNumbers();
    const order = Math.round(Math.sqrt(bytes / lineBytes / 100));
    const cells = order * order;
    yield `199\n1\n${order}\n${ones(199)}\n`;
    for (let n = 0; n < 200 * cells; n++) {
      const at = (n * step) % (200 * cells);
      const [i, j] = [Math.floor((at % cells) / order) + 1, (at % order) + 1];
      if (i <= j) yield line(Math.floor(at / cells), i, j, random());
    }
  };
}

const short = (k, i, j, r) => `${k} 1 ${i} ${j} ${Math.ceil(9 * r)}\n`;

/** Each is a generator of lines that add up to about `bytes`. */
export const SHAPES = {
  'short numbers': triangles(14.3, short),
  '17 digits': triangles(32, (k, i, j, r) => `${k} 1 ${i} ${j} ${r - 0.5}\n`),
  unsorted: triangles(14.3, short, 1000003),
  'odd spellings': triangles(27, (k, i, j, r) => `${k}, 1, ${j}, ${i}, .${Math.ceil(99 * r)}D0 * x\n`),
  'all errors': triangles(16.3, (k, i, j, r) => `${k} 1 ${i} ${j} 0,${Math.ceil(9 * r)}\n`),
  *'many variables'(bytes) {
    const count = Math.round(bytes / 102);
    yield `${count}\n1\n${-2 * count}\n${ones(count)}\n`;
    for (let i = 1; i <= count; i++) {
      const [low, high] = [`${2 * i - 1} ${2 * i - 1}`, `${2 * i} ${2 * i}`];
      yield `${i} 1 ${low} 1\n0 1 ${low} -1\n${i} 1 ${high} -1\n0 1 ${high} -1\n`;
    }
  },
  *dense(bytes) {
    const order = Math.round(Math.sqrt(bytes / 4.9 / 50));
    yield `49\n1\n${order}\n${ones(49)}\n`;
    for (let k = 0; k < 50; k++) {
      for (let i = 0; i < order; i++) {
        const row = Array.from({ length: order }, (_, j) => ((i * j + 1) * (k + 1) * (i + j + k)) % 997);
        yield `${i === 0 ? '{{' : ''}{${row.join(', ')}}${i === order - 1 ? '}}' : ''}\n`;
      }
    }
  },
};

export function writeLines(path, lines) {
  const descriptor = openSync(path, 'w');
  let chunk = '';
  for (const line of lines) {
    chunk += line;
    if (chunk.length < 2 ** 16) continue;
    writeSync(descriptor, chunk);
    chunk = '';
  }
  writeSync(descriptor, chunk);
  closeSync(descriptor);
}
