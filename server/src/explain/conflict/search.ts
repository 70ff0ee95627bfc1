export interface Oracle<T> {
  /** Null where it cannot tell. */
  readonly feasible: (members: readonly T[]) => boolean | null;
  readonly outOfTime: () => boolean;
}

export interface Search<T> {
  readonly members: T[];
  readonly irreducible: boolean;
}

/** The first of the prefixes that is confirmed infeasible; all members are known to be. */
function infeasiblePrefix<T>(ranked: readonly T[], guess: number, oracle: Oracle<T>): T[] {
  for (let size = Math.max(guess, 1); size < ranked.length && !oracle.outOfTime(); size *= 2) {
    const prefix = ranked.slice(0, size);
    if (oracle.feasible(prefix) === false) return prefix;
  }
  return [...ranked];
}

/**
 * Shrinks an infeasible set, given with its likeliest members first and a guess at how many are needed.
 * Members leave only when the rest are confirmed infeasible, so the set is infeasible whenever it is returned.
 * One is known to be needed when the rest are confirmed feasible, which then holds for every later subset.
 */
export function shrinkConflict<T>(ranked: readonly T[], guess: number, oracle: Oracle<T>): Search<T> {
  const candidates = infeasiblePrefix(ranked, guess, oracle);
  const needed: T[] = [];
  const doubtful: { member: T; setSize: number }[] = [];
  const current = (): T[] => [...needed, ...doubtful.map(({ member }) => member), ...candidates];
  for (let group = 1; candidates.length > 0 && !oracle.outOfTime();) {
    group = Math.min(group, candidates.length);
    const setSize = current().length;
    const removed = candidates.splice(-group);
    const feasible = oracle.feasible(current());
    if (feasible === false) {
      group *= 2;
    } else if (group > 1) {
      removed.forEach((member) => candidates.push(member));
      group >>= 1;
    } else if (feasible) {
      needed.push(removed[0]);
    } else {
      doubtful.push({ member: removed[0], setSize });
    }
  }
  // What could not be told of a larger set may be plain in the smaller one.
  for (const entry of [...doubtful]) {
    if (entry.setSize === current().length || oracle.outOfTime()) continue;
    const feasible = oracle.feasible(current().filter((member) => member !== entry.member));
    if (feasible !== null) doubtful.splice(doubtful.indexOf(entry), 1);
    if (feasible) needed.push(entry.member);
  }
  return { members: current(), irreducible: candidates.length === 0 && doubtful.length === 0 };
}
