const LONGEST_NAME = 64;

/** Edit distance, with a swap of neighbours as one edit and a change of case as a tenth. */
function distance(a: string, b: string): number {
  const [lowerA, lowerB] = [a.toLowerCase(), b.toLowerCase()];
  let [older, last] = [[0], Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const change = a[i - 1] === b[j - 1] ? 0 : lowerA[i - 1] === lowerB[j - 1] ? 0.1 : 1;
      const swap =
        i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? older[j - 2] + 1 : Infinity;
      row[j] = Math.min(last[j] + 1, row[j - 1] + 1, last[j - 1] + change, swap);
    }
    [older, last] = [last, row];
  }
  return last[b.length];
}

/** The candidate that `name` most likely misspells; the earliest among equals. */
export function nearest(name: string, candidates: Iterable<string>): string | undefined {
  if (name.length > LONGEST_NAME) return undefined;
  let best: string | undefined;
  let least = Infinity;
  for (const candidate of candidates) {
    const reach = Math.max(1, Math.floor(Math.max(name.length, candidate.length) / 2)) + 0.5;
    if (Math.abs(candidate.length - name.length) > Math.min(reach, least)) continue;
    const found = distance(name, candidate);
    if (found < Math.min(reach, least)) [best, least] = [candidate, found];
  }
  return best;
}
