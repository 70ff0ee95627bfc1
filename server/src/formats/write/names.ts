/** Hands out each name once, numbering the repeats. */
export function nameGiver(taken: Iterable<string> = []): (wanted: string) => string {
  const used = new Set(taken);
  const counts = new Map<string, number>();
  return (wanted) => {
    let name = wanted;
    let count = counts.get(wanted) ?? 1;
    while (used.has(name)) name = `${wanted}_${++count}`;
    counts.set(wanted, count);
    used.add(name);
    return name;
  };
}

/** "`a`, `b`, `c` and 4 more". */
export function listed(names: readonly string[]): string {
  const quoted = names.slice(0, names.length > 4 ? 3 : 4).map((name) => `\`${name}\``);
  if (names.length > 4) quoted.push(`${names.length - 3} more`);
  return quoted.length > 1 ? `${quoted.slice(0, -1).join(', ')} and ${quoted.at(-1)}` : quoted.join('');
}
