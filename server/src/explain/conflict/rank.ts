import type { Constraint, Model } from '../../problem/model';
import type { BlockMatrix, Side } from '../../problem/problem';
import { solveAside, type Budget } from '../budget';
import { NEGLIGIBLE_SHARE, rankConstraints, rankVariables, type Weighted } from '../weights';
import { membersOf, restrict, type Member } from './restrict';
import { raySearch } from './sparse';

/** A ray, or one step of a proof: Y against the primal, and x against the dual. */
export type Weights = { readonly Y: BlockMatrix } | { readonly x: ArrayLike<number> };

/** The heaviest first. */
export type Ranking = readonly Weighted<Member>[];

/** A ray that only ranks the members need not be accurate. */
const RANKING_TOLERANCE = 1e-6;
/** Beside the largest share. Smaller ones get no dearer than this one. */
const SMALL_SHARE = 0.02;

export function rankMembers(model: Model, side: Side, certificate: readonly Weights[]): Ranking {
  const members = membersOf(model, side);
  const rank = (weights: Weights): Weighted<Member>[] => {
    if (side === 'dual') return 'x' in weights ? rankVariables(model, weights.x) : [];
    return 'Y' in weights ? rankConstraints(model, members as Constraint[], weights.Y) : [];
  };
  const shares = new Map<string, number>();
  for (const { item, share } of certificate.flatMap(rank))
    shares.set(item.name, Math.max(share, shares.get(item.name) ?? 0));
  return ordered(members, shares);
}

function ordered(members: readonly Member[], shares: ReadonlyMap<string, number>): Ranking {
  return members
    .map((item) => ({ item, share: shares.get(item.name) ?? 0 }))
    .sort((a, b) => b.share - a.share);
}

/** How many members come before the steepest drop in weight, up to `most`. */
export function likelySize(ranking: Ranking, most: number): number {
  const shares = ranking.slice(0, most + 1).map(({ share }) => Math.max(share, NEGLIGIBLE_SHARE));
  const drops = shares.slice(1).map((share, i) => shares[i] / share);
  return drops.indexOf(drops.reduce((a, b) => Math.max(a, b), 0)) + 1;
}

/**
 * Ranks by the ray of least total weight. With `reweigh`, it uses only the members that count in `ranking`,
 * and the lighter they are the dearer, which drives them out. Null if no such ray was found.
 */
export function sparseRanking(
  model: Model,
  side: Side,
  ranking: Ranking,
  reweigh: boolean,
  budget: Budget,
): Ranking | null {
  const itemsOf = (some: Ranking): Member[] => some.map(({ item }) => item);
  const used = reweigh ? ranking.filter(({ share }) => share > NEGLIGIBLE_SHARE) : ranking;
  const prices = new Map(
    used.map(({ item, share }) => [item.name, reweigh ? 1 / (share / used[0].share + SMALL_SHARE) : 1]),
  );
  const restricted = restrict(model, side, itemsOf(used)).model;
  const { problem, ray } = raySearch(restricted, side, (name) => prices.get(name) ?? 1);
  const result = solveAside(
    problem,
    budget,
    'Looking for a certificate that uses few constraints',
    RANKING_TOLERANCE,
  );
  if (!result || result.primalValue === null) return null;
  const ranked = rankMembers(restricted, side, [ray(result.solution)]);
  return ordered(itemsOf(ranking), new Map(ranked.map(({ item, share }) => [item.name, share])));
}
