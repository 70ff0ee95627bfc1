import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { shrinkConflict } from '../../../server/src/explain/conflict/search';

const range = (n) => [...Array(n).keys()];
const never = () => false;

/** Feasible unless it holds one of the cores whole. */
const feasibleWithout = (cores) => (members) => !cores.some((core) => core.every((m) => members.includes(m)));

const instances = fc.record({
  order: fc.shuffledSubarray(range(30), { minLength: 30 }),
  cores: fc.array(fc.subarray(range(30), { minLength: 1, maxLength: 7 }), { minLength: 1, maxLength: 4 }),
  guess: fc.integer({ min: 0, max: 20 }),
});

describe('shrinkConflict', () => {
  it('ends on a set that is infeasible, and feasible without any one member', () => {
    fc.assert(
      fc.property(instances, ({ order, cores, guess }) => {
        const feasible = feasibleWithout(cores);
        const { members, irreducible } = shrinkConflict(order, guess, { feasible, outOfTime: never });
        expect(irreducible).toBe(true);
        expect(feasible(members)).toBe(false);
        for (const member of members) expect(feasible(members.filter((m) => m !== member))).toBe(true);
      }),
      { seed: 1 },
    );
  });

  it('claims no more than was confirmed, when time runs out or the oracle cannot tell', () => {
    fc.assert(
      fc.property(
        instances,
        fc.nat(25),
        fc.array(fc.boolean(), { minLength: 1 }),
        (instance, calls, mute) => {
          const truth = feasibleWithout(instance.cores);
          let asked = 0;
          const { members, irreducible } = shrinkConflict(instance.order, instance.guess, {
            feasible: (set) => (mute[asked++ % mute.length] ? null : truth(set)),
            outOfTime: () => asked >= calls,
          });
          expect(truth(members)).toBe(false);
          expect(new Set(members).size).toBe(members.length);
          if (irreducible)
            expect(members.every((gone) => truth(members.filter((m) => m !== gone)))).toBe(true);
        },
      ),
      { seed: 2, numRuns: 300 },
    );
  });

  it('removes in groups, so that a bad ranking of 500 costs far fewer than 500 questions', () => {
    const truth = feasibleWithout([[3, 120, 250, 377, 499]]);
    let asked = 0;
    const { members } = shrinkConflict(range(500), 5, {
      feasible: (set) => (asked++, truth(set)),
      outOfTime: never,
    });
    expect(members.toSorted((a, b) => a - b)).toEqual([3, 120, 250, 377, 499]);
    expect(asked).toBeLessThan(120);
  });
});
