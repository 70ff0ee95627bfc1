// Benchmarks print Markdown tables, so that a table in the docs is a run's own output.
export function printRow(cells) {
  console.log(`| ${cells.join(' | ')} |`);
}

export function printHeader(titles) {
  printRow(titles);
  printRow(titles.map((_, k) => (k === 0 ? '---' : '--:')));
}

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export function geometricMean(values) {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}
